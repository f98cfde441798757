//! Operators and functions on values. spareval has them all, but builds its evaluator for each
//! call, so the commonest cases are taken here first.

use std::cell::OnceCell;
use std::cmp::Ordering;

use oxrdf::vocab::xsd;
use oxrdf::{BlankNode, Literal, Term, Variable};
use spareval::QueryEvaluator;
use spargebra::algebra::Function;
use sparopt::algebra::Expression as Formula;

use super::regexes::Regexes;
use super::{Number, Operator, Value, lexical, plain, string, tagged_like};
use crate::sparql::plan::Comparison;
use crate::term::xsd::Numeral;

#[derive(Default)]
pub(crate) struct Library {
    evaluator: OnceCell<QueryEvaluator>,
    regexes: Regexes,
    now: OnceCell<Literal>,
    /// It keeps this run's named blank nodes apart from all others.
    salt: OnceCell<BlankNode>,
}

impl Library {
    pub(crate) fn equal(&self, a: &Value<'_>, b: &Value<'_>) -> Option<bool> {
        if let (Value::Term(a), Value::Term(b)) = (a, b) {
            let is_itself_only = |it: &Term| it.is_named_node() || it.is_blank_node();
            if is_itself_only(a) || is_itself_only(b) || string(a).and(string(b)).is_some() {
                return Some(a == b);
            }
        }
        match a.order(b) {
            Some(order) => Some(order == Some(Ordering::Equal)),
            None => self.binary(Formula::Equal, a.clone(), b.clone())?.truth(),
        }
    }

    pub(crate) fn compare(
        &self,
        comparison: Comparison,
        a: Value<'_>,
        b: Value<'_>,
    ) -> Option<bool> {
        let Comparison { wanted, or_equal } = comparison;
        let is_wanted = |order: Ordering| order == wanted || (or_equal && order.is_eq());
        if let Some(order) = a.order(&b) {
            return Some(order.is_some_and(is_wanted));
        } else if let Some((a, b)) = a.plain().zip(b.plain()) {
            return Some(is_wanted(a.cmp(b)));
        } else if let Some((a, b)) = a.boolean().zip(b.boolean()) {
            return Some(is_wanted(a.cmp(&b)));
        }
        let (low, high) = if wanted.is_lt() { (a, b) } else { (b, a) };
        self.binary(if or_equal { Formula::LessOrEqual } else { Formula::Less }, low, high)?.truth()
    }

