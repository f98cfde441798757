//! A hint to the processor, for loops that would otherwise wait on memory.

/// Begins to bring the start of `items` into the cache, without waiting for it.
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "the standard library has no safe prefetch")]
#[inline]
pub(crate) fn prefetch<T: Copy>(items: &[T]) {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

    // SAFETY: every x86-64 has SSE, and a prefetch neither faults nor changes anything.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().cast()) }
}

/// Reads the start of `items`. Nothing depends on the value, so many such reads overlap.
#[cfg(not(target_arch = "x86_64"))]
#[inline]
pub(crate) fn prefetch<T: Copy>(items: &[T]) {
    std::hint::black_box(items.first().copied());
}
