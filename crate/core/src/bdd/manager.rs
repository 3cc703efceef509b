//! Diagrams that free their nodes: the store, with garbage collection.

use alloc::{rc::Rc, vec, vec::Vec};
use core::cell::Cell;

use super::{Decision, Full, Node, Operator, Store};
use crate::work::Pace;

/// Keeps its nodes alive in the [`Manager`] that made it.
#[derive(Clone)]
pub(crate) struct Diagram(Rc<Cell<Node>>);

impl Diagram {
    /// Valid until the manager's next operation.
    pub fn root(&self) -> Node {
        self.0.get()
    }
}

pub(crate) struct Manager {
    pub store: Store,
    pub pace: Pace,
    /// Every diagram that was handed out, until a collection finds that it has been dropped.
    held: Vec<Diagram>,
    /// What the last collection left.
    load_when_tidy: usize,
}

impl Manager {
    pub fn new(limit: usize, pace: &Pace) -> Self {
        Self { store: Store::new(limit), pace: pace.clone(), held: Vec::new(), load_when_tidy: 0 }
    }

    pub fn hold(&mut self, root: Node) -> Diagram {
        let diagram = Diagram(Rc::new(Cell::new(root)));
        self.held.push(diagram.clone());
        diagram
    }

    pub fn constant(&mut self, value: bool) -> Diagram {
        self.hold(Node::constant(value))
    }

    pub fn top(&self, diagram: &Diagram) -> Decision {
        self.store.at(diagram.root())
    }

    /// As [`Store::decide`].
    pub fn decide(&mut self, level: u32, low: &Diagram, high: &Diagram) -> Result<Diagram, Full> {
        if self.is_untidy() {
            self.collect();
        }
        let root = self.store.decide(level, low.root(), high.root()).or_else(|_| {
            self.collect();
            self.store.decide(level, low.root(), high.root())
        })?;
        Ok(self.hold(root))
    }

    /// That the variable of `level` has `value`.
    pub fn literal(&mut self, level: u32, value: bool) -> Result<Diagram, Full> {
        let [low, high] = [!value, value].map(|holds| self.constant(holds));
        self.decide(level, &low, &high)
    }

    pub async fn apply(
        &mut self,
        operator: Operator,
        first: &Diagram,
        second: &Diagram,
    ) -> Result<Diagram, Full> {
        let mut collects = self.is_untidy();
        loop {
            if collects {
                self.pace.spend(self.load() as u64).await;
                self.collect();
            }
            let outcome =
                self.store.apply(operator, [first.root(), second.root()], &self.pace).await;
            if outcome.is_ok() || collects {
                return outcome.map(|root| self.hold(root));
            }
            collects = true;
        }
    }

    pub async fn negate(&mut self, diagram: &Diagram) -> Result<Diagram, Full> {
        let always = self.constant(true);
        self.apply(Operator::Xor, diagram, &always).await
    }

    /// `cases[1]` where `condition` holds, and elsewhere `cases[0]`.
    pub async fn choose(
        &mut self,
        condition: &Diagram,
        cases: [&Diagram; 2],
    ) -> Result<Diagram, Full> {
        let Decision { level, low, high } = self.top(condition);
        let is_above = cases.iter().all(|case| level < self.top(case).level);
        if is_above && low.is_constant() && high.is_constant() {
            return self.decide(level, cases[low.index()], cases[high.index()]);
        }
        let then = self.apply(Operator::And, cases[1], condition).await?;
        let otherwise = self.apply(Operator::Without, cases[0], condition).await?;
        self.apply(Operator::Or, &then, &otherwise).await
    }

    /// That some values of the variables on the hidden levels make `diagram` true.
    pub async fn exists(
        &mut self,
        diagram: &Diagram,
        is_hidden: impl Fn(u32) -> bool,
    ) -> Result<Diagram, Full> {
        let nodes = self.store.under([diagram.root()]);
        // By position, since a collection renumbers the nodes. The terminals come first.
        let position = |node: Node| nodes.binary_search(&node).map_or(node.index(), |at| at + 2);
        let plan = nodes.iter().map(|&node| self.store.at(node));
        let plan = Vec::from_iter(plan.map(|own| (own.level, [own.low, own.high].map(position))));
        let root = position(diagram.root());
        let mut images = vec![self.constant(false), self.constant(true)];
        for (level, [low, high]) in plan {
            images.push(if is_hidden(level) {
                self.apply(Operator::Or, &images[low], &images[high]).await?
            } else {
                self.decide(level, &images[low], &images[high])?
            });
            self.pace.spend(8).await;
        }
        Ok(images.swap_remove(root))
    }

    fn is_untidy(&self) -> bool {
        self.load() > 2 * self.load_when_tidy + self.pace.tuning().spare_nodes
    }

    fn load(&self) -> usize {
        self.store.count() + self.held.len()
    }

    /// Frees the nodes that no diagram needs.
    pub fn collect(&mut self) {
        self.held.retain(|diagram| Rc::strong_count(&diagram.0) > 1);
        let images = self.store.keep_only(self.held.iter().map(Diagram::root));
        self.held.iter().for_each(|diagram| diagram.0.set(images[diagram.root().index()]));
        self.load_when_tidy = self.load();
        self.pace.note("collect nodes");
        self.pace.report("peakNodes", self.store.peak() as u64);
    }
}
