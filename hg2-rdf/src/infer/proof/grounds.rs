//! The asserted statements that a proof rests on.

use std::collections::BTreeSet;

use crate::Source;
use crate::answer::ProofStep;
use crate::ask::AskError;
use crate::store::Triple;
use crate::term::vocabulary::rdf;

impl Source {
    /// The asserted statements among `steps`, with those that make up the lists that they lead to.
    /// They are enough to give the same conclusions again.
    pub fn grounds<'a>(
        &self,
        steps: impl IntoIterator<Item = &'a ProofStep>,
    ) -> Result<BTreeSet<[String; 3]>, AskError> {
        let (store, mut grounds) = (self.store()?, BTreeSet::new());
        let links = [rdf!("first"), rdf!("rest")].map(|text| store.id(text));
        for step in steps.into_iter().filter(|step| step.is_asserted()) {
            grounds.insert(step.statement.clone());
            let ([Some(first), Some(rest)], mut next) = (links, store.id(&step.statement[2]))
            else {
                continue;
            };
            while let Some(cell) = next
                && let [Some(member), Some(after)] =
                    [first, rest].map(|it| store.objects(cell, it).next())
            {
                grounds.insert(store.texts(Triple::new(cell, first, member)));
                next = grounds.insert(store.texts(Triple::new(cell, rest, after))).then_some(after);
            }
        }
        Ok(grounds)
    }
}
