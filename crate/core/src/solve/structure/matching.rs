//! Bipartite matching by augmenting paths. Where it fails, Hall's theorem gives the reason.

use alloc::{vec, vec::Vec};

use crate::work::Pace;

/// Pigeons that have fewer holes between them than they are, if there are such, and those holes.
/// `wishes` has each pigeon's holes.
pub(super) async fn crowded(
    wishes: &[Vec<usize>],
    holes: usize,
    pace: &Pace,
) -> Option<(Vec<usize>, Vec<usize>)> {
    let (mut tenants, mut homes) = (vec![None; holes], vec![None; wishes.len()]);
    // For each hole: the last newcomer whose search reached it, and the pigeon that it was reached from.
    let mut reached_by = vec![(usize::MAX, 0); holes];
    for newcomer in 0..wishes.len() {
        let (mut pigeons, mut seen, mut vacancy) = (vec![newcomer], Vec::new(), None);
        let mut asked = 0;
        while vacancy.is_none() {
            let Some(&pigeon) = pigeons.get(asked) else { return Some((pigeons, seen)) };
            asked += 1;
            for &hole in &wishes[pigeon] {
                if reached_by[hole].0 != newcomer {
                    reached_by[hole] = (newcomer, pigeon);
                    seen.push(hole);
                    match tenants[hole] {
                        Some(tenant) => pigeons.push(tenant),
                        None => vacancy = Some(hole),
                    }
                }
            }
            pace.spend(2 + wishes[pigeon].len() as u64).await;
        }
        while let Some(hole) = vacancy {
            let pigeon = reached_by[hole].1;
            tenants[hole] = Some(pigeon);
            vacancy = homes[pigeon].replace(hole);
        }
    }
    None
}
