//! The functions that need the run, or a term as it is spelled. The library has the others.

use oxrdf::{BlankNode, Literal, NamedNode, Term, Triple};
use smallvec::SmallVec;
use spargebra::algebra::Function;

use super::Run;
use super::expression::{Outcome, defined};
use crate::sparql::value::{Value, lexical, plain};

impl<'a> Run<'a> {
    pub(super) fn call(
        &self,
        function: &Function,
        arguments: SmallVec<[Value<'a>; 3]>,
    ) -> Outcome<Value<'a>> {
        let terms: SmallVec<[_; 3]> = arguments.into_iter().map(Value::into_cow).collect();
        let terms: SmallVec<[&Term; 4]> = terms.iter().map(|term| &**term).collect();
        let value = defined(self.apply(function, &terms))?;
        // A few rounds of CONCAT or REPLACE can make a text of any size.
        if let Value::Term(term) = &value {
            self.holding(8 * lexical(term).map_or(0, str::len))?;
        }
        Ok(value)
    }

    fn apply(&self, function: &Function, arguments: &[&Term]) -> Option<Value<'a>> {
        let term: Term = match (function, arguments) {
            (Function::Str, [term]) => Literal::from(lexical(term)?).into(),
            (Function::Datatype, [Term::Literal(it)]) => it.datatype().into_owned().into(),
            (Function::StrDt, [text, Term::NamedNode(datatype)]) => {
                let needs_tag =
                    [oxrdf::vocab::rdf::LANG_STRING, oxrdf::vocab::rdf::DIR_LANG_STRING];
                let text = plain(text).filter(|_| !needs_tag.contains(&datatype.as_ref()))?;
                Literal::new_typed_literal(text, datatype.clone()).into()
            }
            (Function::Iri, [Term::NamedNode(iri)]) => iri.clone().into(),
            (Function::Iri, [text]) => match &self.plan.base {
                Some(base) => NamedNode::from(base.resolve(plain(text)?).ok()?).into(),
                None => NamedNode::new(plain(text)?).ok()?.into(),
            },
            (Function::BNode, [name]) => {
                self.library.blank_node(plain(name)?, self.solution.get()).into()
            }
            (Function::BNode, []) => BlankNode::default().into(),
            (Function::Triple, &[subject, predicate, object]) => {
                let parts = [subject, predicate, object].map(Term::clone);
                let [subject, predicate, object] = parts;
                Triple::from_terms(subject, predicate, object).ok().filter(is_shallow)?.into()
            }
            (Function::Subject, [Term::Triple(it)]) => it.subject.clone().into(),
            (Function::Predicate, [Term::Triple(it)]) => it.predicate.clone().into(),
            (Function::Object, [Term::Triple(it)]) => it.object.clone(),
            _ => return self.library.call(function, arguments),
        };
        Some(term.into())
    }
}

/// Terms are copied and dropped by recursion, so a query must not nest them without end.
fn is_shallow(triple: &Triple) -> bool {
    let mut depth = 0;
    let mut at = triple;
    while let Term::Triple(next) = &at.object {
        (at, depth) = (next, depth + 1);
    }
    depth < 64
}
