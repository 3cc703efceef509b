//! Tseitin's transformation: one helper variable for each shared subformula, and a few clauses
//! that define it. The result grows linearly and has exactly one model for each model of the input.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{
    ConvertError,
    cardinality::{self, Cell},
    gates::{Gates, Wire},
    polarity::{self, BOTH, Polarities},
};
use crate::formula::{Body, Cnf, Dag, Formula, Lit, NodeId, Op, Problem, Var};

/// Clauses for "every hard constraint holds". The user's variables come first; the rest are helpers.
pub fn tseitin(problem: &Problem) -> Result<Cnf, ConvertError> {
    match plain_body(problem)? {
        Body::Cnf(cnf) => Ok(cnf.clone()),
        _ => Ok(tseitin_apart(problem, false, |_| false)?.required),
    }
}

/// A problem's clauses, with some of its constraints set apart as one clause each.
#[derive(Default)]
pub(crate) struct Apart {
    /// The other hard constraints, and the definitions of all helper variables.
    pub required: Cnf,
    /// Each holds exactly when its constraint does. A constraint that is plainly true has none.
    pub clauses: Cnf,
    /// For each of those, the index of its constraint.
    pub constraints: Vec<usize>,
}

/// Sets apart the constraints whose weight `is_apart`, but never the domains of a model.
pub(crate) fn tseitin_apart(
    problem: &Problem,
    clauses_are_soft: bool,
    is_apart: fn(Option<u64>) -> bool,
) -> Result<Apart, ConvertError> {
    tseitin_apart_noted(problem, clauses_are_soft, is_apart, None)
}

pub(super) fn tseitin_apart_noted(
    problem: &Problem,
    clauses_are_soft: bool,
    is_apart: fn(Option<u64>) -> bool,
    mut notes: Option<&mut Notes>,
) -> Result<Apart, ConvertError> {
    let weight = |index| problem.weight(index, clauses_are_soft);
    let mut apart = Apart { required: Cnf::new(problem.names.count()), ..Apart::default() };
    let Body::Formula(formula) = plain_body(problem)? else {
        for (index, clause) in problem.body.clauses().into_iter().flat_map(Cnf::clauses).enumerate()
        {
            if is_apart(weight(index)) {
                apart.clauses.add_clause(clause.iter().copied());
                apart.constraints.push(index);
            } else if weight(index).is_none() {
                apart.required.add_clause(clause.iter().copied());
            }
        }
        return Ok(apart);
    };

    let dag = &formula.dag;
    let is_apart = |index: usize| is_apart(weight(index)) && !problem.is_background(index);
    let demands = top_demands(formula, |index| !is_apart(index));
    let lines = formula.constraints.iter().enumerate().filter(|&(index, _)| is_apart(index));
    let lines: Vec<_> = lines.map(|(index, line)| Demand::whole(dag, line.root, index)).collect();
    let all_demands = demands.iter().chain(&lines);
    let mut gates = Gates::new(problem.names.count());
    let in_clauses =
        all_demands.flat_map(|demand| demand.disjuncts(dag)).map(|(node, _)| (node, BOTH));
    let wires = define_as_used(&mut gates, dag, in_clauses, notes.as_deref_mut())?;

    for demand in &demands {
        let before = gates.cnf.clause_count();
        gates.require_any(demand.wires(dag, &wires));
        if let Some(notes) = notes.as_mut().filter(|_| gates.cnf.clause_count() > before) {
            notes.demands.push(demand.constraint as usize);
        }
    }
    for demand in &lines {
        if let Some(clause) = gates.clause_of(demand.wires(dag, &wires)) {
            apart.clauses.add_clause(clause.iter().copied());
            apart.constraints.push(demand.constraint as usize);
        }
    }
    Ok(Apart { required: gates.cnf, ..apart })
}

/// Clauses for "some hard constraint fails", whose models are the counterexamples to validity.
pub fn tseitin_negated(problem: &Problem) -> Result<Cnf, ConvertError> {
    if let Some(counterexamples) = problem.counterexamples() {
        return tseitin(&counterexamples);
    }
    let mut gates = Gates::new(problem.names.count());
    let failure = |clause: &[Lit]| !gates.or(clause.iter().copied().map(Wire::Lit));
    let failures: Vec<Wire> = match plain_body(problem)? {
        Body::Cnf(cnf) => cnf.clauses().map(failure).collect(),
        Body::Weighted(weighted) => weighted.hard_clauses().map(failure).collect(),
        Body::Formula(formula) => {
            let wires = define(&mut gates, &formula.dag, formula.hard_roots())?;
            formula.hard_roots().map(|root| !wires[root.index()]).collect()
        }
    };
    gates.require_any(failures);
    Ok(gates.cnf)
}

fn plain_body(problem: &Problem) -> Result<&Body, ConvertError> {
    if problem.prefix.is_empty() { Ok(&problem.body) } else { Err(ConvertError::Quantified) }
}

/// A node that must have a value, and that makes one clause.
struct Demand {
    node: NodeId,
    value: bool,
    /// The index of the constraint that asks for it first.
    constraint: u32,
}

impl Demand {
    /// That `root` holds, even if it is a conjunction.
    fn whole(dag: &Dag, root: NodeId, constraint: usize) -> Self {
        let constraint = constraint as u32;
        match dag.op(root) {
            Op::Not => Self { node: dag.operands(root)[0], value: false, constraint },
            _ => Self { node: root, value: true, constraint },
        }
    }

