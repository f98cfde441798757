//! The bulk of an RDFS closure, with no join and no hash table.
//!
//! Once G is closed, what a statement gives depends only on the property that its edge connector
//! leads to. So each property's statements are read once, the *seeds* that they give are grouped by
//! subject, and each subject's classes are merged from those above its seeds.
//!
//! That misses what follows when the schema speaks of its own five predicates. [`loose_ends`] lists
//! such statements, for the general rules to take up.

use rayon::prelude::*;

use super::grouping::grouped;
use super::hierarchy::Hierarchy;
use super::room::{LISTED, Room};
use crate::LoadError;
use crate::store::{Pattern, Store, TermId, Triple};

/// How many seeds a thread takes at a time.
const SHARE: usize = 1 << 12;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Seed {
    triple: Triple,
    /// An asserted seed sorts first among its equals, and so stands for them.
    is_inferred: bool,
}

struct Sweep<'a> {
    store: &'a Store,
    room: &'a Room,
    classes: Hierarchy,
    properties: Hierarchy,
}

/// The statements that follow and are not asserted, in order, in parts.
pub(super) fn sweep(store: &Store, room: &Room) -> Result<Vec<Vec<Triple>>, LoadError> {
    let classes = Hierarchy::close(store, store.known().sub_class_of, "rdfs11", room)?;
    let properties = Hierarchy::close(store, store.known().sub_property_of, "rdfs5", room)?;
    let sweep = Sweep { store, room, classes, properties };

    let seeds = grouped(&sweep.seeds()?, store.term_count(), |seed| seed.triple.subject.index());
    let (mut shares, mut rest) = (Vec::new(), &seeds[..]);
    while let Some(last) = rest.get(SHARE).or(rest.last()) {
        let end = rest.partition_point(|seed| seed.triple.subject <= last.triple.subject);
        shares.extend(rest.split_off(..end));
    }
    shares.into_par_iter().map(|share| sweep.grow(share)).collect()
}

/// The asserted statements whose consequences the sweep leaves out.
pub(super) fn loose_ends(store: &Store) -> impl Iterator<Item = Triple> {
    let known = store.known();
    let patterns = known.schema_predicates().into_iter().flat_map(|own| {
        let about = [known.domain, known.range, known.sub_property_of]
            .map(|predicate| Pattern::ANY.subject(own).predicate(predicate));
        about.into_iter().chain([Pattern::ANY.predicate(known.sub_property_of).object(own)])
    });
    patterns.flat_map(|pattern| store.triples(pattern))
}

