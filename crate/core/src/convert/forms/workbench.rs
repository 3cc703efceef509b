//! A formula that is being converted, and the record of what is done to it.

use alloc::{string::String, sync::Arc, vec::Vec};

use hashbrown::HashMap;
use serde::Serialize;

use super::{Conversion, Form, MAX_LITERALS, Size, conversion::Meaning};
use crate::{
    convert::{ConvertError, Prenex},
    formats::{circuit::Circuit, language::Sketch},
    formula::{
        Body, Cnf, Constraint, Dag, Formula, Lit, Names, NodeId, Op, Problem, Quantifier, Var,
        Weights,
    },
};

/// The most steps that are recorded.
pub const MAX_STEPS: usize = 300;
/// A step of a longer formula shows only the part that changes.
const WHOLE_BYTES: usize = 3_000;

/// One use of one rule. In the two texts, U+0001 stands on both sides of what changes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Step {
    /// The rule's name.
    pub rule: &'static str,
    /// The rule in general.
    pub law: &'static str,
    /// The formula before it.
    pub before: String,
    /// The formula after it.
    pub after: String,
    /// New lines that it brings.
    pub adds: String,
    /// The formula after it, if that is small enough to draw.
    pub circuit: Option<Circuit>,
}

/// A rule's name, and the rule in general.
pub(super) type Rule = (&'static str, &'static str);

pub(super) struct Workbench {
    pub form: Form,
    pub names: Names,
    pub prefix: Vec<(Quantifier, Var)>,
    pub dag: Dag,
    pub lines: Vec<Constraint>,
    pub helpers: Vec<(Var, Meaning)>,
    /// The most literals that the result may have.
    pub allowance: u128,
    projection: Option<Vec<Var>>,
    weights: Option<Arc<Weights>>,
    /// The lines before any rule but prenexing.
    start: Vec<NodeId>,
    serials: HashMap<&'static str, u32>,
    explains: bool,
    steps: Vec<Step>,
    step_count: usize,
    /// The steps since the lines were last brought up to date.
    rewritten: HashMap<NodeId, NodeId>,
}

impl Workbench {
    pub fn new(problem: &Problem, form: Form, explains: bool) -> Self {
        let Formula { dag, constraints: lines, .. } = problem.to_formula(false);
        Self {
            form,
            names: problem.names.clone(),
            prefix: problem.prefix.clone(),
            start: lines.iter().map(|line| line.root).collect(),
            dag,
            lines,
            helpers: Vec::new(),
            allowance: u128::from(MAX_LITERALS).max(4 * problem.size() as u128),
            projection: problem.projection.clone(),
            weights: problem.weights.clone(),
            serials: HashMap::new(),
            explains,
            steps: Vec::new(),
            step_count: 0,
            rewritten: HashMap::new(),
        }
    }

