use foldhash::HashMap;
use hg2_core::read::Stop;

/// Numbers the stops that a search meets from zero, so that its arrays are as small as the part
/// of the view that it touches.
pub(super) struct Numbering {
    stops: Vec<Stop>,
    /// One more than each stop's number. Empty when the view is too large to pay for it.
    dense: Vec<u32>,
    sparse: HashMap<Stop, u32>,
}

impl Numbering {
    const MOST_DENSE: usize = 1 << 19;

    pub(super) fn new(stop_count: usize) -> Self {
        let dense = vec![0; if stop_count <= Self::MOST_DENSE { stop_count } else { 0 }];
        Self { stops: Vec::new(), dense, sparse: HashMap::default() }
    }

    /// The number of `stop`, and whether it was given just now.
    #[inline]
    pub(super) fn number(&mut self, stop: Stop) -> (u32, bool) {
        let slot = match self.dense.get_mut(stop.index()) {
            Some(slot) => slot,
            None => self.sparse.entry(stop).or_default(),
        };
        let is_new = *slot == 0;
        if is_new {
            self.stops.push(stop);
            *slot = self.stops.len() as u32;
        }
        (*slot - 1, is_new)
    }

    #[inline]
    pub(super) fn get(&self, stop: Stop) -> Option<u32> {
        self.dense.get(stop.index()).or_else(|| self.sparse.get(&stop))?.checked_sub(1)
    }

    #[inline]
    pub(super) fn stop(&self, number: u32) -> Stop {
        self.stops[number as usize]
    }

    pub(super) fn len(&self) -> usize {
        self.stops.len()
    }
}
