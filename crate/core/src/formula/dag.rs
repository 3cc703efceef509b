use alloc::{vec, vec::Vec};
use core::{hash::BuildHasher, ops::Range};

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Lit, Var, item_range};

/// A node of a [`Dag`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// The position of this node in tables.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// "For all" or "there is".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    /// Both values of the variable must do.
    Forall,
    /// One value is enough.
    Exists,
}

impl core::ops::Not for Quantifier {
    type Output = Self;

    fn not(self) -> Self {
        if self == Self::Forall { Self::Exists } else { Self::Forall }
    }
}

/// How a cardinality constraint compares the number of true operands with its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// The bound or more.
    AtLeast,
    /// The bound or fewer.
    AtMost,
    /// Just the bound.
    Exactly,
}

/// What a node does with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    /// No operands.
    Const(bool),
    /// No operands.
    Var(Var),
    /// One operand.
    Not,
    /// Two operands or more.
    And,
    /// Two operands or more.
    Or,
    /// Two operands.
    Xor,
    /// Two operands: the premise, then the conclusion.
    Implies,
    /// Two operands.
    Iff,
    /// One operand or more. A repeated operand counts each time.
    Count(Relation, u32),
    /// One operand, in which the variable is bound.
    Quantify(Quantifier, Var),
}

impl Op {
    fn takes(self, operands: usize) -> bool {
        match self {
            Self::Const(_) | Self::Var(_) => operands == 0,
            Self::Not | Self::Quantify(..) => operands == 1,
            Self::Xor | Self::Implies | Self::Iff => operands == 2,
            Self::And | Self::Or => operands >= 2,
            Self::Count(..) => operands >= 1,
        }
    }
}

/// Formulas in which equal subformulas are one node. Nothing is simplified.
///
/// Operands come before the nodes that use them. So a loop over [`nodes`](Self::nodes) works
/// bottom-up, and no algorithm needs to recurse, however deep the formula.
#[derive(Clone, Debug, Default)]
pub struct Dag {
    ops: Vec<Op>,
    operands: Vec<NodeId>,
    ends: Vec<u32>,
    /// Variables are most of the look-ups, and need no hashing.
    variable_nodes: Vec<Option<NodeId>>,
    /// With each node's hash, so that growing the table does not visit the nodes.
    other_nodes: HashTable<(NodeId, u32)>,
    hasher: DefaultHashBuilder,
}

impl Dag {
    /// The node for `op` over `operands`, made if it is new.
    ///
    /// # Panics
    /// If `op` does not take that many operands.
    pub fn add(&mut self, op: Op, operands: &[NodeId]) -> NodeId {
        assert!(op.takes(operands.len()), "wrong number of operands");
        let fresh = NodeId(self.ops.len() as u32);
        let node = match op {
            Op::Var(var) => {
                if self.variable_nodes.len() <= var.index() {
                    self.variable_nodes.resize(var.index() + 1, None);
                }
                *self.variable_nodes[var.index()].get_or_insert(fresh)
            }
            _ => {
                let hash = self.hasher.hash_one((op, operands)) as u32;
                let is_same = |&(node, _): &(NodeId, u32)| {
                    self.ops[node.index()] == op
                        && self.operands[item_range(&self.ends, node.index())] == *operands
                };
                let entry = self.other_nodes.entry(widen(hash), is_same, |entry| widen(entry.1));
                entry.or_insert((fresh, hash)).get().0
            }
        };
        if node == fresh {
            self.ops.push(op);
            self.operands.extend_from_slice(operands);
            self.ends.push(self.operands.len() as u32);
        }
        node
    }

    /// The conjunction of any number of nodes.
    pub(crate) fn all(&mut self, nodes: &[NodeId]) -> NodeId {
        self.chain(Op::And, true, nodes)
    }

    /// The disjunction of any number of nodes.
    pub(crate) fn any(&mut self, nodes: &[NodeId]) -> NodeId {
        self.chain(Op::Or, false, nodes)
    }

    fn chain(&mut self, op: Op, when_empty: bool, nodes: &[NodeId]) -> NodeId {
        match nodes {
            [] => self.add(Op::Const(when_empty), &[]),
            [only] => *only,
            _ => self.add(op, nodes),
        }
    }

    /// How many nodes and operands there are together.
    pub(crate) fn size(&self) -> usize {
        self.ops.len() + self.operands.len()
    }

    /// What the node does.
    pub fn op(&self, node: NodeId) -> Op {
        self.ops[node.index()]
    }

    /// What it does that to.
    pub fn operands(&self, node: NodeId) -> &[NodeId] {
        &self.operands[item_range(&self.ends, node.index())]
    }

    /// How many nodes there are.
    pub fn node_count(&self) -> usize {
        self.ops.len()
    }

    /// How many of the nodes are variables.
    pub(crate) fn variable_count(&self) -> usize {
        self.variable_nodes.iter().flatten().count()
    }

    /// Every node, operands first.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        self.nodes_in(0..self.ops.len())
    }

    /// The nodes with these indices.
    pub(crate) fn nodes_in(
        &self,
        indices: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (indices.start as u32..indices.end as u32).map(NodeId)
    }

    /// For each node, whether it is one of `roots` or stands under one.
    pub(crate) fn reachable(&self, roots: impl Iterator<Item = NodeId>) -> Vec<bool> {
        let mut reached = vec![false; self.node_count()];
        roots.for_each(|root| reached[root.index()] = true);
        for node in self.nodes().rev() {
            if reached[node.index()] {
                self.operands(node).iter().for_each(|operand| reached[operand.index()] = true);
            }
        }
        reached
    }

    /// For each node, those that it is an operand of, as often as it is.
    pub(crate) fn users(&self) -> Vec<Vec<NodeId>> {
        let mut users = vec![Vec::new(); self.node_count()];
        for node in self.nodes() {
            self.operands(node).iter().for_each(|operand| users[operand.index()].push(node));
        }
        users
    }

    /// The variables that stand under `root`.
    pub(crate) fn variables_under(&self, root: NodeId) -> impl Iterator<Item = Var> {
        let reached = self.reachable([root].into_iter());
        self.nodes().filter_map(move |node| match self.op(node) {
            Op::Var(var) if reached[node.index()] => Some(var),
            _ => None,
        })
    }

    /// The node for a literal.
    pub(crate) fn literal(&mut self, lit: Lit) -> NodeId {
        let var = self.add(Op::Var(lit.var()), &[]);
        self.being(var, lit.is_positive())
    }

    /// The node that holds when `node` has `value`.
    pub(crate) fn being(&mut self, node: NodeId, value: bool) -> NodeId {
        if value { node } else { self.add(Op::Not, &[node]) }
    }

    /// If `condition` then `then`, else `otherwise`.
    pub(crate) fn choice(&mut self, condition: NodeId, then: NodeId, otherwise: NodeId) -> NodeId {
        let negated = self.add(Op::Not, &[condition]);
        let cases = [self.all(&[condition, then]), self.all(&[negated, otherwise])];
        self.any(&cases)
    }
}

/// Spreads a stored hash over the high and low bits that the table looks at.
pub(crate) fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
