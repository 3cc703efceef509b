//! `c MUST MULTIPLY BY 2**5`, with which a preprocessor for counting makes up for the variables
//! that it took out.

use alloc::{format, string::String};

use num_bigint::BigUint;

use super::reader::Reader;
use crate::{
    formats::quoted,
    formula::{Problem, limits::MAX_VARIABLES},
};

/// Reading a number takes time that grows with the square of its length.
const MAX_DIGITS: usize = 20_000;

impl Reader<'_> {
    /// Reads the rest of a comment, if it is such a line. `start` is where the comment starts.
    pub(super) fn read_multiplier(&mut self, start: usize) {
        if !["must", "multiply", "by"].iter().all(|word| self.words.take_keyword(word)) {
            return;
        }
        let span = self.words.next_in_line().span;
        self.multiplier_lines += 1;
        if self.multiplier_lines == 2 {
            self.note(
                start..span.end,
                "a count of models is multiplied by the first such line alone",
            );
        }
        if self.multiplier_lines > 1 {
            return;
        }
        let spelling = &self.text[span.clone()];
        let message = match factor(spelling) {
            Some(factor) => {
                self.multiplier = Some(factor);
                let factor = quoted(spelling);
                format!(
                    "a count of models is multiplied by {}, as this line asks",
                    factor.trim_matches('"')
                )
            }
            None => format!(
                "a count of models is not multiplied by {}, since satlab takes only a whole number \
                 or a power of 2 here",
                quoted(spelling)
            ),
        };
        self.note(start..span.end, message);
    }
}

fn factor(spelling: &str) -> Option<BigUint> {
    if let Some(exponent) = spelling.strip_prefix("2**").or(spelling.strip_prefix("2^")) {
        let exponent = exponent.parse().ok().filter(|&exponent: &u32| exponent <= MAX_VARIABLES)?;
        return Some(BigUint::from(1_u8) << exponent);
    }
    let digits = spelling.strip_suffix("/1").unwrap_or(spelling);
    (digits.len() <= MAX_DIGITS).then(|| digits.parse().ok())?
}

/// The comment that keeps the problem's multiplier in a file.
pub(super) fn line(problem: &Problem) -> String {
    match &problem.multiplier {
        None => String::new(),
        Some(factor) if factor.count_ones() == 1 => {
            format!("c MUST MULTIPLY BY 2**{}\n", factor.bits() - 1)
        }
        Some(factor) => format!("c MUST MULTIPLY BY {factor}\n"),
    }
}
