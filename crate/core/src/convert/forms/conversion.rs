//! The result of a conversion, and its texts.

use alloc::{format, string::String, vec, vec::Vec};

use serde::Serialize;

use super::{Form, Keeps, Size, Step, at_most::Role, workbench::hard};
use crate::{
    convert::{
        ConvertError,
        cardinality::Cell,
        export::{self, Target},
    },
    formats::{
        circuit::Circuit,
        language::{self, Notation, Sketch},
        text::{append, joined},
    },
    formula::{Body, Dag, NodeId, Op, Problem, Var},
};

/// A meaning that is longer than this is cut short.
const MEANING_BYTES: usize = 160;

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Subformula(NodeId),
    /// If it holds, so must the subformula.
    Switch(NodeId),
    /// Of the counter for a cardinality constraint.
    Cell(NodeId, Cell),
    /// At most so many operands of a cardinality constraint have the value.
    Limit {
        whole: NodeId,
        value: bool,
        most: usize,
    },
    /// Of an encoding of how many operands have the value.
    Part(NodeId, bool, Role),
    /// At least `count` of the operands from the first position and before the second have the value.
    Sum {
        whole: NodeId,
        value: bool,
        within: [usize; 2],
        count: usize,
    },
    Link,
    Padding,
}

/// A new variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Helper {
    /// No variable of the input has it.
    pub name: String,
    /// What it stands for.
    pub meaning: String,
}

/// A problem in another form.
#[non_exhaustive]
pub struct Conversion {
    /// The form.
    pub form: Form,
    /// What this result has in common with its input.
    pub keeps: Keeps,
    /// The result. The input's variables keep their indices, and helpers come after them.
    pub problem: Problem,
    /// How large it is.
    pub size: Size,
    /// The steps that were recorded.
    pub steps: Vec<Step>,
    /// How many there were in all.
    pub step_count: usize,
    pub(super) writes_every_variable: bool,
    pub(super) source: Dag,
    pub(super) start: Vec<NodeId>,
    pub(super) meanings: Vec<(Var, Meaning)>,
}

impl Conversion {
    /// The helper at `index`, of [`Size::helpers`] in all.
    pub fn helper(&self, index: usize) -> Option<Helper> {
        let &(var, meaning) = self.meanings.get(index)?;
        let show = |node| self.sketch().lines([node], MEANING_BYTES);
        let operands = |whole, start: usize, end: usize| {
            let all = self.source.operands(whole);
            match all[start..end.min(all.len())] {
                [first, _, _, _, .., last] => format!("{}, …, {}", show(first), show(last)),
                ref few => joined(few.iter().copied(), ", ", show),
            }
        };
        let meaning = match meaning {
            Meaning::Subformula(node) => show(node),
            Meaning::Switch(node) => format!("chooses {}", show(node)),
            Meaning::Cell(node, Cell { input, count, value }) => {
                format!("at least {count} of the first {} are {value} in {}", input + 1, show(node))
            }
            Meaning::Limit { whole, value, most } => {
                format!("at most {most} of {} are {value}", operands(whole, 0, usize::MAX))
            }
            Meaning::Part(whole, value, Role::Register { last: 0, .. }) => {
                format!("set if {} is {value}", operands(whole, 0, 1))
            }
            Meaning::Part(whole, value, Role::Register { last, count }) => {
                format!("set if at least {count} of {} are {value}", operands(whole, 0, last + 1))
            }
            Meaning::Part(whole, _, Role::Bit { slot, bit }) => {
                format!("bit {bit} of slot {} for {}", slot + 1, show(whole))
            }
            Meaning::Part(whole, _, Role::Seat { slot, input }) => {
                format!("{} takes slot {}", operands(whole, input, input + 1), slot + 1)
            }
            Meaning::Sum { whole, value, within: [start, end], count } => {
                format!("at least {count} of {} are {value}", operands(whole, start, end))
            }
            Meaning::Link => "chooses the start of a long clause over its rest".into(),
            Meaning::Padding => "fills up a short clause".into(),
        };
        Some(Helper { name: self.problem.names.name(var).into(), meaning })
    }

