//! The weights of WCNF. A soft one fits 64 bits; the top weight, being a sum, need not.

use super::{
    reader::Reader,
    words::{Integer, Word},
};
use crate::formats::ReadError;

const WEIGHT: &str = "a weight from 0 to 2^64 - 1, or \"h\"";

impl Reader<'_> {
    /// The last number of the header, if it is there.
    pub(super) fn read_top(&mut self) -> Result<(), ReadError> {
        let word = self.words.clone().next_in_line();
        if word.span.is_empty() || self.text[word.span.clone()].starts_with(['c', 'C', '%']) {
            return Ok(());
        }
        self.words.next_in_line();
        self.top = Some(self.whole_number(word, "the top weight")?);
        Ok(())
    }

    /// What the first word of a clause says: its weight, or `None` if it is hard.
    pub(super) fn weight_of(&self, word: Word) -> Result<Option<u64>, ReadError> {
        if self.text[word.span.clone()].eq_ignore_ascii_case("h") {
            return Ok(None);
        }
        let weight = self.whole_number(word.clone(), WEIGHT)?;
        if self.top.is_some_and(|top| weight >= top) {
            return Ok(None);
        }
        u64::try_from(weight).map(Some).map_err(|_| self.unexpected(word, WEIGHT, None))
    }

    fn whole_number(&self, word: Word, expected: &str) -> Result<u128, ReadError> {
        let spelling = &self.text[word.span.clone()];
        let hint = match word.integer {
            Some(Integer { is_negative: true, .. }) => {
                Some("a clause starts with its weight, which cannot be negative")
            }
            Some(Integer { magnitude: u64::MAX, .. }) => match spelling.parse() {
                Ok(number) => return Ok(number),
                Err(_) => None,
            },
            Some(Integer { magnitude, .. }) => return Ok(magnitude.into()),
            None if spelling.starts_with(|first: char| first.is_ascii_digit()) => {
                Some("weights are whole numbers, in digits alone")
            }
            None => self.hint_at(&word),
        };
        Err(self.unexpected(word, expected, hint))
    }
}
