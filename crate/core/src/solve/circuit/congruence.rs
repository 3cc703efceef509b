//! Congruence closure (Biere, Fazekas, Fleury and Froleyks): gates that compute the same function of
//! equal inputs have equal outputs, which makes further inputs equal. It collapses two copies of a
//! circuit into one, which clause learning alone can hardly do.

use alloc::{collections::VecDeque, vec, vec::Vec};
use core::mem;

use hashbrown::HashMap;

use super::{
    Conjunction, Pairs,
    tables::{MOST_INPUTS, Table, tables},
};
use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::Proof,
    work::Pace,
};

/// Units, and equivalences as two pairs each, that follow from `cnf` and `units`. They are in the
/// proof too. Expects sorted clauses, with no repeated variable.
pub(in crate::solve) async fn congruent_literals(
    cnf: &Cnf,
    units: &[Lit],
    proof: &mut Proof,
    pace: &Pace,
) -> Cnf {
    let pairs = Pairs::of(cnf, pace).await;
    let conjunctions = pairs.conjunctions(cnf, pace).await.into_iter().map(Gate::from);
    let gates = conjunctions.chain(tables(cnf, pace).await.into_iter().map(Gate::from));
    let mut closure = Closure::new(cnf.variable_count(), gates.collect());
    for &unit in units {
        closure.unite(unit, closure.truth);
    }
    for clause in cnf.clauses() {
        if let [a, b] = *clause
            && pairs.has(!a, !b)
        {
            closure.unite(a, !b);
        }
        pace.spend(4).await;
    }
    // A wide gate is read again for each of its inputs that is merged.
    let deadline = pace.now() + pace.tuning().congruence_ticks_a_literal * cnf.size() as u64;
    while let Some(gate) = closure.queue.pop_front().filter(|_| !closure.is_refuted) {
        closure.visit(gate as usize, proof);
        pace.spend(40 + 2 * closure.gates[gate as usize].inputs.len() as u64).await;
        if pace.now() > deadline {
            break;
        }
    }
    closure.derived
}

struct Gate {
    output: Lit,
    inputs: Vec<Lit>,
    /// As in [`Table`]. `None` for a conjunction.
    values: Option<u16>,
}

impl From<Conjunction> for Gate {
    fn from(Conjunction { output, inputs }: Conjunction) -> Self {
        Self { output, inputs, values: None }
    }
}

impl From<Table> for Gate {
    fn from(Table { output, inputs, values }: Table) -> Self {
        Self { output, inputs, values: Some(values) }
    }
}

/// What a gate computes, in a form that equal functions share.
#[derive(PartialEq, Eq, Hash)]
enum Function {
    Literal(Lit),
    /// It depends on each of these variables, and is false where they all are.
    Table(Vec<Var>, u16),
    Conjunction(Vec<Lit>),
}

struct Closure {
    gates: Vec<Gate>,
    /// A literal of one more variable than the clauses have, which stands for true.
    truth: Lit,
    /// A union-find forest: for each variable, a literal that equals its positive one.
    parents: Vec<Lit>,
    /// For a root, the gates with an input in its class.
    users: Vec<Vec<u32>>,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    /// The first gate that was found to compute a function, and the literal that has its value.
    known: HashMap<Function, (usize, Lit)>,
    derived: Cnf,
    is_refuted: bool,
}

impl Closure {
    fn new(variables: u32, gates: Vec<Gate>) -> Self {
        let mut users = vec![Vec::new(); variables as usize + 1];
        for (index, gate) in (0..).zip(&gates) {
            gate.inputs.iter().for_each(|input| users[input.var().index()].push(index));
        }
        Self {
            truth: Var::from_index(variables).lit(true),
            parents: (0..=variables).map(|index| Var::from_index(index).lit(true)).collect(),
            users,
            queue: (0..gates.len() as u32).collect(),
            is_queued: vec![true; gates.len()],
            gates,
            known: HashMap::new(),
            derived: Cnf::default(),
            is_refuted: false,
        }
    }

    fn parent(&self, lit: Lit) -> Lit {
        let parent = self.parents[lit.var().index()];
        if lit.is_positive() { parent } else { !parent }
    }

    fn root(&mut self, mut lit: Lit) -> Lit {
        while self.parent(lit) != lit {
            self.parents[lit.var().index()] = self.parent(self.parents[lit.var().index()]);
            lit = self.parent(lit);
        }
        lit
    }

