//! Places a graph's nodes so that their distances match those along its edges, by stress majorisation
//! (Gansner, Koren and North). An edge is about one unit long.

use alloc::{collections::VecDeque, vec, vec::Vec};
use core::f64::consts::{PI, TAU};

use libm::{atan2, cos, hypot, sin};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use crate::formula::model::Graph;

/// Each round goes through every pair of nodes, so a larger graph is a ring.
const MAX_NODES: usize = 400;
const ROUNDS: usize = 80;
/// A start may end in a tangle, so a small graph gets several.
const PAIRS_FOR_STARTS: usize = 20_000;

type Point = [f64; 2];

/// A point for each node.
pub fn layout(graph: &Graph) -> Vec<Point> {
    let count = graph.nodes.len();
    // With most pairs joined, only a ring keeps the edges off the nodes.
    if count > MAX_NODES || (count > 4 && 10 * graph.edges.len() > 3 * count * (count - 1)) {
        return ring(count);
    }
    let (wanted, mut random) = (distances(graph), Xoshiro128PlusPlus::seed_from_u64(1));
    let mut scattered = || [(); 2].map(|()| f64::from(random.next_u32() % 1_000) / 300.0);
    let starts = (0..(PAIRS_FOR_STARTS / (count * count)).clamp(1, 12))
        .map(|_| (0..count).map(|_| scattered()).collect());
    let settled = starts.map(|start| relaxed(start, &wanted)).min_by(|a, b| a.0.total_cmp(&b.0));
    lying_flat(settled.expect("there is a start").1)
}

fn ring(count: usize) -> Vec<Point> {
    let radius = (count as f64 / TAU).max(1.2);
    let angles = (0..count).map(|node| TAU * node as f64 / count as f64 - PI / 2.0);
    angles.map(|angle| [radius * cos(angle), radius * sin(angle)]).collect()
}

/// In edges. Nodes that no path joins count as a little further apart than the average.
fn distances(graph: &Graph) -> Vec<Vec<f64>> {
    let mut neighbours = vec![Vec::new(); graph.nodes.len()];
    for [a, b] in graph.edges.iter().map(|edge| edge.ends.map(|end| end as usize)) {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let from = |first: usize| {
        let (mut steps, mut pending) =
            (vec![None; neighbours.len()], VecDeque::from([(first, 0.0)]));
        while let Some((node, distance)) = pending.pop_front() {
            if steps[node].is_none() {
                steps[node] = Some(distance);
                pending.extend(neighbours[node].iter().map(|&next| (next, distance + 1.0)));
            }
        }
        steps
    };
    let found: Vec<Vec<Option<f64>>> = (0..neighbours.len()).map(from).collect();
    let known = found.iter().flatten().flatten();
    let apart = 1.0 + known.clone().sum::<f64>() / known.count() as f64;
    found.iter().map(|row| row.iter().map(|distance| distance.unwrap_or(apart)).collect()).collect()
}

/// With the stress that is left.
fn relaxed(mut points: Vec<Point>, wanted: &[Vec<f64>]) -> (f64, Vec<Point>) {
    let mut stress = 0.0;
    for _ in 0..ROUNDS {
        stress = 0.0;
        for (node, distances) in wanted.iter().enumerate() {
            let ([x, y], mut pull, mut total) = (points[node], [0.0; 2], 0.0);
            for (other, &distance) in
                points.iter().zip(distances).filter(|&(_, &distance)| distance > 0.0)
            {
                let (actual, weight) =
                    (hypot(x - other[0], y - other[1]).max(1e-6), 1.0 / (distance * distance));
                pull[0] += weight * (other[0] + distance * (x - other[0]) / actual);
                pull[1] += weight * (other[1] + distance * (y - other[1]) / actual);
                (total, stress) =
                    (total + weight, stress + weight * (actual - distance) * (actual - distance));
            }
            points[node] = if total > 0.0 { pull.map(|sum| sum / total) } else { [x, y] };
        }
    }
    (stress, points)
}

/// Turned so that it is widest from left to right, with the first node on the left.
fn lying_flat(points: Vec<Point>) -> Vec<Point> {
    let centre = [0, 1]
        .map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    let centred = points.iter().map(|point| [point[0] - centre[0], point[1] - centre[1]]);
    let (skew, spread) = centred
        .clone()
        .fold((0.0, 0.0), |sums, [x, y]| (sums.0 + 2.0 * x * y, sums.1 + x * x - y * y));
    let angle = atan2(skew, spread) / 2.0;
    let turned: Vec<_> = centred
        .map(|[x, y]| [x * cos(angle) + y * sin(angle), y * cos(angle) - x * sin(angle)])
        .collect();
    let side = if turned[0][0] > 0.0 { -1.0 } else { 1.0 };
    turned.into_iter().map(|[x, y]| [side * x, y]).collect()
}