impl Sweep<'_> {
    fn seeds(&self) -> Result<Vec<Vec<Seed>>, LoadError> {
        let mut has_child = vec![false; self.store.term_count()];
        let children = self.properties.has_parent();
        children
            .flat_map(|id| self.properties.above(id))
            .for_each(|id| has_child[id.index()] = true);
        let seeds_of = |&predicate: &TermId| self.seeds_of(predicate, has_child[predicate.index()]);
        self.store.predicates().par_iter().with_max_len(1).map(seeds_of).collect()
    }

    /// What the statements of `predicate` give by rdfs2, rdfs3 and rdfs7. They are seeds themselves
    /// if they give more, or if they could be inferred too.
    fn seeds_of(&self, predicate: TermId, has_child: bool) -> Result<Vec<Seed>, LoadError> {
        let (store, known, above) =
            (self.store, self.store.known(), self.properties.above(predicate));
        let classes_by = |constraint| {
            let family = above.iter().chain([&predicate]);
            let mut classes: Vec<_> =
                family.flat_map(|&id| store.objects(id, constraint)).collect();
            classes.sort_unstable();
            classes.dedup();
            classes
        };
        let (domains, ranges) = (classes_by(known.domain), classes_by(known.range));
        let is_plain = |id: &&TermId| **id != predicate && !known.is_schema_predicate(**id);
        let parents: Vec<TermId> = above.iter().filter(is_plain).copied().collect();
        let is_kept = has_child
            || [known.rdf_type, known.sub_class_of, known.sub_property_of].contains(&predicate);
        if !is_kept && parents.is_empty() && domains.is_empty() && ranges.is_empty() {
            return Ok(Vec::new());
        }

        let statements = store.matching(Pattern::ANY.predicate(predicate)).bound();
        self.room.take(statements * parents.len() * LISTED, "rdfs7")?;
        let mut seeds = Vec::with_capacity(statements * (usize::from(is_kept) + parents.len()));
        let (mut subjects, mut objects) = (Vec::new(), Vec::new());
        for triple in store.triples(Pattern::ANY.predicate(predicate)) {
            if is_kept {
                seeds.push(Seed { triple, is_inferred: false });
            }
            seeds.extend(parents.iter().map(|&predicate| inferred(Triple { predicate, ..triple })));
            if !domains.is_empty() && subjects.last() != Some(&triple.subject) {
                subjects.push(triple.subject);
            }
            if !ranges.is_empty() && !store.roles(triple.object).is_literal() {
                objects.push(triple.object);
            }
        }
        objects.sort_unstable();
        objects.dedup();
        for (instances, classes, rule) in [(subjects, domains, "rdfs2"), (objects, ranges, "rdfs3")]
        {
            self.room.take(instances.len() * classes.len() * 2 * size_of::<Seed>(), rule)?;
            for class in classes {
                let typed = |&id| inferred(Triple::new(id, known.rdf_type, class));
                seeds.extend(instances.iter().map(typed));
            }
        }
        Ok(seeds)
    }

    /// All that is new about the subjects of `seeds`, in order.
    fn grow(&self, seeds: &[Seed]) -> Result<Vec<Triple>, LoadError> {
        let (known, mut found) = (self.store.known(), Vec::new());
        let (mut own, mut classes) = (Vec::new(), Classes::default());
        for seeds in seeds.chunk_by(|a, b| a.triple.subject == b.triple.subject) {
            own.clear();
            own.extend_from_slice(seeds);
            own.sort_unstable();
            own.dedup_by_key(|seed| seed.triple);
            for run in own.chunk_by(|a, b| a.triple.predicate == b.triple.predicate) {
                let Triple { subject, predicate, .. } = run[0].triple;
                if predicate == known.rdf_type {
                    let new = classes.inferred(run, &self.classes);
                    self.room.take(new.len() * LISTED, "rdfs9")?;
                    found.extend(new.iter().map(|&class| Triple::new(subject, predicate, class)));
                } else if predicate == known.sub_class_of {
                    found.extend(self.classes.inferred(subject));
                } else if predicate == known.sub_property_of {
                    found.extend(self.properties.inferred(subject));
                } else {
                    found
                        .extend(run.iter().filter(|seed| seed.is_inferred).map(|seed| seed.triple));
                }
            }
        }
        Ok(found)
    }
}

#[inline]
fn inferred(triple: Triple) -> Seed {
    Seed { triple, is_inferred: true }
}

/// Works out one subject's classes.
#[derive(Default)]
struct Classes {
    all: Vec<TermId>,
    spare: Vec<TermId>,
}

impl Classes {
    /// The classes that `types` give and that are not asserted, in order. `types` is in order too.
    fn inferred(&mut self, types: &[Seed], hierarchy: &Hierarchy) -> &[TermId] {
        self.all.clear();
        for seed in types {
            let class = seed.triple.object;
            if self.all.binary_search(&class).is_err() {
                self.add(hierarchy.above(class));
            }
        }
        for seed in types {
            match (self.all.binary_search(&seed.triple.object), seed.is_inferred) {
                (Ok(at), false) => drop(self.all.remove(at)),
                (Err(at), true) => self.all.insert(at, seed.triple.object),
                _ => {}
            }
        }
        &self.all
    }

    /// A merge with no branch to mispredict.
    fn add(&mut self, more: &[TermId]) {
        let (mut left, mut right) = (0, 0);
        self.spare.clear();
        while let (Some(&a), Some(&b)) = (self.all.get(left), more.get(right)) {
            self.spare.push(a.min(b));
            left += usize::from(a <= b);
            right += usize::from(b <= a);
        }
        self.spare.extend_from_slice(&self.all[left..]);
        self.spare.extend_from_slice(&more[right..]);
        std::mem::swap(&mut self.all, &mut self.spare);
    }
}
