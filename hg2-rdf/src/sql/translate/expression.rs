//! Expressions.

use spargebra::algebra::{Expression, Function, GraphPattern};

use super::compare::{self, NUMBERS, Pair};
use super::operand::{Known, Operand, case};
use super::select::Select;
use super::{Translator, refuse, strings};
use crate::sparql::syntax::algebra::chain;
use crate::sql::SqlError;
use crate::sql::database::Syntax;
use crate::sql::triples::layout::Kind;

/// A function repeats its argument's SQL a few times, so nested ones grow exponentially.
const DEEPEST_CALL: usize = 3;

/// Where an expression finds its variables.
pub(super) struct Scope<'a> {
    translator: &'a mut Translator,
    select: &'a mut Select,
    /// In the condition of a join no table can be added, so terms are read by subqueries.
    can_join: bool,
}

impl Translator {
    pub(super) fn scope<'a>(&'a mut self, select: &'a mut Select) -> Scope<'a> {
        Scope { translator: self, select, can_join: true }
    }
}

impl Scope<'_> {
    pub(super) fn within_join(self) -> Self {
        Self { can_join: false, ..self }
    }

    /// The expression's effective boolean value.
    pub(super) fn condition(&mut self, expression: &Expression) -> Result<String, SqlError> {
        Ok(match expression {
            Expression::Or(..) | Expression::And(..) => {
                let parts = chain(expression).into_iter().map(|part| self.condition(part));
                let operator = if let Expression::Or(..) = expression { "OR" } else { "AND" };
                balanced(&parts.collect::<Result<Vec<_>, _>>()?, operator)
            }
            Expression::Not(inner) => format!("(NOT {})", self.condition(inner)?),
            Expression::Bound(variable) => {
                format!("({} IS NOT NULL)", self.translator.id(self.select, variable.as_str()))
            }
            Expression::SameTerm(a, b) => self.pair(a, b, |pair| pair.same_term())?,
            Expression::Equal(a, b) => self.pair(a, b, |pair| pair.equal())?,
            Expression::Less(a, b) | Expression::Greater(b, a) => self.less(a, "<", b)?,
            Expression::LessOrEqual(a, b) | Expression::GreaterOrEqual(b, a) => {
                self.less(a, "<=", b)?
            }
            Expression::In(a, list) => {
                let tests = list.iter().map(|b| self.pair(a, b, |pair| pair.equal()));
                balanced(&tests.collect::<Result<Vec<_>, _>>()?, "OR")
            }
            Expression::Exists(pattern) => self.exists(pattern)?,
            Expression::FunctionCall(function, arguments) if is_test(function) => {
                self.test(function, arguments)?
            }
            _ => compare::truth(self.translator.syntax, &self.operand(expression)?),
        })
    }

    fn pair(
        &mut self,
        a: &Expression,
        b: &Expression,
        test: impl FnOnce(Pair<'_>) -> String,
    ) -> Result<String, SqlError> {
        let (a, b) = (&self.operand(a)?, &self.operand(b)?);
        Ok(test(Pair { syntax: self.translator.syntax, a, b }))
    }

    fn less(&mut self, a: &Expression, operator: &str, b: &Expression) -> Result<String, SqlError> {
        let (a, b) = (&self.operand(a)?, &self.operand(b)?);
        match compare::unordered(a).or(compare::unordered(b)) {
            Some(term) => refuse(format!("< or > with {term}")),
            None => Ok(Pair { syntax: self.translator.syntax, a, b }.less(operator)),
        }
    }

    fn exists(&mut self, pattern: &GraphPattern) -> Result<String, SqlError> {
        let GraphPattern::Bgp { patterns } = pattern else {
            return refuse("EXISTS over more than triple patterns");
        };
        let mut inner = self.translator.basic(patterns)?;
        for own in &inner.bindings {
            if let Some(outer) = self.select.binding(&own.name) {
                let unbound = outer.optional.then(|| format!(" OR {} IS NULL", outer.id));
                inner.conditions.push(format!(
                    "({} = {}{})",
                    own.id,
                    outer.id,
                    unbound.unwrap_or_default()
                ));
            }
        }
        Ok(format!("EXISTS ({})", inner.sql(&[])))
    }

    fn test(&mut self, function: &Function, arguments: &[Expression]) -> Result<String, SqlError> {
        let operands = arguments.iter().map(|argument| self.operand(argument));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        let syntax = self.translator.syntax;
        let has_kind =
            |operand: &Operand, kind: Kind| format!("({} = {})", operand.kind, kind as u8);
        Ok(match (function, operands.as_slice()) {
            (Function::IsIri, [term]) => has_kind(term, Kind::Iri),
            (Function::IsBlank, [term]) => has_kind(term, Kind::BlankNode),
            (Function::IsLiteral, [term]) => has_kind(term, Kind::Literal),
            (Function::IsTriple, [term]) => has_kind(term, Kind::Triple),
            (Function::IsNumeric, [term]) => case([
                (term.is(NUMBERS), "TRUE".into()),
                (Some(format!("{} IS NOT NULL", term.kind)), "FALSE".into()),
            ]),
            (Function::Contains, [text, part]) => strings::find(syntax, text, part, [false, false]),
            (Function::StrStarts, [text, part]) => strings::find(syntax, text, part, [true, false]),
            (Function::StrEnds, [text, part]) => strings::find(syntax, text, part, [false, true]),
            (Function::LangMatches, [tag, range]) => strings::language_matches(syntax, tag, range)?,
            (Function::Regex, [text, pattern, flags @ ..]) => {
                strings::regex(syntax, text, pattern, flags.first())?
            }
            _ => return refuse(function),
        })
    }

    pub(super) fn operand(&mut self, expression: &Expression) -> Result<Operand, SqlError> {
        self.call(expression, 0)
    }

    fn call(&mut self, expression: &Expression, depth: usize) -> Result<Operand, SqlError> {
        let syntax = self.translator.syntax;
        let (function, argument) = match expression {
            Expression::Variable(variable) => return Ok(self.variable(variable.as_str())),
            Expression::NamedNode(iri) => return Ok(Operand::constant(syntax, iri.into())),
            Expression::Literal(literal) => return Ok(Operand::constant(syntax, literal.into())),
            Expression::FunctionCall(..) if depth == DEEPEST_CALL => {
                return refuse(format!("a function nested more than {DEEPEST_CALL} deep"));
            }
            Expression::FunctionCall(function, arguments) => match (function, &arguments[..]) {
                (Function::Str | Function::Lang | Function::Datatype, [only]) => (function, only),
                _ if is_test(function) => return refuse("a condition used as a value"),
                _ => return refuse(function),
            },
            _ => return signed_number(syntax, expression),
        };
        let argument = self.call(argument, depth + 1)?;
        Ok(match (function, &argument.known) {
            (Function::Str, Known::String) => argument,
            (Function::Str, _) => {
                let Operand { kind, text, .. } = argument;
                let [iri, literal] = [Kind::Iri as u8, Kind::Literal as u8];
                Operand::string(
                    syntax,
                    format!("CASE WHEN {kind} IN ({iri}, {literal}) THEN {text} END"),
                )
            }
            (Function::Lang, _) => {
                let tag =
                    format!("REPLACE(REPLACE({}, '--ltr', ''), '--rtl', '')", argument.language);
                Operand::string(syntax, tag)
            }
            _ => Operand::iri(argument.datatype),
        })
    }

    pub(super) fn variable(&mut self, name: &str) -> Operand {
        let id = self.translator.id(self.select, name);
        if let Some((_, operand)) = self.select.joined.iter().find(|(joined, _)| *joined == id) {
            return operand.clone();
        }
        if !self.can_join {
            let read =
                |table, column: &str| format!("(SELECT {column} FROM {table} WHERE id = {id})");
            return Operand::stored(&id, |c| read("rdf_resource", c), |c| read("rdf_value", c));
        }
        let (resource, value) = (self.translator.alias('r'), self.translator.alias('v'));
        self.select.from.push(format!("LEFT JOIN rdf_resource {resource} ON {resource}.id = {id}"));
        self.select.from.push(format!("LEFT JOIN rdf_value {value} ON {value}.id = {id}"));
        let operand =
            Operand::stored(&id, |c| format!("{resource}.{c}"), |c| format!("{value}.{c}"));
        self.select.joined.push((id, operand.clone()));
        operand
    }
}

