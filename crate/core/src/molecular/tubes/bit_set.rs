//! A tube of full assignments as a bit set: bit `i` says whether the strand that spells `i` in
//! binary is there. Each operation is a pass of SIMD instructions, and no strand is ever there twice.

use alloc::{vec, vec::Vec};

use super::{Question, Reader, Tube, bit_reader};
use crate::{
    formula::{Lit, Var},
    work::Block,
};

/// Every strand has the first `width` variables, the first in the lowest bit.
#[derive(Clone, Default)]
pub struct BitSetTube {
    pub(super) width: u32,
    /// None in a tube that was never filled.
    pub(super) blocks: Vec<Block>,
}

impl BitSetTube {
    /// The numbers of the strands in the block at `index`.
    pub(super) fn strands_in(&self, index: usize) -> impl Iterator<Item = u32> + use<> {
        self.blocks[index].ones().map(move |lane| (index as u32) << Block::INDEX_BITS | lane)
    }
}

impl Tube for BitSetTube {
    const MAX_STRANDS: u64 = 1 << 28;

    fn start() -> Self {
        Self { width: 0, blocks: vec![Block::from_bits(1)] }
    }

    fn append(&mut self, lit: Lit) {
        debug_assert_eq!(lit.var().index(), self.width as usize, "variables come in order");
        if self.width >= Block::INDEX_BITS {
            let half = self.blocks.len();
            self.blocks.resize(2 * half, Block::from_bits(0));
            if lit.is_positive() {
                let (lower, upper) = self.blocks.split_at_mut(half);
                lower.swap_with_slice(upper);
            }
        } else if lit.is_positive() {
            self.blocks[0] = Block::from_bits(self.blocks[0].to_bits() << (1 << self.width));
        }
        self.width += 1;
    }

    fn copy_with(&self, lit: Lit) -> Self {
        let bit = lit.var().index() as u32;
        let blocks = match bit.checked_sub(Block::INDEX_BITS) {
            None => {
                let column = Block::column(bit, lit.is_positive());
                self.blocks.iter().map(|block| block.and(column)).collect()
            }
            Some(bit) => {
                let masks = [false, true].map(|value| Block::spread(value == lit.is_positive()));
                self.blocks
                    .iter()
                    .enumerate()
                    .map(|(index, block)| block.and(masks[index >> bit & 1]))
                    .collect()
            }
        };
        Self { width: self.width, blocks }
    }

    fn take_with(&mut self, lit: Lit) -> Self {
        let taken = self.copy_with(lit);
        *self = self.copy_with(!lit);
        taken
    }

    fn pour_in(&mut self, other: Self) {
        if self.blocks.is_empty() {
            *self = other;
            return;
        }
        for (block, &added) in self.blocks.iter_mut().zip(&other.blocks) {
            *block = block.or(added);
        }
    }

    fn purify(&mut self) {}

    fn size(&self) -> u64 {
        self.blocks.iter().map(|block| u64::from(block.to_bits().count_ones())).sum()
    }

    fn size_bound(&self) -> u64 {
        1 << self.width
    }

    fn ticks(&self) -> u64 {
        self.blocks.len() as u64 / 4
    }

    fn literal_count(&self) -> u64 {
        self.size() * u64::from(self.width)
    }

    fn sample(&self, most: usize) -> Vec<Vec<Lit>> {
        let numbers = (0..self.blocks.len()).flat_map(|index| self.strands_in(index));
        let spelt = |number: u32| {
            (0..self.width).map(|bit| Var::from_index(bit).lit(number >> bit & 1 == 1)).collect()
        };
        numbers.take(most).map(spelt).collect()
    }

    fn reader(&self, question: Question) -> Reader {
        bit_reader::start(self.clone(), question)
    }
}
