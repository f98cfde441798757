//! Variables, by their places in the row.

use smallvec::SmallVec;

use crate::store::TermId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot(pub(crate) u32);

/// What stands in a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Term(TermId),
    Slot(Slot),
}

impl Place {
    pub(crate) fn slot(self) -> Option<Slot> {
        if let Self::Slot(slot) = self { Some(slot) } else { None }
    }
}

/// A set of slots, in order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slots(SmallVec<[Slot; 4]>);

impl Slots {
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Slot> + Clone {
        self.0.iter().copied()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn contains(&self, slot: Slot) -> bool {
        self.0.binary_search(&slot).is_ok()
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.iter().any(|slot| other.contains(slot))
    }

    pub(crate) fn within(&self, other: &Self) -> Self {
        self.iter().filter(|&slot| other.contains(slot)).collect()
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        self.iter().filter(|&slot| !other.contains(slot)).collect()
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.extend(other.iter());
    }
}

impl Extend<Slot> for Slots {
    fn extend<I: IntoIterator<Item = Slot>>(&mut self, slots: I) {
        for slot in slots {
            if let Err(at) = self.0.binary_search(&slot) {
                self.0.insert(at, slot);
            }
        }
    }
}

impl FromIterator<Slot> for Slots {
    fn from_iter<I: IntoIterator<Item = Slot>>(slots: I) -> Self {
        let mut set = Self::default();
        set.extend(slots);
        set
    }
}

/// The variables of a node. Each of the first three sets is part of the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Variables {
    /// Every solution binds these.
    pub(crate) certain: Slots,
    /// Some solution may bind these.
    pub(crate) possible: Slots,
    /// These occur anywhere in it.
    pub(crate) mentioned: Slots,
    /// The ends of a path service that must come from outside.
    pub(crate) needed: Slots,
}

impl Variables {
    pub(crate) fn certainly(slots: impl IntoIterator<Item = Slot>) -> Self {
        let slots = Slots::from_iter(slots);
        let (certain, possible) = (slots.clone(), slots.clone());
        Self { certain, possible, mentioned: slots, needed: Slots::default() }
    }

    /// Takes in a part that may have no share in a solution.
    pub(crate) fn allow(&mut self, part: &Self) {
        self.possible.add(&part.possible);
        self.mentioned.add(&part.mentioned);
        self.needed.add(&part.needed.without(&self.certain));
    }
}
