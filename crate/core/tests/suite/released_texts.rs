//! Random texts keep the meaning that the reader of d188b31 gave them.

use crate::support::*;

/// A text and its echo on each line, with signs for tabs and line ends.
const READINGS: &str = include_str!("../../../../tests/released/d188b31/readings.tsv");

#[test]
fn each_reads_as_it_did() {
    let restore = |text: &str| text.replace('⏎', "\n").replace('␍', "\r").replace('␉', "\t");
    assert!(READINGS.lines().count() > 1_000);
    for (text, expected) in READINGS.lines().map(|line| line.split_once('\t').unwrap()) {
        assert_eq!(echo(&restore(text)), restore(expected), "{text}");
    }
}
