//! Finds a *definition* of a variable: some of its clauses that fix its value once their other
//! variables have values. For example, `!x | a`, `!x | b` and `x | !a | !b` define `x` as `a & b`.
//!
//! Variable elimination (`eliminate.rs`) asks for one, because it then needs fewer resolvents.
//! Under quantifiers, the other variables must be chosen no later than the defined one, that is, in
//! no higher `block`. Clauses are named by their indices in the simplifier's `Store`.

use alloc::vec::Vec;

use super::Store;
use crate::formula::{Lit, Var};

/// The columns of a truth table over six variables. Bit `r` of column `i` is bit `i` of `r`.
const COLUMNS: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

impl Store<'_> {
    /// Returns the clauses of a definition of `var`, if it finds one. `sides` are the clauses with
    /// the variable, and those with its negation.
    pub(super) fn definition(&mut self, var: Var, sides: &[Vec<u32>; 2]) -> Option<Vec<u32>> {
        let block = self.roles[var.index()].block;
        let is_early =
            |&index: &u32| self.clause(index).iter().all(|&lit| self.role(lit).block <= block);
        let [positive, negative] =
            [0, 1].map(|side| sides[side].iter().copied().filter(is_early).collect::<Vec<_>>());
        self.ticks += 16 * (sides[0].len() + sides[1].len()) as u64;
        self.conjunction(var.lit(true), &positive, &negative)
            .or_else(|| self.conjunction(var.lit(false), &negative, &positive))
            .or_else(|| {
                let all = self.resolvable(var, [positive, negative].concat());
                let positive = |&&index: &&u32| self.clause(index).contains(&var.lit(true));
                let tries =
                    all.iter().take(self.tuning.most_definition_tables).take_while(positive);
                (0..tries.count()).find_map(|first| self.by_table(var, &all, first))
            })
    }

    /// Drops from the `clauses` of `var` those that no table needs, which is usually all of them.
    /// A clause is of no use if none of the others has the negation of one of its literals, since
    /// that literal could simply be made true. Literals are compared by their codes modulo 64.
    fn resolvable(&self, var: Var, mut clauses: Vec<u32>) -> Vec<u32> {
        let bit = |lit: Lit| 1_u64 << (lit.code() % 64);
        let others = |index: u32| self.clause(index).iter().filter(|lit| lit.var() != var);
        clauses.retain(|&index| self.clause(index).len() <= COLUMNS.len() + 1);
        // Each pass may expose more such clauses, but the first two find nearly all.
        for _ in 0..2 {
            let present = clauses
                .iter()
                .flat_map(|&index| others(index))
                .fold(0, |bits, &lit| bits | bit(lit));
            clauses.retain(|&index| others(index).all(|&lit| present & bit(!lit) != 0));
        }
        clauses
    }

    /// Looks for `output <-> a & b & …`: a clause `output | !a | !b | …` among `with`, and for each
    /// input a binary clause `!output | a` among `against`. It prefers the fewest inputs.
    fn conjunction(&self, output: Lit, with: &[u32], against: &[u32]) -> Option<Vec<u32>> {
        let input_of = |&index: &u32| match *self.clause(index) {
            [a, b] => Some((if a == !output { b } else { a }, index)),
            _ => None,
        };
        let mut inputs: Vec<_> = against.iter().filter_map(input_of).collect();
        inputs.sort_unstable();
        let gates = with.iter().filter_map(|&index| {
            // Each literal of the long clause needs its binary clause, and `output` stands for the
            // long clause itself.
            let part = |&lit: &Lit| match inputs.binary_search_by_key(&!lit, |&(input, _)| input) {
                Ok(position) => Some(inputs[position].1),
                Err(_) => (lit == output).then_some(index),
            };
            self.clause(index).iter().map(part).collect::<Option<Vec<u32>>>()
        });
        gates.min_by_key(Vec::len)
    }

    /// Looks for a definition by any function of up to six inputs. Clauses define `var` if, with it
    /// left out, they cannot all hold: then every row of the inputs' truth table forces its value.
    /// It takes the clauses greedily, starting with the one at `first`.
    fn by_table(&self, var: Var, clauses: &[u32], first: usize) -> Option<Vec<u32>> {
        let (mut inputs, mut used) = (Vec::new(), Vec::new());
        // The rows in which no clause so far forces `var`.
        let mut open_rows = u64::MAX;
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
