//! Formula nodes with constants folded away. Every helper of an encoding is such a node and no free
//! variable, so each encoding holds under any connective and keeps the number of solutions.

use alloc::{vec, vec::Vec};

use crate::formula::{Dag, NodeId, Op, Var, limits::MAX_GROUND_NODES};

/// Up to this many formulas, "at most one" is a clause for each pair.
const PAIRWISE: usize = 16;

pub(super) struct Gates {
    pub dag: Dag,
    constants: [NodeId; 2],
    /// For each node, its negation if that has been made.
    negations: Vec<Option<NodeId>>,
    gathered: Vec<NodeId>,
}

impl Gates {
    pub fn new() -> Self {
        let mut dag = Dag::default();
        let constants = [false, true].map(|value| dag.add(Op::Const(value), &[]));
        Self {
            dag,
            constants,
            negations: vec![Some(constants[1]), Some(constants[0])],
            gathered: Vec::new(),
        }
    }

    /// Whether `more` nodes would go past the limit. Once it is passed, gates give nonsense.
    pub fn is_full(&self, more: u64) -> bool {
        (self.dag.node_count().max(self.dag.size() / 4) as u64).saturating_add(more)
            > MAX_GROUND_NODES
    }

    pub fn constant(&self, value: bool) -> NodeId {
        self.constants[usize::from(value)]
    }

    pub fn value(&self, node: NodeId) -> Option<bool> {
        (node <= self.constants[1]).then_some(node == self.constants[1])
    }

    pub fn variable(&mut self, var: Var) -> NodeId {
        self.dag.add(Op::Var(var), &[])
    }

    fn known_negation(&self, node: NodeId) -> Option<NodeId> {
        *self.negations.get(node.index())?
    }

    pub fn not(&mut self, node: NodeId) -> NodeId {
        self.known_negation(node).unwrap_or_else(|| {
            let negation = self.dag.add(Op::Not, &[node]);
            self.negations.resize(self.dag.node_count(), None);
            (self.negations[node.index()], self.negations[negation.index()]) =
                (Some(negation), Some(node));
            negation
        })
    }

    pub fn being(&mut self, node: NodeId, value: bool) -> NodeId {
        if value { node } else { self.not(node) }
    }

    pub fn all(&mut self, nodes: &[NodeId]) -> NodeId {
        self.junction(Op::And, nodes)
    }

    pub fn any(&mut self, nodes: &[NodeId]) -> NodeId {
        self.junction(Op::Or, nodes)
    }

    fn junction(&mut self, op: Op, nodes: &[NodeId]) -> NodeId {
        let [idle, decisive] = [op == Op::And, op == Op::Or].map(|value| self.constant(value));
        if nodes.contains(&decisive) || self.is_full(0) {
            return decisive;
        }
        self.gathered.clear();
        self.gathered.extend(nodes.iter().filter(|&&node| node != idle));
        match self.gathered[..] {
            [] => idle,
            [only] => only,
            [a, b] if a == b => a,
            [a, b] if self.known_negation(a) == Some(b) => decisive,
            [a, b] => self.dag.add(op, &[a.min(b), a.max(b)]),
            _ => self.dag.add(op, &self.gathered),
        }
    }

    pub fn implies(&mut self, premise: NodeId, conclusion: NodeId) -> NodeId {
        let fails = self.not(premise);
        self.any(&[fails, conclusion])
    }

    pub fn not_both(&mut self, a: NodeId, b: NodeId) -> NodeId {
        let sides = [self.not(a), self.not(b)];
        self.any(&sides)
    }

    pub fn xor(&mut self, a: NodeId, b: NodeId) -> NodeId {
        let (a, b) = (a.min(b), a.max(b));
        match self.value(a) {
            Some(flips) => self.being(b, !flips),
            None if a == b || self.known_negation(a) == Some(b) || self.is_full(0) => {
                self.constant(a != b)
            }
            None => self.dag.add(Op::Xor, &[a, b]),
        }
    }

    pub fn choice(&mut self, condition: NodeId, then: NodeId, otherwise: NodeId) -> NodeId {
        if then == otherwise {
            return then;
        }
        let fails = self.not(condition);
        let cases = [self.all(&[condition, then]), self.all(&[fails, otherwise])];
        self.any(&cases)
    }

    /// The sum bit and the carry.
    pub fn full_adder(&mut self, mut bits: [NodeId; 3]) -> [NodeId; 2] {
        // Constants come first, and so fold.
        bits.sort_unstable();
        let [a, b, c] = bits;
        let (half, both, either) = (self.xor(a, b), self.all(&[a, b]), self.any(&[a, b]));
        let with_third = self.all(&[either, c]);
        let carry = if self.value(a) == Some(true) {
            self.any(&[b, c])
        } else {
            self.any(&[both, with_third])
        };
        [self.xor(half, c), carry]
    }

    /// For many formulas, Chen's product encoding: laid out in a square, at most one row and at most
    /// one column has one that holds.
    pub fn at_most_one(&mut self, nodes: &[NodeId]) -> NodeId {
        let mut demands = Vec::new();
        if nodes.len() <= PAIRWISE {
            for (position, &node) in nodes.iter().enumerate() {
                demands
                    .extend(nodes[..position].iter().map(|&earlier| self.not_both(earlier, node)));
            }
            return self.all(&demands);
        }
        let side = (nodes.len() - 1).isqrt() + 1;
        let rows: Vec<_> = nodes.chunks(side).map(|row| self.any(row)).collect();
        let column = |first: usize| Vec::from_iter(nodes[first..].iter().copied().step_by(side));
        let columns: Vec<_> = (0..side).map(|first| self.any(&column(first))).collect();
        demands.extend([rows, columns].map(|lines| self.at_most_one(&lines)));
        self.all(&demands)
    }

    /// The same formulas with those that hold first, by Batcher's odd-even merges.
    pub fn sorted(&mut self, mut nodes: Vec<NodeId>) -> Vec<NodeId> {
        let (count, mut run) = (nodes.len(), 1);
        while run < count {
            for gap in (0..=run.ilog2()).rev().map(|power| 1 << power) {
                let lows = (gap % run..count - gap).filter(|low| (low - gap % run) / gap % 2 == 0);
                for low in lows.filter(|low| low / (2 * run) == (low + gap) / (2 * run)) {
                    let pair = [nodes[low], nodes[low + gap]];
                    (nodes[low], nodes[low + gap]) = (self.any(&pair), self.all(&pair));
                }
            }
            run *= 2;
        }
        nodes
    }
}
