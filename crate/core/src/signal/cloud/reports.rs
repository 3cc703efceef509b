//! What each node of the tree has sent to its parent, read off a diagram.

use alloc::{format, string::String, vec, vec::Vec};

use serde::Serialize;

use super::{Cloud, Kind};
use crate::signal::Diagram;

/// The result of a leaf or of a subtree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NodeReport {
    /// Such as `true`, `the count 3` or `the score 1, with 101`.
    pub text: String,
    /// Whether it is anything but false, or zero.
    pub is_positive: bool,
}

impl Cloud {
    /// For a halted run. The root is at 1, and the children of `i` are at `2i` and `2i + 1`, false first.
    /// ENUM-SAT sends nothing, so its nodes say how many models stand in their leaves.
    pub fn reports(&self, diagram: &Diagram) -> Vec<NodeReport> {
        let leaves = 1_usize << self.plan.levels.len();
        // Nodes stand at the odd multiples of 2^-(level + 1), which floats hold exactly.
        let node_at = |point: u32| {
            let scaled = diagram.coordinates[point as usize][0] * (2 * leaves) as f64;
            let whole = scaled as usize;
            (whole as f64 == scaled && (1..2 * leaves).contains(&whole))
                .then(|| (2 * leaves + whole) >> (whole.trailing_zeros() + 1))
        };
        let (mut words, mut is_true) = (vec![Vec::new(); 2 * leaves], vec![false; 2 * leaves]);
        for segment in &diagram.segments {
            let name = &*self.machine.meta_signal(segment.meta).name;
            if let Some(node) = node_at(segment.start).filter(|_| name == "t") {
                is_true[node] = true;
            }
            let [way @ (b'<' | b'>'), value @ (b't' | b'f' | b'0' | b'1')] = *name.as_bytes()
            else {
                continue;
            };
            let sender = match segment.end {
                Some(end) => node_at(end).map(|parent| 2 * parent + usize::from(way == b'<')),
                None => Some(1),
            };
            if let Some(word) = sender.and_then(|sender| words.get_mut(sender)) {
                word.push((segment.end.unwrap_or(segment.start), matches!(value, b't' | b'1')));
            }
        }
        let report = |(node, mut word): (usize, Vec<(u32, bool)>)| {
            word.sort_unstable();
            let bits = Vec::from_iter(word.into_iter().map(|(_, bit)| bit));
            let depth = self.plan.levels.len() - node.max(1).ilog2() as usize;
            let standing =
                is_true[node << depth..(node + 1) << depth].iter().filter(|&&own| own).count();
            self.report(&bits, standing)
        };
        words.into_iter().enumerate().map(report).collect()
    }

    fn report(&self, bits: &[bool], standing: usize) -> NodeReport {
        let number = |number: u128, &bit: &bool| number << 1 | u128::from(bit);
        let (value, text) = match self.plan.kind {
            Kind::Sat | Kind::QSat => {
                (bits.contains(&true).into(), format!("{}", bits.contains(&true)))
            }
            Kind::CountSat => {
                let count = bits.iter().rev().fold(0, number);
                (count, format!("the count {count}"))
            }
            Kind::EnumSat => (
                standing as u128,
                format!("{standing} model{}", if standing == 1 { "" } else { "s" }),
            ),
            Kind::OneSolSat | Kind::MaxSat => {
                let (sum, values) = bits.split_at(self.plan.sum_bits().min(bits.len()));
                let values =
                    String::from_iter(values.iter().map(|&value| if value { '1' } else { '0' }));
                let (score, joiner) =
                    (sum.iter().fold(0, number), if values.is_empty() { "" } else { " for " });
                (score, format!("the score {score}{joiner}{values}"))
            }
        };
        NodeReport { text, is_positive: value > 0 }
    }
}