    pub(crate) fn arithmetic<'v>(
        &self,
        operator: Operator,
        a: Value<'_>,
        b: Value<'_>,
    ) -> Option<Value<'v>> {
        match (a.number().zip(b.number()), operator) {
            (Some((a, b)), _) => operator.apply(a, b).map(Value::Number),
            (None, Operator::Add) => self.binary(Formula::Add, a, b),
            (None, Operator::Subtract) => self.binary(Formula::Subtract, a, b),
            (None, Operator::Multiply | Operator::Divide) => None,
        }
    }

    pub(crate) fn sign<'v>(&self, is_minus: bool, value: Value<'_>) -> Option<Value<'v>> {
        // The parser reads a negative number as a sign and a number, which must stay exact.
        if let (Some(Number::Long(_)), Value::Term(term)) = (value.number(), &value) {
            let numeral = Numeral::parse(lexical(term)?)?;
            let signed = Numeral { negative: numeral.negative != is_minus, ..numeral };
            let literal = Literal::new_typed_literal(signed.to_string(), xsd::DECIMAL);
            return Some(Term::from(literal).into());
        }
        let sign = if is_minus { Formula::UnaryMinus } else { Formula::UnaryPlus };
        self.evaluate(&[&as_value(&value.into_cow())], |mut it| Some(sign(Box::new(it.pop()?))))
    }

    pub(crate) fn call<'v>(&self, function: &Function, arguments: &[&Term]) -> Option<Value<'v>> {
        let literal = |literal: Literal| Term::from(literal).into();
        // A text with any tag, and one with no tag to look for in it.
        let texts = |a, b| string(a).map(Literal::value).zip(plain(b));
        Some(match (function, arguments) {
            (Function::IsIri, [it]) => it.is_named_node().into(),
            (Function::IsBlank, [it]) => it.is_blank_node().into(),
            (Function::IsLiteral, [it]) => it.is_literal().into(),
            (Function::Lang, [Term::Literal(it)]) => literal(it.language().unwrap_or("").into()),
            (Function::LangMatches, [tag, range]) => is_in_range(plain(tag)?, plain(range)?).into(),
            (Function::StrLen, [it]) => {
                Value::Number((string(it)?.value().chars().count() as i64).into())
            }
            (Function::LCase | Function::UCase, [it]) => {
                let (it, is_lower) = (string(it)?, *function == Function::LCase);
                let change = if is_lower { str::to_lowercase } else { str::to_uppercase };
                literal(tagged_like(it, change(it.value())))
            }
            (Function::Contains, [a, b]) if let Some((a, b)) = texts(a, b) => a.contains(b).into(),
            (Function::StrStarts, [a, b]) if let Some((a, b)) = texts(a, b) => {
                a.starts_with(b).into()
            }
            (Function::StrEnds, [a, b]) if let Some((a, b)) = texts(a, b) => a.ends_with(b).into(),
            (Function::Regex, [text, pattern, flags @ ..]) => {
                self.regexes.is_match(text, pattern, flags)?.into()
            }
            (Function::Replace, &[text, pattern, by, ref flags @ ..]) => {
                literal(self.regexes.replace([text, pattern, by], flags)?)
            }
            (Function::Now, []) => {
                literal(self.now.get_or_init(|| oxsdatatypes::DateTime::now().into()).clone())
            }
            (_, [it]) if takes_value(function) => self.apply(function, &[&as_value(it)])?,
            _ => self.apply(function, arguments)?,
        })
    }

    fn apply<'v>(&self, function: &Function, arguments: &[&Term]) -> Option<Value<'v>> {
        self.evaluate(arguments, |it| Some(Formula::FunctionCall(function.clone(), it)))
    }

    /// The blank node that `name` stands for in one solution.
    pub(crate) fn blank_node(&self, name: &str, solution: u64) -> BlankNode {
        let key = format!("{} {solution} {name}", self.salt.get_or_init(BlankNode::default));
        BlankNode::new_from_unique_id(xxhash_rust::xxh3::xxh3_128(key.as_bytes()))
    }

    fn binary<'v>(
        &self,
        operator: fn(Box<Formula>, Box<Formula>) -> Formula,
        a: Value<'_>,
        b: Value<'_>,
    ) -> Option<Value<'v>> {
        self.evaluate(&[&b.into_cow(), &a.into_cow()], |mut it| {
            Some(operator(Box::new(it.pop()?), Box::new(it.pop()?)))
        })
    }

    /// Has spareval evaluate the formula that `build` makes of the `arguments`.
    fn evaluate<'v>(
        &self,
        arguments: &[&Term],
        build: impl FnOnce(Vec<Formula>) -> Option<Formula>,
    ) -> Option<Value<'v>> {
        let mut bindings = Vec::new();
        let arguments = arguments.iter().map(|&term| match term {
            Term::NamedNode(iri) => Formula::NamedNode(iri.clone()),
            Term::Literal(literal) => Formula::Literal(literal.clone()),
            Term::BlankNode(_) | Term::Triple(_) => {
                let variable = Variable::new_unchecked(bindings.len().to_string());
                bindings.push((variable.clone(), term));
                Formula::Variable(variable)
            }
        });
        let formula = build(arguments.collect())?;
        let bindings = bindings.iter().map(|(variable, term)| (variable, (*term).clone()));
        let evaluator = self.evaluator.get_or_init(QueryEvaluator::new);
        evaluator.evaluate_expression(&formula, bindings).map(Value::from)
    }
}

/// Whether it looks at a number's value, and not at its spelling.
fn takes_value(function: &Function) -> bool {
    use Function::*;
    matches!(function, Abs | Ceil | Floor | Round | IsNumeric)
        || matches!(function, Custom(cast) if *cast != xsd::STRING)
}

/// spareval sees no value in a number with too many digits, or in a text with spaces round it.
fn as_value(term: &Term) -> Term {
    let trimmed = || Some(plain(term)?.trim_matches([' ', '\t', '\n', '\r']).into());
    Number::of(term).map(Literal::from).or_else(trimmed).map_or_else(|| term.clone(), Term::from)
}

/// The basic filtering of RFC 4647: `en` takes in `en-GB`, and `*` any tag.
fn is_in_range(tag: &str, range: &str) -> bool {
    match tag.split_at_checked(range.len()) {
        _ if range == "*" => !tag.is_empty(),
        Some((start, rest)) => {
            start.eq_ignore_ascii_case(range) && (rest.is_empty() || rest.starts_with('-'))
        }
        None => false,
    }
}
