//! The DNA words that spell strands, for display.

use alloc::{string::String, vec::Vec};

/// Carley's Table 3.2: the start, then each variable and its negation.
const CODONS: [&str; 11] =
    ["TTG", "TTT", "TTA", "CTT", "ATT", "ATG", "GTT", "TCT", "CCT", "ACT", "GCT"];

/// Distinct words of one length: for the start, then for x1, not x1, x2, not x2 and so on.
///
/// The codons of the thesis reach five variables. Longer words use A, C and T, and only the start
/// has a G. They are not designed to behave in a real tube.
pub fn oligonucleotides(variables: u32) -> Vec<String> {
    let count = 2 * u64::from(variables) + 1;
    if let Some(codons) = CODONS.get(..count as usize) {
        return codons.iter().map(|&codon| codon.into()).collect();
    }
    let length = (count.ilog(3) + 1).max(4);
    let word = |index: u64| {
        // Any multiplier that 3 does not divide is one-to-one, and makes neighbours look unlike.
        let digits = index * 1_000_003 % 3_u64.pow(length);
        let letter = |place| ['T', 'C', 'A'][(digits / 3_u64.pow(place) % 3) as usize];
        (0..length)
            .rev()
            .map(|place| if (index, place) == (0, 0) { 'G' } else { letter(place) })
            .collect()
    };
    (0..count).map(word).collect()
}
