//! Reads a bit set: each strand marks its values of the shown variables in a second set, whose
//! order is that of a list of models.

use alloc::{boxed::Box, vec, vec::Vec};

use super::{BitSetTube, Question, Reader, Tube};
use crate::{
    formula::{Task, limits::MAX_LISTED_MODELS},
    work::{Block, Claim},
};

pub(super) fn start(tube: BitSetTube, question: Question) -> Reader {
    let Question { task, shown, is_one_to_one } = question;
    // A strand's number becomes a model's by a look-up for each of its bytes.
    let mut tables = vec![[0_u32; 256]; 4];
    for (position, var) in shown.iter().rev().enumerate() {
        let Some(table) = tables.get_mut(var.index() / 8) else { continue };
        (0..256).for_each(|byte| table[byte] |= (byte as u32 >> (var.index() % 8) & 1) << position);
    }
    let model_of = move |strand: u32| {
        (0..4).fold(0, |model, at| model | tables[at][usize::from(strand.to_le_bytes()[at])])
    };
    let values_of = {
        let count = shown.len();
        move |model: u32| (0..count).rev().map(|bit| model >> bit & 1 == 1).collect::<Vec<_>>()
    };

    let needs_marks = task == Task::Enumerate || (task == Task::Count && !is_one_to_one);
    let mut marks =
        vec![0_u64; if needs_marks { (1_usize << shown.len()).div_ceil(64) } else { 0 }];
    let (mut in_all, mut in_any) = (u32::MAX, 0);
    let mut next_block = 0;
    Box::new(move |budget| {
        if task == Task::Count && is_one_to_one {
            return Some(Claim::Count(tube.size().into()));
        }
        while next_block < tube.blocks.len() {
            if budget.is_spent() {
                return None;
            }
            budget.spend(1);
            for model in tube.strands_in(next_block).map(&model_of) {
                if matches!(task, Task::Sat | Task::Valid) {
                    return Some(Claim::Witness(values_of(model)));
                }
                if let Some(word) = marks.get_mut(model as usize / 64) {
                    *word |= 1 << (model % 64);
                }
                (in_all, in_any) = (in_all & model, in_any | model);
                budget.spend(1);
            }
            next_block += 1;
        }
        Some(match task {
            Task::Count => {
                Claim::Count(marks.iter().map(|word| word.count_ones()).sum::<u32>().into())
            }
            Task::Enumerate => {
                let marked = (0..).zip(&marks).flat_map(|(index, &word)| {
                    Block::from_bits(word.into()).ones().map(move |bit| 64 * index + bit)
                });
                Claim::listing(marked.take(MAX_LISTED_MODELS + 1).map(&values_of).collect())
            }
            Task::Backbone if in_all != u32::MAX => {
                Claim::backbone(&shown, &values_of(in_all), &values_of(in_any))
            }
            _ => Claim::NoWitness,
        })
    })
}
