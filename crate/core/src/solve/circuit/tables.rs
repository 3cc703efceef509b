//! Finds gates of up to four inputs among clauses, as truth tables. That covers xor, if-then-else
//! and majority alike. Congruence closure (`congruence.rs`) compares the gates.
//!
//! Take a few variables, a *scope*. Each clause over them forbids some *rows* of their truth table:
//! `a | !b` forbids those where `a` is false and `b` true. One of the variables is an output if,
//! for all values of the others, at least one of its two values is forbidden.
//!
//! In the number of a row, bit `i` is the value of variable `i` of the scope. A set of rows is an
//! integer with a bit for each. Work is counted in *ticks*, each about one visit to a clause. They
//! are reported to the `yielder`, which may pause the run at any `await`.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use crate::{
    formula::{Cnf, Lit, Var},
    work::Yielder,
};

pub(super) const MOST_INPUTS: usize = 4;

/// Bit `row` of `values` is the output where input `i` has the value of bit `i` of `row`.
pub(super) struct Table {
    pub output: Lit,
    pub inputs: Vec<Lit>,
    pub values: u16,
}

/// Two to five variables in ascending order, as their DIMACS numbers, padded with 0.
type Scope = [u32; MOST_INPUTS + 1];

fn scope_of(variables: impl Iterator<Item = Var>) -> Scope {
    let mut scope = Scope::default();
    scope.iter_mut().zip(variables).for_each(|(place, var)| *place = var.to_dimacs());
    scope
}

fn variables_of(scope: Scope) -> impl Iterator<Item = Var> {
    scope.into_iter().filter_map(|number| number.checked_sub(1)).map(Var::from_index)
}

/// Notes that `clause` forbids a row of its scope. Returns the scope if that is its second row.
fn forbid(clause: &[Lit], forbidden: &mut HashMap<Scope, u32>) -> Option<Scope> {
    let row = clause.iter().rev().fold(0, |row, lit| row << 1 | u32::from(!lit.is_positive()));
    let scope = scope_of(clause.iter().map(|lit| lit.var()));
    let rows = forbidden.entry(scope).or_default();
    let is_second = rows.count_ones() == 1 && *rows != 1 << row;
    *rows |= 1 << row;
    is_second.then_some(scope)
}

/// Returns the gates that it finds in `cnf`, whose clauses must be sorted.
pub(super) async fn tables(cnf: &Cnf, yielder: &Yielder) -> Vec<Table> {
    // For each scope, the rows that the clauses over exactly its variables forbid.
    let mut forbidden: HashMap<Scope, u32> = HashMap::new();
    // A scope is worth a look once it has a second clause. With one, it could only be an and-gate,
    // and those are found elsewhere.
    let mut scopes = Vec::new();
    for clause in cnf.clauses().filter(|clause| (3..=MOST_INPUTS + 1).contains(&clause.len())) {
        scopes.extend(forbid(clause, &mut forbidden));
        yielder.spend(12).await;
    }
    // There may be millions of binary clauses, and only those within a scope can matter.
    let mut is_in_scope = vec![false; cnf.variable_count() as usize];
    scopes.iter().copied().flat_map(variables_of).for_each(|var| is_in_scope[var.index()] = true);
    for clause in cnf.clauses().filter(|clause| clause.len() == 2) {
        if clause.iter().all(|lit| is_in_scope[lit.var().index()]) {
            forbid(clause, &mut forbidden);
        }
        yielder.spend(4).await;
    }
    add_unions(&mut scopes, &forbidden, yielder).await;
    let mut gates = Vec::new();
    for scope in scopes {
        let variables: Vec<Var> = variables_of(scope).collect();
        let rows = forbidden_within(&variables, &forbidden);
        let gate_of = |output: usize| table(&variables, output, rows[output]);
        gates.extend((0..variables.len()).filter_map(gate_of));
        yielder.spend(8 << variables.len()).await;
    }
    gates
}

/// Adds scopes of four variables. No clause of an if-then-else or a majority has all four, but two
/// scopes of three that share two variables do.
async fn add_unions(scopes: &mut Vec<Scope>, forbidden: &HashMap<Scope, u32>, yielder: &Yielder) {
    // For two variables, those that they have been seen in a scope of three with.
    let mut thirds: HashMap<[u32; 2], Vec<u32>> = HashMap::new();
    for index in 0..scopes.len() {
        let [a, b, c, 0, _] = scopes[index] else { continue };
        // Four clauses over three variables may be a whole xor-gate, which needs no fourth
        // variable.
        if forbidden[&scopes[index]].count_ones() > 3 {
            continue;
        }
        for (pair, third) in [([a, b], c), ([a, c], b), ([b, c], a)] {
            let others = thirds.entry(pair).or_default();
            for &other in others.iter().take(yielder.tuning().most_gate_partners) {
                let mut union = [a, b, c, other, 0];
                union[..4].sort_unstable();
                scopes.push(union);
            }
            others.push(third);
        }
        yielder.spend(60).await;
    }
    scopes.sort_unstable();
    scopes.dedup();
}

/// Returns, for each of `variables`, the rows of their truth table that are forbidden by clauses
/// which have that variable and none from outside.
fn forbidden_within(variables: &[Var], forbidden: &HashMap<Scope, u32>) -> [u32; MOST_INPUTS + 1] {
    let all_rows = 0..1_u32 << variables.len();
    let mut by_variable = [0; MOST_INPUTS + 1];
    for subset in all_rows.clone().filter(|subset| subset.count_ones() >= 2) {
        let positions = || (0..variables.len()).filter(|position| subset >> position & 1 == 1);
        let Some(of_subset) = forbidden.get(&scope_of(positions().map(|at| variables[at]))) else {
            continue;
        };
        // A row is forbidden if its values for the subset are.
        let mut rows = 0;
        for row in all_rows.clone() {
            let subset_row = positions().rev().fold(0, |bits, at| bits << 1 | row >> at & 1);
            rows |= (of_subset >> subset_row & 1) << row;
        }
        positions().for_each(|at| by_variable[at] |= rows);
    }
    by_variable
}

/// Returns the gate whose output is `variables[output]`, if the `forbidden` rows make that one.
fn table(variables: &[Var], output: usize, forbidden: u32) -> Option<Table> {
    let mut values = 0;
    for row in 0..1_u32 << (variables.len() - 1) {
        // This spreads the inputs' bits to make room for a 0 at the output's position.
        let with_false = row >> output << (output + 1) | row & ((1 << output) - 1);
        let [must_hold, must_fail] =
            [with_false, with_false | 1 << output].map(|row| forbidden >> row & 1 == 1);
        if !must_hold && !must_fail {
            return None;
        }
        values |= u16::from(!must_fail) << row;
    }
    let mut inputs: Vec<_> = variables.iter().map(|var| var.lit(true)).collect();
    Some(Table { output: inputs.remove(output), inputs, values })
}