    fn unite(&mut self, a: Lit, b: Lit) {
        let mut roots = [self.root(a), self.root(b)];
        roots.sort_by_key(|lit| {
            (lit.var() == self.truth.var(), self.users[lit.var().index()].len())
        });
        let [loser, winner] = roots;
        if loser.var() == winner.var() {
            return;
        }
        self.parents[loser.var().index()] = if loser.is_positive() { winner } else { !winner };
        for gate in mem::take(&mut self.users[loser.var().index()]) {
            self.users[winner.var().index()].push(gate);
            if !mem::replace(&mut self.is_queued[gate as usize], true) {
                self.queue.push_back(gate);
            }
        }
    }

    fn visit(&mut self, index: usize, proof: &mut Proof) {
        self.is_queued[index] = false;
        let (function, output) = self.function(index);
        let (twin, equal) = match function {
            Function::Literal(lit) => (index, lit),
            _ => *self.known.entry(function).or_insert((index, output)),
        };
        let [a, b] = [self.root(output), self.root(equal)];
        if a == b {
            return;
        }
        let mut cases = Vec::new();
        for gate in [index, twin].into_iter().filter(|_| proof.is_on()) {
            let variables = self.variables(gate);
            cases.extend(variables.iter().filter(|_| variables.len() <= MOST_INPUTS));
        }
        cases.sort_unstable();
        cases.dedup();
        let truth = self.truth;
        for clause in [[a, !b], [!a, b]].into_iter().filter(|clause| !clause.contains(&truth)) {
            let mut lits: Vec<_> = clause.into_iter().filter(|&lit| lit != !truth).collect();
            lits.dedup();
            prove_by_cases(&mut lits, &cases, proof);
            self.derived.add_clause(lits);
        }
        self.is_refuted = a == !b;
        self.unite(a, b);
    }

    /// The roots of the gate's inputs that are not constant, in ascending order.
    fn variables(&mut self, gate: usize) -> Vec<Var> {
        let mut variables: Vec<_> = self.inputs(gate).into_iter().map(Lit::var).collect();
        variables.retain(|&var| var != self.truth.var());
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    fn inputs(&mut self, gate: usize) -> Vec<Lit> {
        (0..self.gates[gate].inputs.len())
            .map(|at| self.root(self.gates[gate].inputs[at]))
            .collect()
    }

    /// With the gate's output, negated if that is what the function gives.
    fn function(&mut self, index: usize) -> (Function, Lit) {
        let (mut inputs, mut variables) = (self.inputs(index), self.variables(index));
        let (Gate { output, values, .. }, truth) = (&self.gates[index], self.truth);
        if variables.len() > MOST_INPUTS {
            inputs.retain(|&input| input != truth);
            let possible = Lit::normalised(&inputs).filter(|inputs| !inputs.contains(&!truth));
            return (possible.map_or(Function::Literal(!truth), Function::Conjunction), *output);
        }
        let value_at = |variables: &[Var], row: u32| {
            let holds = |input: &Lit| {
                let position = variables.iter().position(|&var| var == input.var());
                position.is_none_or(|at| row >> at & 1 == 1) == input.is_positive()
            };
            values.map_or(inputs.iter().all(holds), |values| {
                values >> inputs.iter().rev().fold(0, |row, lit| row << 1 | u32::from(holds(lit)))
                    & 1
                    == 1
            })
        };
        let table_over = |variables: &[Var]| {
            (0..1 << variables.len())
                .fold(0_u16, |table, row| table | u16::from(value_at(variables, row)) << row)
        };
        let (mut table, count, mut position) = (table_over(&variables), variables.len(), 0);
        variables.retain(|_| {
            let flip = 1 << position;
            position += 1;
            (0..1 << count).any(|row| (table >> row ^ table >> (row ^ flip)) & 1 == 1)
        });
        if variables.len() < count {
            table = table_over(&variables);
        }
        let is_negated = table & 1 == 1;
        if is_negated {
            table = !table & u16::MAX >> (16 - (1 << variables.len()));
        }
        let function = match variables[..] {
            [] => Function::Literal(!truth),
            [only] => Function::Literal(only.lit(true)),
            _ => Function::Table(variables, table),
        };
        (function, if is_negated { !*output } else { *output })
    }
}

/// Proves a clause that follows by propagation once `cases` all have values.
fn prove_by_cases(clause: &mut Vec<Lit>, cases: &[Var], proof: &mut Proof) {
    let Some((var, rest)) = cases.split_first() else { return proof.add(clause) };
    if clause.iter().any(|lit| lit.var() == *var) {
        return prove_by_cases(clause, rest, proof);
    }
    for value in [true, false] {
        clause.push(var.lit(value));
        prove_by_cases(clause, rest, proof);
        clause.pop();
    }
    proof.add(clause);
    for value in [true, false] {
        proof.delete(&[clause, &[var.lit(value)][..]].concat());
    }
}
