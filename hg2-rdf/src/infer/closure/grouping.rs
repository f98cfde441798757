//! A counting sort. It is stable, so one pass turns a sorted order of statements into another.

/// The items of all `parts` in the order of `key`, which is below `keys`.
pub(super) fn grouped<T: Copy>(parts: &[Vec<T>], keys: usize, key: impl Fn(&T) -> usize) -> Vec<T> {
    let Some(&any) = parts.iter().flatten().next() else { return Vec::new() };
    let (mut starts, mut total) = (vec![0; keys], 0);
    for part in parts {
        part.iter().for_each(|item| starts[key(item)] += 1);
    }
    for start in &mut starts {
        total += std::mem::replace(start, total);
    }
    let mut sorted = vec![any; total];
    for part in parts {
        for item in part {
            let start = &mut starts[key(item)];
            sorted[*start] = *item;
            *start += 1;
        }
    }
    sorted
}
