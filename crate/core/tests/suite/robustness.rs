//! No input makes a reader panic.

use proptest::{collection::vec, prelude::*, sample::select};
use satlab::formats::{self, Format, Hints, language};

use crate::support::*;

const PIECES: &str = "a v x1 p c h e cnf wcnf show ind let soft atleast( exactly forall ∃ # ? . : , ; = ( ) \
    [ ] _{ } ! ' - − -> <- <-> & | + ^ xor \\ \\neg \\left % // 0 1 2 -1 4294967296 \
    99999999999999999999 ₁ · 😀 \u{feff} \u{0} \n \r";

fn survives(text: &str) {
    for format in [None, Some(Format::Formula), Some(Format::Cnf)] {
        let mut hints = Hints::default();
        hints.format = format;
        match formats::read(text, &hints) {
            Ok(reading) => drop(read(&language::write(&reading.problem))),
            Err(error) => {
                assert!(text.get(error.location.utf8.clone()).is_some());
                assert!(error.location.utf16.end <= text.encode_utf16().count());
                assert!(!error.to_string().contains(char::is_control));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn arbitrary_bytes(bytes in vec(any::<u8>(), 0..60)) {
        survives(&String::from_utf8_lossy(&bytes));
    }

    #[test]
    fn arbitrary_tokens(
        start in select(&["", "p cnf 2 2\n", "c p show "][..]),
        pieces in vec((select(PIECES.split(' ').collect::<Vec<_>>()), select(&["", " "][..])), 0..12),
    ) {
        survives(&pieces.iter().fold(start.to_string(), |text, (piece, gap)| text + piece + gap));
    }
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn damaged_formulas((text, _) in constraints(), edits in vec(any::<(usize, u8)>(), 1..3)) {
        let mut bytes = text.into_bytes();
        for (position, byte) in edits {
            let position = position % bytes.len();
            bytes[position] = byte % 128;
        }
        survives(&String::from_utf8_lossy(&bytes));
    }
}