    /// The input, with each helper beside the subformula that it stands for, if it is small enough to draw.
    pub fn circuit(&self) -> Option<Circuit> {
        let tag = |node| {
            let is_its = |entry: &&(Var, Meaning)| matches!(entry.1, Meaning::Subformula(own) | Meaning::Switch(own) if own == node);
            self.meanings.iter().find(is_its).map(|&(var, _)| self.problem.names.name(var).into())
        };
        Circuit::of(&self.sketch(), &self.start, tag)
    }

    /// The input in Unicode, up to about `limit` bytes.
    pub fn input(&self, limit: usize) -> String {
        self.sketch().lines(self.start.iter().copied(), limit)
    }

    fn sketch(&self) -> Sketch<'_> {
        Sketch::of(&self.source, &self.problem.names)
    }

    /// In the formula language. A variable that has dropped out comes back in a part that changes
    /// nothing, such as `a | !a`, so that the text has as many models as the result.
    pub fn text(&self, notation: Notation) -> Result<String, ConvertError> {
        if self.problem.projection.is_some() {
            return Err(ConvertError::Projected);
        } else if self.problem.weights.is_some() && !self.problem.has_probabilities() {
            return Err(ConvertError::LiteralWeights);
        }
        let mut problem = self.problem.clone();
        let may_drop = self.keeps == Keeps::Satisfiability || !self.writes_every_variable;
        let mut is_written = vec![may_drop; problem.names.count() as usize];
        problem.prefix.iter().for_each(|(_, var)| is_written[var.index()] = true);
        match &mut problem.body {
            Body::Formula(formula) => {
                let dag = &mut formula.dag;
                for node in dag.nodes() {
                    if let Op::Var(var) | Op::Quantify(_, var) = dag.op(node) {
                        is_written[var.index()] = true;
                    }
                }
                let pairs: Vec<_> = missing(&is_written)
                    .map(|var| [true, false].map(|value| dag.literal(var.lit(value))))
                    .collect();
                if let (Form::Dnf, [line]) = (self.form, &mut formula.constraints[..]) {
                    let mut terms = if dag.op(line.root) == Op::Or {
                        dag.operands(line.root).to_vec()
                    } else {
                        vec![line.root]
                    };
                    terms.extend(pairs.iter().map(|pair| dag.all(pair)));
                    line.root = dag.any(&terms);
                } else {
                    let weight = (self.form == Form::Weights).then_some(0);
                    let line = |pair: &[NodeId; 2]| crate::formula::Constraint {
                        weight,
                        ..hard(dag.any(pair))
                    };
                    formula.constraints.extend(pairs.iter().map(line));
                    if formula.constraints.is_empty() {
                        formula.constraints.push(hard(dag.all(&[])));
                    }
                }
            }
            Body::Cnf(cnf) => {
                cnf.clauses().flatten().for_each(|lit| is_written[lit.var().index()] = true);
                missing(&is_written)
                    .for_each(|var| cnf.add_clause([var.lit(true), var.lit(false)]));
            }
            Body::Weighted(_) => {}
        }
        Ok(language::write_in(&problem, notation) + "\n")
    }

    /// As DIMACS, QDIMACS or WCNF, with the names and the helpers' meanings in comments.
    pub fn dimacs(&self) -> Result<String, ConvertError> {
        if !self.form.has_dimacs() {
            return Err(ConvertError::NotClauses(self.form));
        }
        let target = match () {
            () if self.problem.is_weighted() => Target::Wcnf,
            () if self.problem.is_quantified() => Target::Qdimacs,
            () => Target::Dimacs,
        };
        let mut text = String::new();
        // Meanings can be far longer than the clauses.
        for Helper { name, meaning } in
            (0..MAX_COMMENTED_HELPERS).map_while(|index| self.helper(index))
        {
            append!(text, "c helper {name}: {meaning}\n");
        }
        if self.meanings.len() > MAX_COMMENTED_HELPERS {
            text.push_str("c The meanings of the other helpers are left out.\n");
        }
        Ok(text + &export::write(&self.problem, target)?)
    }
}

const MAX_COMMENTED_HELPERS: usize = 1_000;

fn missing(is_written: &[bool]) -> impl Iterator<Item = Var> {
    (0..is_written.len() as u32).map(Var::from_index).filter(|var| !is_written[var.index()])
}