    pub fn roots(&self) -> impl Iterator<Item = NodeId> + use<'_> {
        self.lines.iter().map(|line| line.root)
    }

    /// Ends a pass over the formula.
    pub fn move_roots(&mut self, image: impl Fn(NodeId) -> NodeId) {
        self.lines.iter_mut().for_each(|line| line.root = image(line.root));
        self.rewritten.clear();
    }

    pub fn set_lines(&mut self, roots: impl IntoIterator<Item = NodeId>) {
        self.lines = roots.into_iter().map(hard).collect();
        self.rewritten.clear();
    }

    pub fn helper(&mut self, stem: &'static str, meaning: Meaning) -> Lit {
        let var = self.names.add_fresh(stem, self.serials.entry(stem).or_insert(1));
        self.helpers.push((var, meaning));
        var.lit(true)
    }

    /// A clause, or a term.
    pub fn group(&mut self, lits: &[Lit], is_term: bool) -> NodeId {
        let nodes: Vec<_> = lits.iter().map(|&lit| self.dag.literal(lit)).collect();
        if is_term { self.dag.all(&nodes) } else { self.dag.any(&nodes) }
    }

    /// A conjunction of clauses, or a disjunction of terms.
    pub fn groups<'a>(
        &mut self,
        groups: impl Iterator<Item = &'a [Lit]>,
        are_terms: bool,
    ) -> NodeId {
        let nodes: Vec<_> = groups.map(|lits| self.group(lits, are_terms)).collect();
        if are_terms { self.dag.any(&nodes) } else { self.dag.all(&nodes) }
    }

    /// Whether the next step will be recorded.
    pub fn is_recording(&self) -> bool {
        self.explains && self.steps.len() < MAX_STEPS
    }

    /// Counts a step. `change` is called only for the record, and gives the node that goes, the one
    /// that comes, and any new lines.
    pub fn step(
        &mut self,
        (rule, law): Rule,
        change: impl FnOnce(&mut Self) -> (NodeId, NodeId, Vec<NodeId>),
    ) {
        self.step_count += 1;
        if !self.is_recording() {
            return;
        }
        let (from, to, adds) = change(self);
        let show = |this: &Self| {
            let sketch = Sketch {
                rewritten: Some(&this.rewritten),
                marked: Some(from),
                ..Sketch::of(&this.dag, &this.names)
            };
            let whole = sketch.lines(this.roots(), WHOLE_BYTES);
            if whole.ends_with('…') {
                return (sketch.lines([from], WHOLE_BYTES), None);
            }
            (whole, Circuit::of(&sketch, &this.roots().collect::<Vec<_>>(), |_| None))
        };
        let (before, _) = show(self);
        // What comes may hold what goes, as when a clause is split.
        let is_circular = self.reaches(to, from);
        let (after, circuit) = if is_circular {
            (
                Sketch { marked: Some(to), ..Sketch::of(&self.dag, &self.names) }
                    .lines([to], WHOLE_BYTES),
                None,
            )
        } else {
            self.rewritten.insert(from, to);
            show(self)
        };
        let adds = Sketch::of(&self.dag, &self.names).lines(adds, WHOLE_BYTES);
        self.steps.push(Step { rule, law, before, after, adds, circuit });
    }

    fn reaches(&self, from: NodeId, target: NodeId) -> bool {
        let (mut seen, mut pending) = (hashbrown::HashSet::new(), alloc::vec![from]);
        while let Some(node) = pending.pop() {
            if node == target {
                return true;
            }
            if seen.insert(node) {
                match self.rewritten.get(&node) {
                    Some(&next) => pending.push(next),
                    None => pending.extend(self.dag.operands(node)),
                }
            }
        }
        false
    }

    /// A step that replaces all the lines at once.
    pub fn leap(&mut self, (rule, law): Rule, change: impl FnOnce(&mut Self)) {
        let show = |this: &Self| {
            if this.explains {
                Sketch::of(&this.dag, &this.names).lines(this.roots(), WHOLE_BYTES)
            } else {
                String::new()
            }
        };
        let before = show(self);
        change(self);
        self.step_count += 1;
        if self.is_recording() {
            let circuit = Circuit::of(
                &Sketch::of(&self.dag, &self.names),
                &self.roots().collect::<Vec<_>>(),
                |_| None,
            );
            self.steps.push(Step {
                rule,
                law,
                before,
                after: show(self),
                adds: String::new(),
                circuit,
            });
        }
    }

    /// Clauses have room for quantifiers only in front.
    pub fn pull_quantifiers(&mut self, problem: &Problem) -> Result<(), ConvertError> {
        if !self.dag.nodes().any(|node| matches!(self.dag.op(node), Op::Quantify(..))) {
            return Ok(());
        }
        if problem.is_weighted() {
            return Err(ConvertError::Quantified);
        }
        let Prenex { mut prefix, given, matrix } = Prenex::of(problem)?;
        prefix.drain(..given - problem.prefix.len());
        self.leap(
            (
                "Move the quantifiers to the front",
                "A ∧ ∃x B  ⟹  ∃x′ (A ∧ B′), with a new name for x",
            ),
            |this| {
                Formula { dag: this.dag, constraints: this.lines, .. } = matrix.to_formula(false);
                (this.names, this.prefix) = (matrix.names, prefix);
            },
        );
        self.start = self.roots().collect();
        Ok(())
    }

    pub fn too_large(&self, size: Size) -> ConvertError {
        ConvertError::TooLarge { form: self.form, size }
    }

    pub fn into_clauses(self, mut clauses: Cnf) -> Conversion {
        clauses.declare_variables(self.names.count());
        let size = Size::of_groups(&clauses);
        self.finish(Body::Cnf(clauses), size)
    }

    pub fn into_formula(mut self) -> Result<Conversion, ConvertError> {
        let mut size = Size::of_lines(&self.dag, self.roots());
        if size.literals > self.allowance {
            return Err(self.too_large(size));
        }
        if let (Form::Dnf, [line]) = (self.form, &self.lines[..]) {
            size.parts = match self.dag.op(line.root) {
                Op::Or => self.dag.operands(line.root).len() as u128,
                op => u128::from(op != Op::Const(false)),
            };
        }
        // Only the lines' own nodes, since a stray quantifier would make the result quantified.
        let mut formula =
            Formula { constraints: core::mem::take(&mut self.lines), ..Formula::default() };
        let needed = self.dag.reachable(formula.constraints.iter().map(|line| line.root));
        let mut images: Vec<_> = self.dag.nodes().collect();
        for node in self.dag.nodes().filter(|node| needed[node.index()]) {
            let operands: Vec<_> =
                self.dag.operands(node).iter().map(|operand| images[operand.index()]).collect();
            images[node.index()] = formula.dag.add(self.dag.op(node), &operands);
        }
        formula.constraints.iter_mut().for_each(|line| line.root = images[line.root.index()]);
        Ok(self.finish(Body::Formula(formula.into()), size))
    }

    fn finish(self, body: Body, size: Size) -> Conversion {
        let Self {
            form,
            names,
            mut prefix,
            dag,
            helpers,
            projection,
            weights,
            start,
            steps,
            step_count,
            ..
        } = self;
        if !prefix.is_empty() {
            prefix.extend(helpers.iter().map(|&(var, _)| (Quantifier::Exists, var)));
        }
        let size = Size { helpers: helpers.len() as u128, ..size };
        let problem = Problem { prefix, projection, weights, ..Problem::new(names, body) };
        Conversion {
            form,
            keeps: form.keeps(),
            writes_every_variable: true,
            problem,
            size,
            steps,
            step_count,
            source: dag,
            start,
            meanings: helpers,
        }
    }
}

pub(super) fn hard(root: NodeId) -> Constraint {
    Constraint { root, weight: None, span: 0..0 }
}
