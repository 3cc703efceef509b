//! The parts of an input that a verdict rests on: those that conflict, or the premises that a
//! conclusion needs.

use alloc::{rc::Rc, string::String, vec, vec::Vec};

use crate::{
    formats::{self, Format, Location, ReadError},
    formula::{Body, Constraint, Dag, Formula, NodeId, Op, Problem, model::Model},
    solve::conflict::Conflict,
    work::{Budget, Progress, Refusal, Work},
};

/// A constraint, a premise, or a conjunct of a constraint.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Culprit {
    /// The position of its constraint among all of them, from 0.
    pub index: usize,
    /// Where it stands.
    pub location: Location,
    /// In a model: the positions of the unknowns that it is about. Only the first 2,000 culprits have them.
    pub unknowns: Vec<u32>,
}

/// Each costs a walk over its formula.
const MOST_TRACED: usize = 2_000;

/// What has been found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Culprits {
    /// In the order of the text.
    pub parts: Vec<Culprit>,
    /// Whether they cannot all hold. If not, they are premises that imply the conclusion.
    pub conflict: bool,
}

enum Stage {
    /// Among the constraints, or the premises.
    Constraints,
    /// Among the conjuncts of those that conflict, each with the index of its constraint.
    Conjuncts(Vec<(usize, Constraint)>),
    /// Among premises that do not conflict, and the denial of the conclusion.
    Denial,
}

/// The search for culprits, none of which can be spared. They need not be the fewest.
pub struct Blame {
    problem: Rc<Problem>,
    text: String,
    format: Format,
    stage: Stage,
    search: Conflict,
}

impl Blame {
    /// `problem` is what `text` was read as, in `format`.
    pub fn start(problem: Rc<Problem>, text: String, format: Format) -> Result<Self, Refusal> {
        let search = Conflict::start(problem.premises().as_ref().unwrap_or(&problem))?;
        // Refused now, so that the search cannot be refused later.
        if problem.argument.is_some() {
            Conflict::start(&problem.denied())?;
        }
        Ok(Self { problem, text, format, stage: Stage::Constraints, search })
    }

    /// The fewest found so far, which are minimal only at the end. `None` if there are none yet, or
    /// if the constraints have a model or the argument a counterexample.
    pub fn so_far(&self) -> Result<Option<Culprits>, ReadError> {
        let found = self.search.so_far();
        let parts: Vec<(usize, Constraint)> =
            match (&self.stage, &self.problem.argument, &self.problem.body) {
                (Stage::Conjuncts(conjuncts), _, Body::Formula(formula)) => {
                    let found = found.unwrap_or_else(|| (0..conjuncts.len()).collect());
                    whole_where_all_are_needed(formula, conjuncts, &found)
                }
                (_, Some(argument), _) => {
                    let Some(found) = found else { return Ok(None) };
                    let premise =
                        |index: usize| Some((index, argument.premises.get(index)?.clone()));
                    found.into_iter().filter_map(premise).collect()
                }
                _ => {
                    let Some(found) = found else { return Ok(None) };
                    let locations =
                        formats::locate(&self.text, self.format, &self.problem, &found)?;
                    return Ok(Some(self.culprits(found, locations)));
                }
            };
        let locations =
            Location::of_any(&self.text, parts.iter().map(|(_, part)| part.span.clone()));
        Ok(Some(self.culprits(parts.into_iter().map(|(index, _)| index), locations)))
    }

    fn culprits(
        &self,
        indices: impl IntoIterator<Item = usize>,
        locations: Vec<Location>,
    ) -> Culprits {
        let (indices, problem) = (Vec::from_iter(indices), &*self.problem);
        let mut unknowns = match (&problem.model, &problem.body) {
            (Some(model), Body::Formula(formula)) => {
                let lines =
                    problem.argument.as_ref().map_or(&formula.constraints, |own| &own.premises);
                unknowns_of(
                    model,
                    &formula.dag,
                    indices.iter().take(MOST_TRACED).map(|&index| lines[index].root),
                )
            }
            _ => Vec::new(),
        }
        .into_iter();
        let culprit = |(index, location)| Culprit {
            index,
            location,
            unknowns: unknowns.next().unwrap_or_default(),
        };
        let parts = indices.into_iter().zip(locations).map(culprit);
        Culprits { parts: parts.collect(), conflict: !matches!(self.stage, Stage::Denial) }
    }

    /// What to search after the constraints, given the conflict among those.
    fn next_stage(&self, conflict: Option<Vec<usize>>) -> Option<(Stage, Conflict)> {
        let Body::Formula(formula) = &self.problem.body else { return None };
        if self.problem.argument.is_some() {
            let search = conflict.is_none().then(|| Conflict::start(&self.problem.denied()))?;
            return Some((Stage::Denial, search.ok()?));
        }
        let is_conjunction =
            |&index: &usize| formula.dag.op(formula.constraints[index].root) == Op::And;
        let conflict = conflict
            .filter(|lines| self.format == Format::Formula && lines.iter().any(is_conjunction))?;
        let conjuncts = formats::conjuncts(&self.text, formula, &conflict);
        let constraints = conjuncts.iter().map(|(_, conjunct)| conjunct.clone()).collect();
        let apart = Formula { dag: formula.dag.clone(), definitions: Vec::new(), constraints };
        let search = Conflict::start(&Problem::new(self.problem.names.clone(), apart.into()));
        Some((Stage::Conjuncts(conjuncts), search.ok()?))
    }
}

impl Work for Blame {
    type Output = ();

    fn advance(&mut self, budget: &mut Budget) -> Option<()> {
        let found = self.search.advance(budget)?;
        if matches!(self.stage, Stage::Constraints)
            && let Some(next) = self.next_stage(found)
        {
            (self.stage, self.search) = next;
            return self.advance(budget);
        }
        Some(())
    }

    fn progress(&self) -> Progress {
        self.search.progress()
    }
}

/// The conjuncts at the positions `found`, but a constraint in their place if all of its are there.
fn whole_where_all_are_needed(
    formula: &Formula,
    conjuncts: &[(usize, Constraint)],
    found: &[usize],
) -> Vec<(usize, Constraint)> {
    let mut parts = Vec::new();
    for positions in found.chunk_by(|&a, &b| conjuncts[a].0 == conjuncts[b].0) {
        let index = conjuncts[positions[0]].0;
        let [first, end] =
            [index, index + 1].map(|bound| conjuncts.partition_point(|&(own, _)| own < bound));
        if positions.len() == end - first {
            parts.push((index, formula.constraints[index].clone()));
        } else {
            parts.extend(positions.iter().map(|&position| conjuncts[position].clone()));
        }
    }
    parts
}

/// The unknowns that each of these constraints is about, in ascending order.
fn unknowns_of(model: &Model, dag: &Dag, roots: impl Iterator<Item = NodeId>) -> Vec<Vec<u32>> {
    let mut visitors = vec![usize::MAX; dag.node_count()];
    let under = |(visitor, root)| {
        let (mut pending, mut unknowns) = (vec![root], Vec::new());
        while let Some(node) = pending.pop() {
            match dag.op(node) {
                _ if core::mem::replace(&mut visitors[node.index()], visitor) == visitor => {}
                Op::Var(var) => unknowns.push(model.unknowns.owner(var) as u32),
                _ => pending.extend(dag.operands(node)),
            }
        }
        unknowns.sort_unstable();
        unknowns.dedup();
        unknowns
    };
    roots.enumerate().map(under).collect()
}
