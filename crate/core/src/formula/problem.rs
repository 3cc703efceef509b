use alloc::{boxed::Box, string::String, sync::Arc, vec, vec::Vec};
use core::ops::Range;

use num_bigint::BigUint;

use super::{
    Argument, Cnf, Dag, Names, NodeId, Op, Quantifier, Task, Var, WeightedCnf, Weights,
    model::{Model, Rival},
};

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
    /// The premises and the conclusion, if the input asks whether one follows from the others.
    pub argument: Option<Box<Argument>>,
    /// What `count` multiplies its result by, for variables that a preprocessor took out.
    pub multiplier: Option<BigUint>,
    /// The weights of literals, with which `count` also gives a weighted count.
    pub weights: Option<Arc<Weights>>,
    /// What it was grounded from, if it was.
    pub model: Option<Arc<Model>>,
    /// Whether its one hard constraint says that the domains of that model imply something.
    pub(crate) assumes_domains: bool,
    /// The model that it is said to imply.
    pub(crate) rival: Option<Box<Rival>>,
    /// Whether its "for all" only declares the variables, as in a proof assistant.
    pub(crate) is_theorem: bool,
}

/// The constraints of a problem, in the shape in which they were written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Body {
    /// From the formula language and QCIR.
    Formula(Box<Formula>),
    /// From DIMACS and QDIMACS.
    Cnf(Cnf),
    /// From WCNF.
    Weighted(WeightedCnf),
}

impl From<Formula> for Body {
    fn from(formula: Formula) -> Self {
        Self::Formula(formula.into())
    }
}

impl Body {
    /// Every clause, hard or soft, if the input is clauses.
    pub fn clauses(&self) -> Option<&Cnf> {
        match self {
            Self::Formula(_) => None,
            Self::Cnf(cnf) => Some(cnf),
            Self::Weighted(weighted) => Some(weighted.cnf()),
        }
    }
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
    pub(crate) fn new(names: Names, body: Body) -> Self {
        let (prefix, projection, argument, multiplier, weights, model, rival) = Default::default();
        let (assumes_domains, is_theorem) = (false, false);
        Self {
            names,
            prefix,
            body,
            projection,
            argument,
            multiplier,
            weights,
            model,
            assumes_domains,
            rival,
            is_theorem,
        }
    }

    /// With the same variables and weights, and from the same model.
    pub(crate) fn with_body(&self, body: Body) -> Self {
        Self {
            model: self.model.clone(),
            weights: self.weights.clone(),
            ..Self::new(self.names.clone(), body)
        }
    }

    /// Whether a quantifier stands anywhere in the input.
    pub fn is_quantified(&self) -> bool {
        !self.prefix.is_empty()
            || matches!(&self.body, Body::Formula(formula)
                if formula.dag.nodes().any(|node| matches!(formula.dag.op(node), Op::Quantify(..))))
    }

    /// Whether a weighted count is a probability: every variable that it tells models apart by has
    /// the chances of false and of true for its weights.
    pub fn has_probabilities(&self) -> bool {
        let counted = || Task::Count.split_variables(self).0.into_iter();
        self.weights
            .as_ref()
            .is_some_and(|own| self.multiplier.is_none() && own.are_probabilities(counted()))
    }

    /// Whether any constraint is soft.
    pub fn is_weighted(&self) -> bool {
        !matches!(self.body, Body::Cnf(_))
            && (0..self.constraint_count()).any(|index| self.weight(index, false).is_some())
    }

    /// The cost of breaking a constraint, or `None` if it is hard. Plain clauses weigh 1 if
    /// `clauses_are_soft`, as they do under `maxsat`.
    pub fn weight(&self, constraint: usize, clauses_are_soft: bool) -> Option<u64> {
        match &self.body {
            Body::Formula(formula) => formula.constraints[constraint].weight,
            Body::Cnf(_) => clauses_are_soft.then_some(1),
            Body::Weighted(weighted) => weighted.weights()[constraint],
        }
    }

    /// The work of evaluating it once, in ticks.
    pub(crate) fn size(&self) -> usize {
        match &self.body {
            Body::Formula(formula) => {
                formula.dag.size() + self.model.as_ref().map_or(0, |own| own.operations)
            }
            Body::Cnf(cnf) => cnf.size(),
            Body::Weighted(weighted) => weighted.cnf().size(),
        }
    }

    /// The body as a formula. Clauses become constraints of weight 1 if `clauses_are_soft`.
    pub(crate) fn to_formula(&self, clauses_are_soft: bool) -> Formula {
        let cnf = match &self.body {
            Body::Formula(formula) => return Formula::clone(formula),
            Body::Cnf(cnf) => cnf,
            Body::Weighted(weighted) => weighted.cnf(),
        };
        let mut formula = Formula::default();
        for (index, clause) in cnf.clauses().enumerate() {
            let dag = &mut formula.dag;
            let literals: Vec<_> = clause.iter().map(|&lit| dag.literal(lit)).collect();
            let (root, weight) = (dag.any(&literals), self.weight(index, clauses_are_soft));
            formula.constraints.push(Constraint { root, weight, span: 0..0 });
        }
        formula
    }

    /// The prefix, after an "exists" for each other variable of the quantifier-free `root`.
    pub(crate) fn closed_prefix(&self, dag: &Dag, root: NodeId) -> Vec<(Quantifier, Var)> {
        self.prefix_closing(dag.variables_under(root))
    }

    /// The prefix, after an "exists" for each other variable among those that are `used`.
    pub(crate) fn prefix_closing(&self, used: impl Iterator<Item = Var>) -> Vec<(Quantifier, Var)> {
        let mut is_free = vec![false; self.names.count() as usize];
        used.for_each(|var| is_free[var.index()] = true);
        self.prefix.iter().for_each(|(_, var)| is_free[var.index()] = false);
        let free = (0..self.names.count()).map(Var::from_index).filter(|var| is_free[var.index()]);
        free.map(|var| (Quantifier::Exists, var)).chain(self.prefix.iter().copied()).collect()
    }

    /// How many constraints or clauses there are.
    pub fn constraint_count(&self) -> usize {
        match &self.body {
            Body::Formula(formula) => formula.constraints.len(),
            Body::Cnf(cnf) => cnf.clause_count(),
            Body::Weighted(weighted) => weighted.cnf().clause_count(),
        }
    }
}

impl From<Cnf> for Problem {
    fn from(cnf: Cnf) -> Self {
        Self::new(Names::numbered(cnf.variable_count()), Body::Cnf(cnf))
    }
}

impl From<WeightedCnf> for Problem {
    fn from(weighted: WeightedCnf) -> Self {
        Self::new(Names::numbered(weighted.cnf().variable_count()), Body::Weighted(weighted))
    }
}

impl Problem {
    /// The problem that `root` holds.
    pub(crate) fn of_root(names: Names, dag: Dag, root: NodeId) -> Self {
        let constraints = vec![Constraint { root, weight: None, span: 0..0 }];
        Self::new(names, Formula { dag, definitions: Vec::new(), constraints }.into())
    }
}
