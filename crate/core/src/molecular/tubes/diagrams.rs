//! Tubes of full assignments as decision diagrams, for strands that are too many to have a bit each.
//!
//! The last variable is on top, so appending adds one node, and strands come in a bit set's order. A tube
//! is a diagram and a clause that its strands satisfy: extracting and mixing only lengthen the clause, and
//! purifying applies it, in one pass where there would be five.

use alloc::{boxed::Box, vec, vec::Vec};
use core::mem;

use num_bigint::BigUint;

use super::{Question, Rack, Reader};
use crate::{
    bdd::{Diagram, Full, Inquiry, Manager, Node, Operator, Order},
    formula::{Lit, Var},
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
    variables: u32,
    tubes: Vec<Option<Content>>,
}

impl DiagramRack {
    pub fn new(tubes: usize, variables: u32, max_nodes: usize) -> Self {
        Self {
            manager: Manager::new(max_nodes, &Pace::unbroken()),
            variables,
            tubes: vec![None; tubes],
        }
    }

    fn level(&self, var: Var) -> u32 {
        self.variables - var.to_dimacs()
    }

    fn levels(&self, content: &Content) -> Vec<u32> {
        (self.variables - content.width..self.variables).collect()
    }

    /// By level: the value that makes the clause's literal false. `None` if no values make them all so.
    fn failing_values(&self, clause: &[Lit]) -> Option<Vec<Option<bool>>> {
        let mut values = vec![None; self.variables as usize];
        for lit in Lit::normalised(clause)? {
            values[self.level(lit.var()) as usize] = Some(!lit.is_positive());
        }
        Some(values)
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
                let none = self.manager.constant(false);
                let [low, high] = if lit.is_positive() {
                    [&none, &content.diagram]
                } else {
                    [&content.diagram, &none]
                };
                let diagram = self.manager.decide(self.level(lit.var()), low, high)?;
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

    fn size_bound(&self, tube: TubeId) -> BigUint {
        self.tubes[tube]
            .as_ref()
            .map_or(BigUint::ZERO, |content| BigUint::from(1_u8) << content.width)
    }

    fn literal_count(&self, tube: TubeId) -> BigUint {
        self.size(tube) * self.tubes[tube].as_ref().map_or(0, |content| content.width)
    }

    fn sample(&self, tube: TubeId, most: usize) -> Vec<Vec<Lit>> {
        let Some(content) = &self.tubes[tube] else { return Vec::new() };
        let (levels, root, store) =
            (self.levels(content), content.diagram.root(), &self.manager.store);
        let (top, failing) = (
            self.variables - content.width,
            content.clause.as_ref().and_then(|own| self.failing_values(own)),
        );
        let satisfies = |level: u32, value: bool| {
            failing.as_ref().is_none_or(|own| own[level as usize] == Some(!value))
        };
        // Whether some model of a node satisfies the clause, from this level down.
        let mut can_satisfy = vec![false; root.index().max(1) + 1];
        let may_lead_on = |can_satisfy: &[bool], node: Node, level: u32| {
            let mut skipped = level..store.at(node).level.min(self.variables);
            node != Node::FALSE
                && (can_satisfy[node.index()]
                    || skipped.any(|own| satisfies(own, false) || satisfies(own, true)))
        };
        for node in store.under([root]) {
            let own = store.at(node);
            can_satisfy[node.index()] =
                [(false, own.low), (true, own.high)].into_iter().any(|(value, child)| {
                    (child != Node::FALSE && satisfies(own.level, value))
                        || may_lead_on(&can_satisfy, child, own.level + 1)
                });
        }
        let is_promising = |node, values: &[bool]| {
            failing.is_none()
                || (top..).zip(values).any(|(level, &value)| satisfies(level, value))
                || may_lead_on(&can_satisfy, node, top + values.len() as u32)
        };
        let spelt = |values: Vec<bool>| {
            (0..)
                .zip(values.into_iter().rev())
                .map(|(index, value)| Var::from_index(index).lit(value))
                .collect()
        };
        store.models(root, &levels, is_promising).take(most).map(spelt).collect()
    }

    fn reader(&mut self, tube: TubeId, Question { task, shown, .. }: Question) -> Reader {
        let (variables, mut rack) =
            (self.variables, mem::replace(self, Self::new(self.tubes.len(), 0, 0)));
        let mut reading = Coroutine::new(Tuning::DEFAULT, async move |pace| {
            rack.manager.pace = pace;
            let content = rack.take_settled(tube).await?;
            let diagram = content.map_or_else(|| rack.manager.constant(false), |own| own.diagram);
            let order = Order::new(variables, (0..variables).rev().map(Var::from_index));
            let inquiry =
                Inquiry { task, goal: true, order: &order, shown: &shown, rows: usize::MAX };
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
