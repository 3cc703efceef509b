//! What a [`Problem`] keeps of the model that it was grounded from. The language is described for
//! users in docs/models.md.

mod figure;
pub(crate) mod origins;
pub(crate) mod syntax;
mod unknowns;

use alloc::{format, string::String, sync::Arc, vec::Vec};

use core::fmt;

use num_bigint::{BigInt, BigUint};

pub use self::{
    figure::{Figure, Graph, GraphEdge, GraphNode, Grid},
    unknowns::{Unknowns, Value},
};
pub(crate) use unknowns::{Array, Spelling};

use self::{
    origins::{Origins, Purpose},
    syntax::Program,
};
use super::{Body, Constraint, NodeId, Op, Problem, Task, Var};

/// A text with `param` and `var` lines, after grounding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Model {
    /// What a solution gives values to.
    pub unknowns: Unknowns,
    /// Those that are written as a plain number, and those that have been set.
    pub parameters: Vec<Parameter>,
    /// From `minimize` or `maximize`.
    pub objective: Option<Objective>,
    /// From `show`, or else one for each array of up to two indices.
    pub figures: Vec<Figure>,
    /// The unknowns that a constraint fixes outright, by their positions.
    pub givens: Vec<(u32, Value)>,
    pub(crate) program: Program,
    pub(crate) origins: Origins,
    /// The work of running its loops, in ticks.
    pub(crate) operations: usize,
}

/// `param n = 8`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Parameter {
    /// Its name.
    pub name: String,
    /// Its value in the text, which [`Hints::set`](crate::formats::Hints::set) may have replaced.
    /// `None` if the text works it out.
    pub written: Option<i64>,
}

/// An objective is grounded into soft constraints, whose cost is its distance from `ideal`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Objective {
    /// Whether more is better.
    pub maximises: bool,
    pub(crate) ideal: i128,
}

impl Objective {
    /// The objective, in the user's own sign, of a solution with this cost.
    pub fn at(&self, cost: &BigUint) -> BigInt {
        let cost = BigInt::from(cost.clone());
        self.ideal + if self.maximises { -cost } else { cost }
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "the objective is {} {} the cost",
            self.ideal,
            if self.maximises { "minus" } else { "plus" }
        )
    }
}

/// The second model of a comparison, and for each of its variables the one of the first with its name.
pub(crate) type Rival = (Arc<Model>, Vec<Var>);

impl Model {
    /// Names a ground constraint or premise that stands on `line`, as in `line 7, with r = 3`.
    pub fn describe(&self, constraint: usize, line: usize) -> String {
        match self.origins.describe(constraint, &self.program.slots) {
            Some(choices) => format!("line {line}, with {choices}"),
            None => format!("line {line}"),
        }
    }

    /// How many ground constraints the text states. Domains and an objective are not among them.
    pub fn stated_constraints(&self) -> usize {
        self.origins.list.iter().filter(|origin| origin.purpose == Purpose::Stated).count()
    }
}

impl Problem {
    /// That of its model, if it has one.
    pub fn objective(&self) -> Option<&Objective> {
        self.model.as_ref()?.objective.as_ref()
    }

    /// For a model: the problem whose solutions show that it is not valid. Its premises stay
    /// constraints of their own, which takes far fewer helpers than negating the whole.
    pub(crate) fn counterexamples(&self) -> Option<Self> {
        let posed = self.given_domains();
        let Body::Formula(formula) = &posed.as_ref().unwrap_or(self).body else { return None };
        let mut dag = self.model.is_some().then(|| formula.dag.clone())?;
        let whole = dag.all(&Vec::from_iter(formula.hard_roots()));
        let root = dag.being(whole, false);
        Some(Self::of_root(self.names.clone(), dag, root))
    }

    /// Whether the constraint goes without saying: it is a premise of every question, and no part of
    /// a conflict.
    pub(crate) fn is_background(&self, constraint: usize) -> bool {
        let origin = self.model.as_ref().and_then(|model| model.origins.list.get(constraint));
        !self.assumes_domains && origin.is_some_and(|origin| origin.purpose == Purpose::Background)
    }

    /// For a model that is no argument: that proper values satisfy its constraints.
    pub(super) fn given_domains(&self) -> Option<Self> {
        let Body::Formula(formula) = &self.body else { return None };
        if self.argument.is_some()
            || !(0..formula.constraints.len()).any(|own| self.is_background(own))
        {
            return None;
        }
        let (mut formula, mut sides) = (formula.clone(), [Vec::new(), Vec::new()]);
        for (index, line) in formula.constraints.iter().enumerate() {
            sides[usize::from(!self.is_background(index))]
                .extend(line.weight.is_none().then_some(line.root));
        }
        let sides = sides.map(|roots| formula.dag.all(&roots));
        let root = formula.dag.add(Op::Implies, &sides);
        formula.constraints.retain(|line| line.weight.is_some());
        formula.constraints.insert(0, Constraint { root, weight: None, span: 0..0 });
        Some(Self { assumes_domains: true, ..self.with_body(Body::Formula(formula)) })
    }

    /// Rules out an assignment, so that `task` finds another solution, or another counterexample. It
    /// does nothing unless the input is a formula or a model.
    pub fn exclude(&mut self, values: &[bool], task: Task) {
        if let Some(posed) = self.posed_for(task) {
            *self = posed;
        }
        let Body::Formula(formula) = &mut self.body else { return };
        let lits = (0..self.names.count())
            .zip(values)
            .map(|(var, &value)| Var::from_index(var).lit(!value));
        let differences: Vec<NodeId> = lits.map(|lit| formula.dag.literal(lit)).collect();
        let differs = formula.dag.any(&differences);
        if task != Task::Valid {
            return formula.constraints.push(Constraint {
                root: differs,
                weight: None,
                span: 0..0,
            });
        }
        for line in formula.constraints.iter_mut().filter(|line| line.weight.is_none()) {
            line.root = formula.dag.add(Op::Implies, &[differs, line.root]);
        }
    }
}
