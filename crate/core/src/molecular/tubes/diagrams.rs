//! Tubes of full assignments as decision diagrams, for strands that are too many to have a bit each.
//!
//! A tube is a diagram and a clause that its strands satisfy: extracting and mixing only lengthen the clause,
//! and purifying applies it, in one pass where there would be five. The order of the levels suits the
//! formula, and does not show: strands come in a bit set's order.

use alloc::{boxed::Box, vec, vec::Vec};
use core::mem;

use num_bigint::BigUint;

use super::{Question, Rack, Reader};
use crate::{
    bdd::{Diagram, Full, Inquiry, Manager, Operator, Order},
    formula::{Cnf, Lit, Task, Var},
    molecular::protocol::{Operation, TubeId},
    work::{Claim, Coroutine, Pace, Tuning, Work},
};

#[derive(Clone)]
struct Content {
    /// Every strand has this many first variables.
    width: u32,
    diagram: Diagram,
    /// If there is one, only the diagram's models that satisfy it are in the tube.
    clause: Option<Vec<Lit>>,
}

pub struct DiagramRack {
    manager: Manager,
    order: Order,
    tubes: Vec<Option<Content>>,
}

impl DiagramRack {
    pub fn new(tubes: usize, cnf: &Cnf, max_nodes: usize) -> Self {
        Self {
            manager: Manager::new(max_nodes, &Pace::unbroken()),
            order: Order::for_clauses(cnf),
            tubes: vec![None; tubes],
        }
    }

    fn level(&self, var: Var) -> u32 {
        self.order.level(var)
    }

    fn levels(&self, content: &Content) -> Vec<u32> {
        let mut levels =
            Vec::from_iter((0..content.width).map(|index| self.level(Var::from_index(index))));
        levels.sort_unstable();
        levels
    }

    /// By level: the value that makes the clause's literal false. `None` if no values make them all so.
    fn failing_values(&self, clause: &[Lit]) -> Option<Vec<Option<bool>>> {
        let mut values = vec![None; self.order.variables.len()];
        for lit in Lit::normalised(clause)? {
            values[self.level(lit.var()) as usize] = Some(!lit.is_positive());
        }
        Some(values)
    }

    /// Whether some strand has the values that are `fixed`, by level.
    fn allows(&self, content: &Content, fixed: &[Option<bool>]) -> bool {
        let allows = |fixed: &[_]| self.manager.store.allows(content.diagram.root(), fixed);
        let Some(clause) = &content.clause else { return allows(fixed) };
        clause.iter().any(|lit| {
            let mut more = fixed.to_vec();
            *more[self.level(lit.var()) as usize].get_or_insert(lit.is_positive())
                == lit.is_positive()
                && allows(&more)
        })
    }

    /// In ascending order, where the last variable counts most.
    fn strands(&self, tube: TubeId) -> impl Iterator<Item = Vec<Lit>> {
        let free = vec![None; self.order.variables.len()];
        let mut pending =
            Vec::from_iter(self.tubes[tube].as_ref().map(|own| (own, own.width, free)));
        core::iter::from_fn(move || {
            loop {
                let (content, open, fixed) = pending.pop()?;
                if !self.allows(content, &fixed) {
                    continue;
                }
                let Some(next) = open.checked_sub(1) else {
                    let spelt = |var: Var| var.lit(fixed[self.level(var) as usize] == Some(true));
                    return Some((0..content.width).map(Var::from_index).map(spelt).collect());
                };
                for value in [true, false] {
                    let mut more = fixed.clone();
                    more[self.level(Var::from_index(next)) as usize] = Some(value);
                    pending.push((content, next, more));
                }
            }
        })
    }

    /// The same strands, with no clause.
    async fn settled(&mut self, mut content: Content) -> Result<Content, Full> {
        let Some(clause) = content.clause.take() else { return Ok(content) };
        let mut any = self.manager.constant(false);
        for lit in clause {
            let own = self.manager.literal(self.level(lit.var()), lit.is_positive())?;
            any = self.manager.apply(Operator::Or, &any, &own).await?;
        }
        content.diagram = self.manager.apply(Operator::And, &content.diagram, &any).await?;
        Ok(content)
    }

    async fn mixed(&mut self, mut first: Content, second: Content) -> Result<Content, Full> {
        if let (Some(clause), Some(more)) = (&mut first.clause, &second.clause)
            && first.diagram.root() == second.diagram.root()
        {
            clause.extend(more);
            return Ok(first);
        }
        let (first, second) = (self.settled(first).await?, self.settled(second).await?);
        Ok(Content {
            diagram: self.manager.apply(Operator::Or, &first.diagram, &second.diagram).await?,
            ..first
        })
    }

