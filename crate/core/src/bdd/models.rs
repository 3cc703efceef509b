//! What can be read off a diagram: a model, their number, or all of them. Values are by level.

use alloc::{vec, vec::Vec};
use core::mem;

use num_bigint::BigUint;

use super::{Node, Store};
use crate::work::Pace;

impl Store {
    /// The first values, with false before true, under which `root` is `goal`.
    pub fn witness(&self, root: Node, goal: bool, levels: usize) -> Option<Vec<bool>> {
        let (mut node, mut values) = (root, vec![false; levels]);
        while !node.is_constant() {
            let own = self.at(node);
            let value = own.low == Node::constant(!goal);
            values[own.level as usize] = value;
            node = if value { own.high } else { own.low };
        }
        (node == Node::constant(goal)).then_some(values)
    }

    /// Over the `counted` levels, which ascend. Each other level of the diagram must have a `fixed` value.
    pub async fn count_models(
        &self,
        root: Node,
        counted: &[u32],
        fixed: impl Fn(u32) -> Option<bool>,
        pace: &Pace,
    ) -> BigUint {
        let rank = |node: Node| counted.partition_point(|&level| level < self.at(node).level);
        let mut nodes = self.under([root]);
        nodes.sort_by_key(|&node| self.at(node).level);
        // From the top, so that a number lives only until its node's level is passed.
        let mut ways_to = vec![BigUint::ZERO; root.index().max(1) + 1];
        ways_to[root.index()] = BigUint::from(1_u8) << rank(root);
        for node in nodes {
            let (ways, own) = (mem::take(&mut ways_to[node.index()]), self.at(node));
            let (value, own_rank) = (fixed(own.level), rank(node));
            for (side, child) in [(false, own.low), (true, own.high)] {
                if child != Node::FALSE && value != Some(!side) {
                    ways_to[child.index()] +=
                        &ways << (rank(child) - own_rank - usize::from(value.is_none()));
                }
            }
            pace.spend(16 + ways.bits() / 256).await;
        }
        ways_to.swap_remove(Node::TRUE.index())
    }

    /// Whether some model has the values that are `fixed`, by level.
    pub fn allows(&self, root: Node, fixed: &[Option<bool>]) -> bool {
        let (mut pending, mut is_met) = (vec![root], vec![false; root.index() + 1]);
        while let Some(node) = pending.pop() {
            if node == Node::TRUE {
                return true;
            } else if node != Node::FALSE && !mem::replace(&mut is_met[node.index()], true) {
                let own = self.at(node);
                let value = fixed[own.level as usize];
                pending.extend((value != Some(false)).then_some(own.high));
                pending.extend((value != Some(true)).then_some(own.low));
            }
        }
        false
    }

    /// In ascending order, with a value for each of the `listed` levels, which has all of the diagram's.
    pub fn models(&self, root: Node, listed: &[u32]) -> impl Iterator<Item = Vec<bool>> {
        let mut values = Vec::new();
        // Each a node still to visit, with the length of its path and the last value on that.
        let mut pending = vec![(root, 0_usize, false)];
        core::iter::from_fn(move || {
            loop {
                let (node, depth, value) = pending.pop()?;
                values.truncate(depth.saturating_sub(1));
                values.resize(depth, value);
                match listed.get(depth) {
                    _ if node == Node::FALSE => {}
                    None => return Some(values.clone()),
                    Some(&level) => {
                        let [low, high] = self.cofactors(node, level);
                        pending.extend([(high, depth + 1, true), (low, depth + 1, false)]);
                    }
                }
            }
        })
    }
}
