//! The graph that links variables that share a clause, and from which they are eliminated.

use alloc::{collections::BTreeSet, vec, vec::Vec};
use core::mem;

use crate::{
    formula::Cnf,
    work::{Pace, Tuning},
};

/// Links go both ways, and none from a vertex to itself.
#[derive(Clone)]
enum Neighbours {
    Listed(Vec<u32>),
    /// For a vertex with very many, so that work on one of them does not read them all.
    Hub(BTreeSet<u32>),
}

impl Neighbours {
    fn len(&self) -> usize {
        match self {
            Self::Listed(list) => list.len(),
            Self::Hub(set) => set.len(),
        }
    }

    fn into_list(self) -> Vec<u32> {
        match self {
            Self::Listed(list) => list,
            Self::Hub(set) => set.into_iter().collect(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Graph {
    tuning: &'static Tuning,
    neighbours: Vec<Neighbours>,
    /// All false between calls.
    is_marked: Vec<bool>,
    pub ticks: u64,
}

impl Graph {
    pub async fn of(cnf: &Cnf, pace: &Pace) -> Self {
        let (tuning, count) = (pace.tuning(), cnf.variable_count() as usize);
        let mut lists = vec![Vec::new(); count];
        let mut links_left = tuning.decomposition_ticks;
        for clause in cnf.clauses() {
            let is_clique = clause.len() <= tuning.longest_clique && links_left > 0;
            for group in clause.windows(if is_clique { clause.len().max(1) } else { 2 }) {
                for lit in group {
                    let others = group.iter().filter(|other| other.var() != lit.var());
                    lists[lit.var().index()].extend(others.map(|other| other.var().index() as u32));
                }
                links_left = links_left.saturating_sub(group.len().pow(2) as u64);
                pace.spend(group.len().pow(2) as u64).await;
            }
        }
        let mut neighbours = Vec::with_capacity(count);
        for mut list in lists {
            list.sort_unstable();
            list.dedup();
            pace.spend(list.len() as u64).await;
            neighbours.push(if list.len() > tuning.most_listed_neighbours {
                Neighbours::Hub(list.into_iter().collect())
            } else {
                Neighbours::Listed(list)
            });
        }
        Self { tuning, neighbours, is_marked: vec![false; count], ticks: 0 }
    }

    pub fn vertex_count(&self) -> usize {
        self.neighbours.len()
    }

    /// How many vertices have a link.
    pub fn linked_count(&self) -> usize {
        self.neighbours.iter().filter(|neighbours| neighbours.len() > 0).count()
    }

    /// The links that eliminating `vertex` would add.
    pub fn fill(&mut self, vertex: u32) -> u64 {
        let own = &mut self.neighbours[vertex as usize];
        let pairs = own.len() as u64 * own.len().saturating_sub(1) as u64;
        if own.len() > self.tuning.most_counted_neighbours {
            return pairs;
        }
        let own = mem::replace(own, Neighbours::Listed(Vec::new())).into_list();
        own.iter().for_each(|&other| self.is_marked[other as usize] = true);
        let mut present = 0;
        for &other in &own {
            present += match &self.neighbours[other as usize] {
                Neighbours::Listed(list) => {
                    self.ticks += 1 + list.len() as u64 / 4;
                    list.iter().filter(|&&third| self.is_marked[third as usize]).count()
                }
                Neighbours::Hub(set) => {
                    self.ticks += 4 * own.len() as u64;
                    // Hubs go last, and are linked to each other by then.
                    let is_hub =
                        |third: u32| matches!(self.neighbours[third as usize], Neighbours::Hub(_));
                    own.iter()
                        .filter(|&&third| third != other && (is_hub(third) || set.contains(&third)))
                        .count()
                }
            };
        }
        own.iter().for_each(|&other| self.is_marked[other as usize] = false);
        self.neighbours[vertex as usize] = Neighbours::Listed(own);
        pairs - present as u64
    }

    /// Links the neighbours of `vertex` to each other, and returns them.
    pub fn eliminate(&mut self, vertex: u32) -> Vec<u32> {
        let none = Neighbours::Listed(Vec::new());
        let bag = mem::replace(&mut self.neighbours[vertex as usize], none).into_list();
        for &member in &bag {
            let others = bag.iter().filter(|&&other| other != member);
            match &mut self.neighbours[member as usize] {
                Neighbours::Listed(list) => {
                    self.ticks += (list.len() + bag.len()) as u64;
                    list.retain(|&other| other != vertex);
                    let known = list.len();
                    list.iter().for_each(|&other| self.is_marked[other as usize] = true);
                    list.extend(others.filter(|&&other| !self.is_marked[other as usize]));
                    list[..known].iter().for_each(|&other| self.is_marked[other as usize] = false);
                }
                Neighbours::Hub(set) => {
                    self.ticks += 8 * bag.len() as u64;
                    set.remove(&vertex);
                    set.extend(others);
                }
            }
        }
        bag
    }
}
