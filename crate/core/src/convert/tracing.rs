//! Which line of a model each clause comes from. A helper that several constraints share, and its
//! clauses, belong to the first.

use alloc::{collections::BTreeMap, format, string::String, vec, vec::Vec};

use super::{
    ConvertError,
    tseitin::{Apart, Notes, tseitin_apart_noted},
};
use crate::{
    formats::{Location, dimacs::writer, text::append},
    formula::{
        Body, Cnf, Formula, Lit, Problem,
        model::{Model, origins::Purpose},
    },
};

/// What one line of a model is grounded into.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineCost {
    /// That of the line's first constraint.
    pub location: Location,
    /// Ground constraints.
    pub constraints: usize,
    /// Those that spell its unknowns, and its helpers.
    pub variables: usize,
    /// Hard and soft.
    pub clauses: usize,
}

/// A problem's clauses, with the constraint that each of the hard ones and each helper belongs to.
struct Traced {
    apart: Apart,
    clause_owners: Vec<usize>,
    helper_owners: Vec<usize>,
}

/// Once a model is posed for `valid`, it is one constraint.
fn traceable(problem: &Problem) -> Option<(&Model, &Formula)> {
    let Body::Formula(formula) = &problem.body else { return None };
    Some((problem.model.as_deref().filter(|_| !problem.assumes_domains)?, formula))
}

fn traced(problem: &Problem, formula: &Formula) -> Result<Traced, ConvertError> {
    let mut notes = Notes::default();
    let apart = tseitin_apart_noted(problem, false, |weight| weight.is_some(), Some(&mut notes))?;
    let mut owners = vec![usize::MAX; formula.dag.node_count()];
    formula
        .constraints
        .iter()
        .enumerate()
        .rev()
        .for_each(|(index, line)| owners[line.root.index()] = index);
    for node in formula.dag.nodes().rev() {
        let owner = owners[node.index()];
        formula
            .dag
            .operands(node)
            .iter()
            .for_each(|operand| owners[operand.index()] = owner.min(owners[operand.index()]));
    }
    let helper_owners: Vec<_> = notes.gates.iter().map(|(node, ..)| owners[node.index()]).collect();
    let of_gates = notes
        .gates
        .iter()
        .zip(&helper_owners)
        .flat_map(|((.., clauses), &owner)| clauses.clone().map(move |_| owner));
    Ok(Traced { clause_owners: of_gates.chain(notes.demands).collect(), helper_owners, apart })
}

fn locations(model: &Model, formula: &Formula) -> Vec<Location> {
    Location::of_any(&model.program.text, formula.constraints.iter().map(|line| line.span.clone()))
}

/// In the order of the lines; nothing unless the problem is a model that is not posed for `valid`. An
/// argument is
/// [denied](Problem::denied) first.
pub fn line_costs(problem: &Problem) -> Result<Vec<LineCost>, ConvertError> {
    let problem = &*problem.denied();
    let Some((model, formula)) = traceable(problem) else {
        return Ok(Vec::new());
    };
    let (Traced { apart, clause_owners, helper_owners }, locations) =
        (traced(problem, formula)?, locations(model, formula));
    let mut costs = BTreeMap::new();
    let mut add = |location: &Location, [constraints, variables, clauses]: [usize; 3]| {
        let fresh =
            || LineCost { location: location.clone(), constraints: 0, variables: 0, clauses: 0 };
        let cost = costs.entry(location.line).or_insert_with(fresh);
        (cost.constraints, cost.variables, cost.clauses) =
            (cost.constraints + constraints, cost.variables + variables, cost.clauses + clauses);
    };
    let arrays = &model.unknowns.arrays;
    for (array, location) in arrays
        .iter()
        .zip(Location::of_any(&model.program.text, arrays.iter().map(|own| own.span.clone())))
    {
        add(&location, [0, array.cells.len() * array.spelling.width(), 0]);
    }
    let is_stated = |&index: &usize| {
        model.origins.list.get(index).is_none_or(|own| own.purpose == Purpose::Stated)
    };
    (0..locations.len()).filter(is_stated).for_each(|index| add(&locations[index], [1, 0, 0]));
    helper_owners.iter().for_each(|&owner| add(&locations[owner], [0, 1, 0]));
    clause_owners
        .iter()
        .chain(&apart.constraints)
        .for_each(|&owner| add(&locations[owner], [0, 0, 1]));
    Ok(costs.into_values().collect())
}

/// A model's hard clauses, in the order of the constraints that they come from.
pub struct TracedClauses<'a> {
    model: &'a Model,
    cnf: Cnf,
    /// The constraint of each, and its position in `cnf`.
    order: Vec<(usize, usize)>,
    locations: Vec<Location>,
}

impl<'a> TracedClauses<'a> {
    /// `None` unless the problem is a model that is not posed for `valid`. An argument should be
    /// [denied](Problem::denied) first.
    pub fn of(problem: &'a Problem) -> Result<Option<Self>, ConvertError> {
        let Some((model, formula)) = traceable(problem) else { return Ok(None) };
        let Traced { apart, clause_owners, .. } = traced(problem, formula)?;
        let mut order = Vec::from_iter(clause_owners.into_iter().zip(0..));
        order.sort_unstable();
        Ok(Some(Self { model, cnf: apart.required, order, locations: locations(model, formula) }))
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.order.len()
    }

    /// Variables after the model's own are helpers.
    pub fn clause(&self, index: usize) -> &[Lit] {
        self.cnf.clause(self.order[index].1)
    }

    /// Where a clause is from, as in `line 7, with r = 3`.
    pub fn origin(&self, index: usize) -> String {
        let (owner, _) = self.order[index];
        self.model.describe(owner, self.locations[owner].line)
    }

    /// With a comment wherever the origin changes.
    pub(super) fn dimacs(&self) -> String {
        let mut text = format!("p cnf {} {}\n", self.cnf.variable_count(), self.count());
        let mut last = String::new();
        for index in 0..self.count() {
            let is_first = index == 0 || self.order[index - 1].0 != self.order[index].0;
            if let Some(origin) = is_first.then(|| self.origin(index)).filter(|own| *own != last) {
                append!(text, "c {origin}\n");
                last = origin;
            }
            writer::push_line(&mut text, self.clause(index).iter().copied());
        }
        text
    }
}
