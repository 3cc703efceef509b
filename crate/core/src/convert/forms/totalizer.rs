//! The totalizer of Bailleux and Boufkhad: a tree that adds its inputs up in unary. Each digit is defined
//! in both directions, and none goes higher than the constraint needs.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{Size, conversion::Meaning, encodings::Tally, workbench::Workbench};
use crate::formula::NodeId;

/// At most.
pub(super) fn size(inputs: usize, top: usize) -> Size {
    if inputs < 2 {
        return Size::default();
    }
    let halves = [inputs / 2, inputs - inputs / 2];
    let parts = 2 * halves.iter().map(|&half| half.min(top) as u128 + 1).product::<u128>() - 2;
    let own = Size { parts, literals: 3 * parts, helpers: inputs.min(top) as u128 };
    halves.into_iter().map(|half| size(half, top)).fold(own, Size::beside)
}

impl Workbench {
    /// Digit `j` holds when more than `j` inputs do. There are `top` of them.
    pub(super) fn totalize(&mut self, tally: &Tally, top: usize) -> Vec<NodeId> {
        self.sum(tally, 0..tally.inputs.len(), top)
    }

    fn sum(&mut self, tally: &Tally, inputs: Range<usize>, top: usize) -> Vec<NodeId> {
        if inputs.len() == 1 {
            return vec![tally.inputs[inputs.start]];
        }
        let (middle, Range { start, end }) = (inputs.start + inputs.len() / 2, inputs);
        let halves = [start..middle, middle..end].map(|half| self.sum(tally, half, top));
        let digits = Vec::from_iter((1..=top.min(end - start)).map(|count| {
            let meaning = Meaning::Sum {
                whole: tally.whole,
                value: tally.value,
                within: [start, end],
                count,
            };
            let helper = self.helper("u", meaning);
            self.dag.literal(helper)
        }));
        for left in 0..=halves[0].len() {
            for right in (0..=halves[1].len()).take_while(|right| left + right <= digits.len()) {
                let counts = halves.iter().zip([left, right]);
                if let Some(digit) = (left + right).checked_sub(1) {
                    let reached =
                        counts.clone().filter_map(|(half, count)| half.get(count.checked_sub(1)?));
                    let short = Vec::from_iter(reached.map(|&own| self.opposite(own)));
                    self.require_any(short.into_iter().chain([digits[digit]]));
                }
                if let Some(&digit) = digits.get(left + right) {
                    let lacking = self.opposite(digit);
                    self.require_any(
                        counts
                            .filter_map(|(half, count)| half.get(count).copied())
                            .chain([lacking]),
                    );
                }
            }
        }
        digits
    }
}
