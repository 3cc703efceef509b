use alloc::{boxed::Box, string::String, vec::Vec};
use core::ops::Range;

use super::{Cnf, Dag, Names, NodeId, Op, Quantifier, Var};

/// An input, whatever its format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The user's variables. The body has no others.
    pub names: Names,
    /// Quantifiers over the whole body, outermost first.
    pub prefix: Vec<(Quantifier, Var)>,
    /// What must hold.
    pub body: Body,
    /// The variables over which models are counted, in ascending order, if not all of them.
    pub projection: Option<Vec<Var>>,
}

/// The constraints of a problem, in the shape in which they were written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Body {
    /// From the formula language.
    Formula(Box<Formula>),
    /// From DIMACS.
    Cnf(Cnf),
}

/// Constraints over one shared graph.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Formula {
    /// Every subformula.
    pub dag: Dag,
    /// The subformulas named by `let`, in order.
    pub definitions: Vec<(String, NodeId)>,
    /// The lines of the input, in order.
    pub constraints: Vec<Constraint>,
}

/// One line of a formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constraint {
    /// What should hold.
    pub root: NodeId,
    /// The cost of breaking a soft constraint; `None` for a hard one.
    pub weight: Option<u64>,
    /// Where it stands in the text, in bytes of UTF-8.
    pub span: Range<usize>,
}

impl Formula {
    /// The roots of the constraints that must hold.
    pub fn hard_roots(&self) -> impl Iterator<Item = NodeId> {
        self.constraints.iter().filter(|line| line.weight.is_none()).map(|line| line.root)
    }
}

impl Problem {
    /// Whether a quantifier stands anywhere in the input.
    pub fn is_quantified(&self) -> bool {
        !self.prefix.is_empty()
            || matches!(&self.body, Body::Formula(formula)
                if formula.dag.nodes().any(|node| matches!(formula.dag.op(node), Op::Quantify(..))))
    }

    /// Whether any constraint is soft.
    pub fn is_weighted(&self) -> bool {
        matches!(&self.body, Body::Formula(formula)
            if formula.constraints.iter().any(|line| line.weight.is_some()))
    }

    /// How many constraints or clauses there are.
    pub fn constraint_count(&self) -> usize {
        match &self.body {
            Body::Formula(formula) => formula.constraints.len(),
            Body::Cnf(cnf) => cnf.clause_count(),
        }
    }
}

impl From<Cnf> for Problem {
    fn from(cnf: Cnf) -> Self {
        let names = Names::numbered(cnf.variable_count());
        Self { names, prefix: Vec::new(), body: Body::Cnf(cnf), projection: None }
    }
}
