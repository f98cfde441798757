//! How little a path tells: the product of its inner stops' degrees, held as a logarithm.

use hg2_core::read::View;

use super::hop::Hop;

/// A logarithm in fixed point. Sums are exact, so they neither overflow nor depend on their order.
pub(super) type Dullness = u128;

/// Built from prime factors, so that equal products, such as 2 × 6 and 3 × 4, tie exactly.
pub(super) fn dullness(degree: u32) -> Dullness {
    let log = |prime: u32| Dullness::from((f64::from(prime).log2() * (1u64 << 48) as f64) as u64);
    let degree = degree.max(1);
    let mut sum = Dullness::from(degree.trailing_zeros()) << 48;
    let (mut rest, mut factor) = (degree >> degree.trailing_zeros(), 3);
    while u64::from(factor).pow(2) <= u64::from(rest) {
        if rest % factor == 0 {
            sum += log(factor);
            rest /= factor;
        } else {
            factor += 2;
        }
    }
    sum + log(rest)
}

pub(super) fn path_dullness<V: View>(view: &V, hops: &[Hop<V::Link>]) -> Dullness {
    hops.iter().rev().skip(1).map(|hop| dullness(view.degree(hop.to))).sum()
}