    fn wires<'a>(&'a self, dag: &'a Dag, wires: &'a [Wire]) -> impl Iterator<Item = Wire> + 'a {
        self.disjuncts(dag).map(|(node, value)| wires[node.index()].being(value))
    }

    /// The nodes of that clause, each with the value that satisfies it.
    fn disjuncts<'a>(&'a self, dag: &'a Dag) -> impl Iterator<Item = (NodeId, bool)> + 'a {
        match (dag.op(self.node), self.value) {
            (op @ Op::And, false) | (op @ (Op::Or | Op::Implies), true) => {
                operand_values(op, dag.operands(self.node), self.value)
            }
            _ => operand_values(Op::Or, core::slice::from_ref(&self.node), self.value),
        }
    }
}

/// Passes `value` down to the operands; the premise of an implication gets the opposite.
fn operand_values(
    op: Op,
    operands: &[NodeId],
    value: bool,
) -> impl DoubleEndedIterator<Item = (NodeId, bool)> {
    let flips = move |position| op == Op::Not || (op == Op::Implies && position == 0);
    operands.iter().enumerate().map(move |(position, &node)| (node, value != flips(position)))
}

/// Splits the conjunctions at the top of the hard constraints that are wanted, so that input which is
/// already clauses needs no helpers.
fn top_demands(
    Formula { dag, constraints, .. }: &Formula,
    is_wanted: impl Fn(usize) -> bool,
) -> Vec<Demand> {
    let mut seen = vec![[false; 2]; dag.node_count()];
    let mut demands = Vec::new();
    let hard = (0..constraints.len())
        .filter(|&index| constraints[index].weight.is_none() && is_wanted(index));
    let mut pending: Vec<_> =
        hard.rev().map(|index| (constraints[index].root, true, index as u32)).collect();
    while let Some((node, value, constraint)) = pending.pop() {
        if core::mem::replace(&mut seen[node.index()][usize::from(value)], true) {
            continue;
        }
        match (dag.op(node), value) {
            (op @ Op::Not, _) | (op @ Op::And, true) | (op @ (Op::Or | Op::Implies), false) => {
                let operands = operand_values(op, dag.operands(node), value).rev();
                pending.extend(operands.map(|(node, value)| (node, value, constraint)));
            }
            _ => demands.push(Demand { node, value, constraint }),
        }
    }
    demands
}

/// What helpers stand for, for a reader of the clauses.
#[derive(Default)]
pub(super) struct Notes {
    /// Each node that took helpers, its wire, and the indices of its clauses.
    pub gates: Vec<(NodeId, Wire, Range<usize>)>,
    pub cells: Vec<(Var, NodeId, Cell)>,
    /// For each clause after those of the gates, the index of its constraint.
    pub demands: Vec<usize>,
}

/// The hard constraints, with notes. With `is_full` off, each gate is defined only in the
/// directions in which it is used (Plaisted and Greenbaum).
pub(super) fn tseitin_noted(
    formula: &Formula,
    variables: u32,
    is_full: bool,
) -> Result<(Cnf, Notes), ConvertError> {
    let (dag, mut notes) = (&formula.dag, Notes::default());
    let demands = top_demands(formula, |_| true);
    let mut gates = Gates::new(variables);
    let uses = demands.iter().flat_map(|demand| demand.disjuncts(dag));
    let uses = uses.map(|(node, value)| (node, if is_full { BOTH } else { [!value, value] }));
    let wires = define_as_used(&mut gates, dag, uses, Some(&mut notes))?;
    demands.iter().for_each(|demand| gates.require_any(demand.wires(dag, &wires)));
    Ok((gates.cnf, notes))
}

/// Builds the gates under `roots`. The result has a wire for each node; only those are meaningful.
fn define(
    gates: &mut Gates,
    dag: &Dag,
    roots: impl Iterator<Item = NodeId>,
) -> Result<Vec<Wire>, ConvertError> {
    define_as_used(gates, dag, roots.map(|root| (root, BOTH)), None)
}

fn define_as_used(
    gates: &mut Gates,
    dag: &Dag,
    uses: impl Iterator<Item = (NodeId, Polarities)>,
    mut notes: Option<&mut Notes>,
) -> Result<Vec<Wire>, ConvertError> {
    let polarities = polarity::of_nodes(dag, uses);
    let needed_nodes = || dag.nodes().filter(|node| polarities[node.index()] != [false; 2]);
    cardinality::admit(dag, needed_nodes())?;

    let mut wires = vec![Wire::Const(false); dag.node_count()];
    let mut inputs = Vec::new();
    for node in needed_nodes() {
        inputs.clear();
        inputs.extend(dag.operands(node).iter().map(|operand| wires[operand.index()]));
        let first_clause = gates.cnf.clause_count();
        gates.polarities = polarities[node.index()];
        let wire = match dag.op(node) {
            Op::Const(value) => Wire::Const(value),
            Op::Var(var) => Wire::Lit(var.lit(true)),
            Op::Not => !inputs[0],
            Op::And => gates.and(inputs.iter().copied()),
            Op::Or => gates.or(inputs.iter().copied()),
            Op::Implies => gates.or([!inputs[0], inputs[1]]),
            Op::Xor => gates.xor(inputs[0], inputs[1]),
            Op::Iff => gates.xor(inputs[0], !inputs[1]),
            Op::Count(relation, bound) => {
                gates.polarities = BOTH;
                let note = |var, cell| {
                    notes.iter_mut().for_each(|notes| notes.cells.push((var, node, cell)))
                };
                cardinality::encode(gates, (relation, bound), &inputs, note)
            }
            Op::Quantify(..) => return Err(ConvertError::Quantified),
        };
        wires[node.index()] = wire;
        if let Some(notes) = notes.as_mut().filter(|_| gates.cnf.clause_count() > first_clause) {
            notes.gates.push((node, wire, first_clause..gates.cnf.clause_count()));
        }
    }
    Ok(wires)
}
