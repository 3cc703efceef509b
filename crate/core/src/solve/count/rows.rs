//! Sets of literals as the nonzero words of a bit set, so that one step reads up to 64 variables.

use alloc::vec::Vec;

use crate::formula::{Lit, Var, item_range};

#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub word: u32,
    pub positive: u64,
    pub negative: u64,
}

impl Piece {
    pub fn variables(&self) -> u64 {
        self.positive | self.negative
    }

    /// The variables whose literals hold under `values`.
    pub fn holding(&self, values: u64) -> u64 {
        (self.positive & values) | (self.negative & !values)
    }
}

#[derive(Default)]
pub(super) struct Rows {
    pieces: Vec<Piece>,
    ends: Vec<u32>,
}

impl Rows {
    /// `lits` must ascend.
    pub fn push(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let start = self.pieces.len();
        for lit in lits {
            let (word, bit) = place(lit.var());
            if self.pieces[start..].last().is_none_or(|last| last.word as usize != word) {
                self.pieces.push(Piece { word: word as u32, positive: 0, negative: 0 });
            }
            let last = self.pieces.len() - 1;
            let Piece { positive, negative, .. } = &mut self.pieces[last];
            *if lit.is_positive() { positive } else { negative } |= bit;
        }
        self.ends.push(self.pieces.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[Piece] {
        &self.pieces[item_range(&self.ends, index)]
    }
}

/// The word of a variable, and its bit there.
#[inline]
pub(super) fn place(var: Var) -> (usize, u64) {
    (var.index() / 64, 1 << (var.index() % 64))
}

#[inline]
pub(super) fn variables_in(word: u32, mut bits: u64) -> impl Iterator<Item = Var> {
    core::iter::from_fn(move || {
        let var = (bits != 0).then(|| Var::from_index(word * 64 + bits.trailing_zeros()));
        bits &= bits.wrapping_sub(1);
        var
    })
}
