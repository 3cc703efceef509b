//! Which variables to decide first, so that the formula falls apart soon: those near the centre of
//! a tree decomposition (Korhonen and Järvisalo).

use alloc::{vec, vec::Vec};
use core::mem;

use super::tree::Tree;
use crate::work::Tuning;

const UNKNOWN: u32 = u32::MAX;

/// A bonus for each variable. The narrower the tree, the more it outweighs other scores.
pub(super) fn priorities(tree: &Tree, tuning: &Tuning) -> Vec<f64> {
    let depths = depths(tree, tuning);
    let narrowness = tree.linked_count() as f64 / tree.width() as f64;
    let span = tuning.decomposition_weight * narrowness * narrowness * narrowness;
    let step = span / f64::from(depths.iter().copied().max().unwrap_or(0).max(1));
    depths.into_iter().map(|depth| -step * f64::from(depth)).collect()
}

/// A variable's depth is the distance from the tree's centroid to the nearest bag that has it, so a
/// component meets the rest in one bag only. On a long chain that order is quadratic, so a large tree
/// is first cut in halves. A piece then meets the rest in several bags, which only a narrow tree can afford.
fn depths(tree: &Tree, tuning: &Tuning) -> Vec<u32> {
    let count = tree.bags.len();
    let largest_piece = tuning.uncut_piece_nodes << (2 * tree.width()).min(30);
    let mut nodes = tree.nodes();
    let mut parents = vec![None; count];
    let mut node_depths = vec![UNKNOWN; count];
    let mut round = u32::from(tree.left_over > 0);
    while !nodes.is_empty() {
        let mut below = vec![0_u32; count];
        for &(node, parent) in &nodes {
            parents[node] = parent;
            below[node] += 1;
            parent.into_iter().for_each(|parent| below[parent] += below[node]);
        }
        let mut top = vec![0; count];
        for &(node, parent) in nodes.iter().rev() {
            top[node] = parent.map_or(node, |parent| top[parent]);
        }
        let is_small = |node: usize| u64::from(below[top[node]]) <= largest_piece;
        // The centroid is the lowest node that has more than half of its piece below it.
        let mut has_centroid = vec![false; count];
        for &(node, _) in &nodes {
            if 2 * below[node] > below[top[node]]
                && !mem::replace(&mut has_centroid[top[node]], true)
            {
                let upwards = core::iter::successors(Some(node), |&own| {
                    parents[own].filter(|_| is_small(node))
                });
                (round..).zip(upwards).for_each(|(depth, node)| node_depths[node] = depth);
            }
        }
        for &(node, parent) in nodes.iter().rev() {
            if let Some(parent) = parent.filter(|_| is_small(node) && node_depths[node] == UNKNOWN)
            {
                node_depths[node] = node_depths[parent] + 1;
            }
        }
        let is_open = |node: usize| node_depths[node] == UNKNOWN;
        nodes.retain(|&(node, _)| is_open(node));
        nodes.iter_mut().for_each(|(_, parent)| *parent = parent.filter(|&parent| is_open(parent)));
        round += 1;
    }
    let mut depths: Vec<_> =
        node_depths.iter().map(|&depth| if depth == UNKNOWN { 0 } else { depth }).collect();
    for (bag, &depth) in tree.bags.iter().zip(&node_depths) {
        bag.iter().for_each(|&member| depths[member as usize] = depths[member as usize].min(depth));
    }
    depths
}