    async fn take_settled(&mut self, tube: TubeId) -> Result<Option<Content>, Full> {
        let Some(content) = self.tubes[tube].clone() else { return Ok(None) };
        self.tubes[tube] = Some(self.settled(content).await?);
        Ok(self.tubes[tube].clone())
    }

    async fn carry_out(&mut self, operation: &Operation) -> Result<(), Full> {
        self.tubes[operation.target()] = match *operation {
            Operation::Start(_, width) => {
                Some(Content { width, diagram: self.manager.constant(true), clause: None })
            }
            Operation::Discard(_) => None,
            Operation::Split(from, [_, second]) => {
                self.tubes[second] = self.tubes[from].take();
                self.tubes[second].clone()
            }
            Operation::Append(tube, lit) => {
                let Some(content) = self.take_settled(tube).await? else { return Ok(()) };
                debug_assert_eq!(
                    lit.var().index(),
                    content.width as usize,
                    "variables come in order"
                );
                let own = self.manager.literal(self.level(lit.var()), lit.is_positive())?;
                let diagram = self.manager.apply(Operator::And, &content.diagram, &own).await?;
                Some(Content { width: content.width + 1, diagram, clause: None })
            }
            Operation::Extract { from, lit, removes, .. } => {
                let source = self.take_settled(from).await?;
                let with =
                    |lit| source.clone().map(|own| Content { clause: Some(vec![lit]), ..own });
                if removes {
                    self.tubes[from] = with(!lit);
                }
                with(lit)
            }
            Operation::Mix(_, ref sources) => {
                let mut mixture = None;
                for content in
                    Vec::from_iter(sources.iter().filter_map(|&own| self.tubes[own].take()))
                {
                    mixture = Some(match mixture {
                        Some(so_far) => self.mixed(so_far, content).await?,
                        None => content,
                    });
                }
                mixture
            }
            Operation::Purify(tube) | Operation::Detect(tube) => self.take_settled(tube).await?,
        };
        Ok(())
    }
}

impl Rack for DiagramRack {
    fn max_strands(&self) -> Option<u64> {
        None
    }

    fn perform(&mut self, operation: &Operation) -> Result<u64, Full> {
        let started_at = self.manager.pace.now();
        Pace::at_once(self.carry_out(operation))?;
        Ok(16 + self.manager.pace.now() - started_at)
    }

    fn size(&self, tube: TubeId) -> BigUint {
        let Some(content) = &self.tubes[tube] else { return BigUint::ZERO };
        let (mut levels, root, Manager { store, pace, .. }) =
            (self.levels(content), content.diagram.root(), &self.manager);
        let all = Pace::at_once(store.count_models(root, &levels, |_| None, pace));
        let Some(failing) = content.clause.as_ref().and_then(|own| self.failing_values(own)) else {
            return all;
        };
        levels.retain(|&level| failing[level as usize].is_none());
        all - Pace::at_once(store.count_models(
            root,
            &levels,
            |level| failing[level as usize],
            pace,
        ))
    }

    fn is_empty(&self, tube: TubeId) -> bool {
        let free = vec![None; self.order.variables.len()];
        !self.tubes[tube].as_ref().is_some_and(|content| self.allows(content, &free))
    }

    fn size_bound(&self, tube: TubeId) -> BigUint {
        self.tubes[tube]
            .as_ref()
            .map_or(BigUint::ZERO, |content| BigUint::from(1_u8) << content.width)
    }

    fn literal_count(&self, tube: TubeId) -> BigUint {
        self.size(tube) * self.tubes[tube].as_ref().map_or(0, |content| content.width)
    }

    fn sample(&self, tube: TubeId, most: usize) -> Vec<Vec<Lit>> {
        self.strands(tube).take(most).collect()
    }

    fn reader(&mut self, tube: TubeId, Question { task, shown, .. }: Question) -> Reader {
        let mut rack = mem::replace(self, Self::new(self.tubes.len(), &Cnf::default(), 0));
        let mut reading = Coroutine::new(Tuning::DEFAULT, async move |pace| {
            if matches!(task, Task::Sat | Task::Valid) {
                return Ok(rack.strands(tube).next().map_or(Claim::NoWitness, |strand| {
                    Claim::Witness(
                        shown.iter().map(|var| strand[var.index()].is_positive()).collect(),
                    )
                }));
            }
            rack.manager.pace = pace;
            let content = rack.take_settled(tube).await?;
            let diagram = content.map_or_else(|| rack.manager.constant(false), |own| own.diagram);
            let inquiry =
                Inquiry { task, goal: true, order: &rack.order, shown: &shown, rows: usize::MAX };
            Ok(inquiry.claim(&mut rack.manager, &diagram).await?.0)
        });
        Box::new(move |budget| {
            Some(
                reading
                    .advance(budget)?
                    .unwrap_or_else(|full: Full| Claim::OverLimit(full.cause())),
            )
        })
    }
}
