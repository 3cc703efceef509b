//! Reads partial assignments. A strand stands for every model that extends it, and strands overlap,
//! so counting and listing split them into disjoint cases, one shown variable after the other.

use alloc::{boxed::Box, vec, vec::Vec};
use core::mem;

use num_bigint::BigUint;

use super::{Question, Reader, packed::Strand};
use crate::{
    formula::{Task, Var, limits::MAX_LISTED_MODELS},
    work::Claim,
};

/// The strands that agree with `values` for the first shown variables.
struct Case<const WORDS: usize> {
    values: Vec<bool>,
    /// How many of those variables no strand cared about, so that both values are this one case.
    doublings: usize,
    strands: Vec<Strand<WORDS>>,
}

pub(super) fn start<const WORDS: usize>(strands: Vec<Strand<WORDS>>, question: Question) -> Reader {
    let Question { task, shown, .. } = question;
    if matches!(task, Task::Count | Task::Enumerate) {
        return split_into_cases(strands, shown, task == Task::Enumerate);
    }
    Box::new(move |_| {
        let Some(first) = strands.first() else { return Some(Claim::NoWitness) };
        if task != Task::Backbone {
            return Some(Claim::Witness(
                shown.iter().map(|var| first.has(var.lit(true))).collect(),
            ));
        }
        let in_all = |var: &Var, value| strands.iter().all(|strand| strand.has(var.lit(value)));
        let always: Vec<_> = shown.iter().map(|var| in_all(var, true)).collect();
        let ever: Vec<_> = shown.iter().map(|var| !in_all(var, false)).collect();
        Some(Claim::backbone(&shown, &always, &ever))
    })
}

fn split_into_cases<const WORDS: usize>(
    strands: Vec<Strand<WORDS>>,
    shown: Vec<Var>,
    lists: bool,
) -> Reader {
    // The literals of the shown variables from each one on.
    let mut undecided = vec![Strand::<WORDS>::START; shown.len() + 1];
    for (position, var) in shown.iter().enumerate().rev() {
        undecided[position] = undecided[position + 1];
        [true, false].into_iter().for_each(|value| undecided[position].insert(var.lit(value)));
    }
    let mut pending = vec![Case { values: Vec::new(), doublings: 0, strands }];
    let (mut count, mut models) = (BigUint::ZERO, Vec::new());

    Box::new(move |budget| {
        while models.len() <= MAX_LISTED_MODELS {
            if budget.is_spent() {
                return None;
            }
            let Some(Case { values, doublings, mut strands }) = pending.pop() else { break };
            budget.spend(8 + strands.len() as u64);
            let left = shown.len() - values.len();
            if let Some(&settled) =
                strands.iter().find(|strand| !strand.meets(&undecided[values.len()]))
            {
                if !lists {
                    count += BigUint::from(1_u8) << (doublings + left);
                    continue;
                } else if left == 0 {
                    models.push(values);
                    continue;
                }
                strands = vec![settled];
            }
            let Some(var) = shown.get(values.len()).filter(|_| !strands.is_empty()) else {
                continue;
            };
            let cares =
                |strand: &Strand<WORDS>| strand.has(var.lit(true)) || strand.has(var.lit(false));
            let with = |value| [&values[..], &[value]].concat();
            if !lists && !strands.iter().any(cares) {
                pending.push(Case { values: with(false), doublings: doublings + 1, strands });
                continue;
            }
            for value in [true, false] {
                let agreeing = strands.iter().filter(|strand| !strand.has(var.lit(!value)));
                pending.push(Case {
                    values: with(value),
                    doublings,
                    strands: agreeing.copied().collect(),
                });
            }
        }
        Some(if lists {
            Claim::listing(mem::take(&mut models))
        } else {
            Claim::Count(mem::take(&mut count))
        })
    })
}
