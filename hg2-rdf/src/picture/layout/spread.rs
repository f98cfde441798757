//! Boxes in a line, each as near as it can be to where it wants to be.

/// A box along one axis.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub(super) centre: f64,
    pub(super) size: f64,
}

/// The centres nearest to the wishes (least squares) that keep the boxes in order and `gap` apart.
///
/// Once the room taken by earlier boxes is subtracted, the centres need only not decrease. That is
/// isotonic regression, which pooling adjacent violators solves in linear time.
pub(super) fn spread(wishes: &[Wish], gap: f64) -> Vec<f64> {
    let mut packed = Vec::with_capacity(wishes.len());
    let mut pools: Vec<(f64, usize)> = Vec::new();
    let mut taken = 0.0;
    for wish in wishes {
        let centre = taken + wish.size / 2.0;
        taken += wish.size + gap;
        packed.push(centre);
        let (mut shift, mut count) = (wish.centre - centre, 1);
        while let Some((earlier, more)) = pools.pop_if(|(earlier, _)| *earlier > shift) {
            shift = (shift * count as f64 + earlier * more as f64) / (count + more) as f64;
            count += more;
        }
        pools.push((shift, count));
    }
    let shifts = pools.into_iter().flat_map(|(shift, count)| std::iter::repeat_n(shift, count));
    packed.into_iter().zip(shifts).map(|(centre, shift)| centre + shift).collect()
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}
