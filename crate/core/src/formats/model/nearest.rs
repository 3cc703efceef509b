//! The name that was likely meant.

use alloc::vec::Vec;

/// Longer names are only compared this far.
const LONGEST: usize = 32;

/// The last of the names that are fewest edits from `name`, if those are few for its length.
pub(super) fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters =
        |name: &str| Vec::from_iter(name.chars().take(LONGEST).flat_map(char::to_lowercase));
    let typed = letters(name);
    let scored = known.map(|other| (distance(&typed, &letters(other)), other));
    let (edits, other) = scored.reduce(|best, next| if next.0 <= best.0 { next } else { best })?;
    (edits <= typed.len().div_ceil(3)).then_some(other)
}

/// In insertions, deletions, changes and swaps of neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let (mut older, mut above) = (Vec::new(), Vec::from_iter(0..=b.len()));
    for i in 0..a.len() {
        let mut row = Vec::from([i + 1]);
        for j in 0..b.len() {
            let is_swap = i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j];
            let kept = if is_swap { older[j - 1] + 1 } else { usize::MAX };
            row.push(
                kept.min(above[j] + usize::from(a[i] != b[j])).min(above[j + 1].min(row[j]) + 1),
            );
        }
        older = core::mem::replace(&mut above, row);
    }
    above[b.len()]
}
