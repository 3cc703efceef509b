//! A tree that counts true literals in unary (Bailleux and Boufkhad). Its outputs are made only as
//! they are asked for (Martins and others), and are forced true but never false.

use alloc::{vec, vec::Vec};

use crate::{formula::Lit, solve::cdcl::Solver, work::Pace};

/// The leaves come first; each later node adds up the next two nodes that have no parent yet.
pub(super) struct Totalizer {
    nodes: Vec<Node>,
}

struct Node {
    inputs: usize,
    /// Output `k` holds if more than `k` inputs do.
    outputs: Vec<Lit>,
}

impl Totalizer {
    pub fn new(inputs: impl Iterator<Item = Lit>) -> Self {
        let mut nodes: Vec<_> = inputs.map(|lit| Node { inputs: 1, outputs: vec![lit] }).collect();
        for pair in 0..nodes.len() - 1 {
            let inputs = nodes[2 * pair].inputs + nodes[2 * pair + 1].inputs;
            nodes.push(Node { inputs, outputs: Vec::new() });
        }
        Self { nodes }
    }

    /// The literal that `count` true inputs force, or `None` if there are not that many.
    pub async fn at_least(
        &mut self,
        count: usize,
        solver: &mut Solver,
        pace: &Pace,
    ) -> Option<Lit> {
        let leaves = self.nodes.len().div_ceil(2);
        if count > leaves {
            return None;
        }
        for index in leaves..self.nodes.len() {
            let (below, [node, ..]) = self.nodes.split_at_mut(index) else { break };
            let [left, right] = [0, 1].map(|side| &below[2 * (index - leaves) + side].outputs);
            for sum in node.outputs.len() + 1..=count.min(node.inputs) {
                let output = solver.fresh();
                node.outputs.push(output);
                for from_left in sum.saturating_sub(right.len())..=sum.min(left.len()) {
                    let shares = [(left, from_left), (right, sum - from_left)];
                    let premises = shares
                        .iter()
                        .filter_map(|(side, share)| Some(!side[share.checked_sub(1)?]));
                    solver.add_clause(&premises.chain([output]).collect::<Vec<_>>());
                }
                pace.spend(16 * sum as u64).await;
            }
        }
        Some(self.nodes.last()?.outputs[count - 1])
    }
}
