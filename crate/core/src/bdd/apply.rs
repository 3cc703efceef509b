//! Bryant's `apply`: two diagrams joined by an operator, with a stack in place of recursion so that
//! it can pause at any node.

use alloc::{vec, vec::Vec};
use core::mem;

use super::store::{Full, Node, Store, mix};
use crate::work::{Budget, Pace};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    And,
    Or,
    Xor,
    /// The first, and not the second.
    Without,
}

impl Operator {
    /// The result, if it takes no expansion.
    #[inline]
    fn evident(self, [first, second]: [Node; 2]) -> Option<Node> {
        const FALSE: Node = Node::FALSE;
        const TRUE: Node = Node::TRUE;
        match (self, first, second) {
            (Self::Xor | Self::Without, ..) if first == second => Some(FALSE),
            _ if first == second => Some(first),
            (Self::And | Self::Without, FALSE, _) | (Self::Without, _, TRUE) => Some(FALSE),
            (Self::Or, TRUE, _) | (Self::Or, _, TRUE) => Some(TRUE),
            (Self::And, TRUE, other) | (Self::Or | Self::Xor, FALSE, other) => Some(other),
            (Self::And, _, FALSE) => Some(FALSE),
            (Self::And, other, TRUE) | (_, other, FALSE) => Some(other),
            _ => None,
        }
    }

    /// The operands as the cache knows them. No node has the high bits that the operator takes.
    #[inline]
    fn key(self, [first, second]: [Node; 2]) -> [Node; 2] {
        let swaps = self != Self::Without && first > second;
        let [first, second] = if swaps { [second, first] } else { [first, second] };
        [Node(first.0 | (self as u32) << 30), second]
    }
}

/// An expansion that waits for its children.
struct Frame {
    key: [Node; 2],
    level: u32,
    highs: [Node; 2],
    low: Option<Node>,
}

const FEWEST_MEMOS: usize = 64;
/// About 100 MB.
const MOST_MEMOS: usize = 1 << 23;
/// An expansion misses the processor's cache twice, which takes as long as visiting this many clauses.
const EXPANSION_TICKS: u64 = 4;

pub(super) struct Workings {
    /// Earlier results. A new one overwrites what has its place; no key is two terminals.
    memos: Vec<([Node; 2], Node)>,
    path: Vec<Frame>,
    /// The operands to expand next.
    operands: [Node; 2],
    /// In the present operation.
    expansions: usize,
}

impl Default for Workings {
    fn default() -> Self {
        let (path, operands, expansions) = Default::default();
        Self { memos: vec![Default::default(); FEWEST_MEMOS], path, operands, expansions }
    }
}

impl Workings {
    pub fn forget(&mut self) {
        self.memos.fill(Default::default());
    }

    #[inline]
    fn memo(&mut self, [first, second]: [Node; 2]) -> &mut ([Node; 2], Node) {
        let position = mix(0, first, second) >> (64 - self.memos.len().ilog2());
        &mut self.memos[position as usize]
    }

    /// A cache that is far smaller than an operation would make that exponential.
    fn make_room(&mut self, nodes: usize) {
        let wanted = self.expansions.max(nodes / 4).next_power_of_two().min(MOST_MEMOS);
        if wanted > self.memos.len() {
            let known = mem::replace(&mut self.memos, vec![Default::default(); wanted]);
            known.into_iter().for_each(|memo| *self.memo(memo.0) = memo);
        }
    }
}

impl Store {
    pub async fn apply(
        &mut self,
        operator: Operator,
        operands: [Node; 2],
        pace: &Pace,
    ) -> Result<Node, Full> {
        self.workings.path.clear();
        (self.workings.operands, self.workings.expansions) = (operands, 0);
        pace.complete(|budget| self.expand(operator, budget).transpose()).await
    }

    fn expand(&mut self, operator: Operator, budget: &mut Budget) -> Result<Option<Node>, Full> {
        self.workings.make_room(self.count());
        let mut operands = self.workings.operands;
        while !budget.is_spent() {
            let key = operator.key(operands);
            let known = operator.evident(operands).or_else(|| {
                Some(*self.workings.memo(key)).filter(|memo| memo.0 == key).map(|memo| memo.1)
            });
            let Some(mut result) = known else {
                let level = self.at(operands[0]).level.min(self.at(operands[1]).level);
                let [first, second] = operands.map(|node| self.cofactors(node, level));
                let highs = [first[1], second[1]];
                self.workings.path.push(Frame { key, level, highs, low: None });
                self.workings.expansions += 1;
                budget.spend(EXPANSION_TICKS);
                operands = [first[0], second[0]];
                continue;
            };
            operands = loop {
                let Some(frame) = self.workings.path.last_mut() else { return Ok(Some(result)) };
                let Some(low) = frame.low else {
                    frame.low = Some(result);
                    break frame.highs;
                };
                let (key, level) = (frame.key, frame.level);
                self.workings.path.pop();
                result = self.decide(level, low, result)?;
                *self.workings.memo(key) = (key, result);
            };
        }
        self.workings.operands = operands;
        Ok(None)
    }
}