fn is_test(function: &Function) -> bool {
    use Function::*;
    matches!(function, IsIri | IsBlank | IsLiteral | IsTriple | IsNumeric)
        || matches!(function, Contains | StrStarts | StrEnds | LangMatches | Regex)
}

/// The parser reads `-1` as an operator on 1. Any other operator has no translation.
fn signed_number(syntax: &dyn Syntax, expression: &Expression) -> Result<Operand, SqlError> {
    use Expression::*;
    if let UnaryMinus(inner) | UnaryPlus(inner) = expression
        && let Literal(number) = &**inner
        && number.value().starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && Operand::constant(syntax, number.into()).is(NUMBERS).is_some()
    {
        let sign = if matches!(expression, UnaryMinus(_)) { "-" } else { "" };
        let digits = format!("{sign}{}", number.value());
        let signed = oxrdf::LiteralRef::new_typed_literal(&digits, number.datatype());
        return Ok(Operand::constant(syntax, signed.into()));
    }
    refuse(match expression {
        Add(..) | Subtract(..) | Multiply(..) | Divide(..) | UnaryPlus(_) | UnaryMinus(_) => {
            "arithmetic"
        }
        If(..) => "IF",
        Coalesce(_) => "COALESCE",
        _ => "a condition used as a value",
    })
}

/// Joins conditions in a shallow tree, since SQLite refuses an expression over 1,000 deep.
fn balanced(conditions: &[String], operator: &str) -> String {
    match conditions {
        [] => "FALSE".into(),
        [only] => only.clone(),
        _ => {
            let (left, right) = conditions.split_at(conditions.len() / 2);
            format!("({} {operator} {})", balanced(left, operator), balanced(right, operator))
        }
    }
}
