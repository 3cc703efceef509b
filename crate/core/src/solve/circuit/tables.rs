//! Gates of up to four inputs as truth tables, which covers xor, if-then-else and majority alike.
//! A variable is an output if the clauses over it and the inputs never leave it both values.

use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::{
    formula::{Cnf, Lit, Var},
    work::Pace,
};

pub(super) const MOST_INPUTS: usize = 4;

/// Bit `row` of `values` is the output where input `i` has the value of bit `i` of `row`.
pub(super) struct Table {
    pub output: Lit,
    pub inputs: Vec<Lit>,
    pub values: u16,
}

/// Two to five variables in ascending order, and then `None`.
type Scope = [Option<Var>; MOST_INPUTS + 1];

fn scope_of(variables: impl Iterator<Item = Var>) -> Scope {
    let mut scope = Scope::default();
    scope.iter_mut().zip(variables).for_each(|(place, var)| *place = Some(var));
    scope
}

/// Expects sorted clauses.
pub(super) async fn tables(cnf: &Cnf, pace: &Pace) -> Vec<Table> {
    // The rows that the clauses over exactly these variables forbid.
    let mut forbidden: HashMap<Scope, u32> = HashMap::new();
    // One clause makes no gate but a conjunction, which is found elsewhere.
    let mut scopes = Vec::new();
    for clause in cnf.clauses().filter(|clause| (2..=MOST_INPUTS + 1).contains(&clause.len())) {
        let row = clause.iter().rev().fold(0, |row, lit| row << 1 | u32::from(!lit.is_positive()));
        let scope = scope_of(clause.iter().map(|lit| lit.var()));
        let rows = forbidden.entry(scope).or_default();
        if clause.len() > 2 && rows.count_ones() == 1 && *rows != 1 << row {
            scopes.push(scope);
        }
        *rows |= 1 << row;
        pace.spend(12).await;
    }
    add_unions(&mut scopes, &forbidden, pace).await;
    let mut gates = Vec::new();
    for scope in scopes {
        let variables: Vec<Var> = scope.into_iter().flatten().collect();
        let rows = forbidden_within(&variables, &forbidden);
        gates.extend(
            (0..variables.len()).filter_map(|output| table(&variables, output, rows[output])),
        );
        pace.spend(8 << variables.len()).await;
    }
    gates
}

/// No clause of an if-then-else or a majority has all four variables, but two triples that share a
/// pair do.
async fn add_unions(scopes: &mut Vec<Scope>, forbidden: &HashMap<Scope, u32>, pace: &Pace) {
    let mut thirds: HashMap<[Var; 2], Vec<Var>> = HashMap::new();
    for index in 0..scopes.len() {
        let [Some(a), Some(b), Some(c), None, _] = scopes[index] else { continue };
        if forbidden[&scopes[index]].count_ones() > 3 {
            continue;
        }
        for (pair, third) in [([a, b], c), ([a, c], b), ([b, c], a)] {
            let others = thirds.entry(pair).or_default();
            for &other in others.iter().take(pace.tuning().most_gate_partners) {
                let mut union = [a, b, c, other];
                union.sort_unstable();
                scopes.push(scope_of(union.into_iter()));
            }
            others.push(third);
        }
        pace.spend(60).await;
    }
    scopes.sort_unstable();
    scopes.dedup();
}

/// For each variable, the rows that its own clauses among `variables` forbid.
fn forbidden_within(variables: &[Var], forbidden: &HashMap<Scope, u32>) -> [u32; MOST_INPUTS + 1] {
    let all_rows = 0..1_u32 << variables.len();
    let mut by_variable = [0; MOST_INPUTS + 1];
    for subset in all_rows.clone().filter(|subset| subset.count_ones() >= 2) {
        let positions = || (0..variables.len()).filter(|position| subset >> position & 1 == 1);
        let Some(own) = forbidden.get(&scope_of(positions().map(|at| variables[at]))) else {
            continue;
        };
        let mut rows = 0;
        for row in all_rows.clone() {
            let own_row = positions().rev().fold(0, |own_row, at| own_row << 1 | row >> at & 1);
            rows |= (own >> own_row & 1) << row;
        }
        positions().for_each(|at| by_variable[at] |= rows);
    }
    by_variable
}

fn table(variables: &[Var], output: usize, forbidden: u32) -> Option<Table> {
    let mut values = 0;
    for row in 0..1_u32 << (variables.len() - 1) {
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
