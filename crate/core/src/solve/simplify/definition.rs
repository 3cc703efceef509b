//! Finds clauses that fix a variable's value from variables that are chosen no later than it.

use alloc::vec::Vec;

use super::Store;
use crate::formula::{Lit, Var};

/// The columns of a truth table over six variables.
const COLUMNS: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

impl Store<'_> {
    /// `sides` are the clauses with the variable, and those with its negation.
    pub(super) fn definition(&mut self, var: Var, sides: &[Vec<u32>; 2]) -> Option<Vec<u32>> {
        let block = self.roles[var.index()].block;
        let is_early =
            |&index: &u32| self.clause(index).iter().all(|&lit| self.role(lit).block <= block);
        let [yes, no] =
            [0, 1].map(|side| sides[side].iter().copied().filter(is_early).collect::<Vec<_>>());
        let all = [&yes[..], &no[..]].concat();
        self.ticks += 16 * (sides[0].len() + sides[1].len()) as u64;
        self.conjunction(var.lit(true), &yes, &no)
            .or_else(|| self.conjunction(var.lit(false), &no, &yes))
            .or_else(|| {
                (0..yes.len().min(self.tuning.most_definition_tables))
                    .find_map(|first| self.by_table(var, &all, first))
            })
    }

    /// `output <-> a & b & …`, of any width. With one input it is an equivalence.
    fn conjunction(&self, output: Lit, with: &[u32], against: &[u32]) -> Option<Vec<u32>> {
        let input_of = |&index: &u32| match *self.clause(index) {
            [a, b] => Some((if a == !output { b } else { a }, index)),
            _ => None,
        };
        let mut inputs: Vec<_> = against.iter().filter_map(input_of).collect();
        inputs.sort_unstable();
        let gates = with.iter().filter_map(|&index| {
            let part = |&lit: &Lit| match inputs.binary_search_by_key(&!lit, |&(input, _)| input) {
                Ok(position) => Some(inputs[position].1),
                Err(_) => (lit == output).then_some(index),
            };
            self.clause(index).iter().map(part).collect::<Option<Vec<u32>>>()
        });
        gates.min_by_key(Vec::len)
    }

    /// Any function of up to six inputs: clauses that, without the variable, cannot all hold.
    fn by_table(&self, var: Var, clauses: &[u32], first: usize) -> Option<Vec<u32>> {
        let (mut inputs, mut used, mut open_rows) = (Vec::new(), Vec::new(), u64::MAX);
        for &index in clauses[first..].iter().chain(&clauses[..first]) {
            let others = || self.clause(index).iter().filter(|lit| lit.var() != var);
            let new = others().filter(|lit| !inputs.contains(&lit.var())).count();
            if inputs.len() + new > COLUMNS.len() {
                continue;
            }
            let mut satisfying_rows = 0;
            for lit in others() {
                let position =
                    inputs.iter().position(|&input| input == lit.var()).unwrap_or_else(|| {
                        inputs.push(lit.var());
                        inputs.len() - 1
                    });
                satisfying_rows |=
                    if lit.is_positive() { COLUMNS[position] } else { !COLUMNS[position] };
            }
            if open_rows & !satisfying_rows != 0 {
                used.push(index);
                open_rows &= satisfying_rows;
            }
            if open_rows == 0 {
                return Some(used);
            }
        }
        None
    }
}
