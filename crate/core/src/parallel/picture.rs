//! What there is to see of a search, for a view. None of it affects the answer.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

use serde::{Deserialize, Serialize};

/// How many parts the map of candidates has at most.
pub(super) const MAP_CELLS: u64 = 1024;
const MOST_NODES: usize = 2_000;
/// The top of a tree is always shown, however much lies below its first nodes.
pub(super) const TOP_DEPTH: usize = 2;

/// A node of a decomposition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodePicture {
    /// Which child to take at each level.
    pub path: Vec<u16>,
    /// The literals that it adds to its parent's, as in DIMACS.
    pub choice: Vec<i32>,
    /// The size of its reduced formula.
    pub variables: usize,
    /// Likewise.
    pub clauses: usize,
    /// The first of those clauses.
    pub sample: Vec<Vec<i32>>,
    /// For `Decompose`: how many clauses are in C1, C2 and C3.
    pub partition: Option<[usize; 3]>,
    /// How many children it has.
    pub children: usize,
    /// Without children: how many models it has, in decimal. A search stops at 1.
    pub models: Option<String>,
    /// Who looked at it. The coordinator fills in this and the rest.
    pub worker: usize,
    /// A model has been found in it, perhaps in a node that is not shown.
    pub has_model: bool,
    /// No job is left in it.
    pub is_settled: bool,
}

/// The clauses over one set of variables.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BoardPicture {
    /// See [`subset_rank`](super::boards::subset_rank).
    pub id: u64,
    /// As in DIMACS.
    pub variables: Vec<u32>,
    /// How many of their assignments the clauses forbid.
    pub blocked: u64,
}

/// The boards and their join.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct JoinPicture {
    /// The first boards.
    pub boards: Vec<BoardPicture>,
    /// How many there are.
    pub board_count: usize,
    /// The rows of the join after each board.
    pub sizes: Vec<usize>,
    /// It outgrew its limit.
    pub is_retired: bool,
}

/// A search so far, or what one report adds to it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Picture {
    /// Some of the nodes, each after its parent.
    pub nodes: Vec<NodePicture>,
    /// For `boards`.
    pub join: Option<JoinPicture>,
    /// The candidates in order, in equal parts: how many of each part have been ruled out or counted.
    pub map: Vec<u64>,
    /// How many candidates a part has.
    pub cell_size: u64,
    /// Whether `map` is the whole truth, as the ledger's is, rather than an addition.
    pub(super) replaces_map: bool,
    /// In a report: the paths of the leaves that had models.
    pub(super) fruitful: Vec<Vec<u16>>,
    /// Where each path is in `nodes`.
    #[serde(skip)]
    places: BTreeMap<Vec<u16>, usize>,
}

impl Picture {
    /// A copy in which every node is settled but those on the way to an open job.
    pub(super) fn with_open<'a>(&self, paths: impl Iterator<Item = &'a [u16]>) -> Self {
        let mut picture = self.clone();
        picture.nodes.iter_mut().for_each(|node| node.is_settled = true);
        paths.for_each(|path| picture.mark_along(path, |node| node.is_settled = false));
        picture
    }

    fn mark_along(&mut self, path: &[u16], mark: impl Fn(&mut NodePicture)) {
        for depth in 0..=path.len() {
            if let Some(&place) = self.places.get(&path[..depth]) {
                mark(&mut self.nodes[place]);
            }
        }
    }

    pub(super) fn add(&mut self, other: Self, worker: usize) {
        for node in other.nodes {
            if self.nodes.len() < MOST_NODES || node.path.len() <= TOP_DEPTH {
                self.places.insert(node.path.clone(), self.nodes.len());
                self.nodes.push(NodePicture { worker, ..node });
            }
        }
        for path in &other.fruitful {
            self.mark_along(path, |node| node.has_model = true);
        }
        self.join = other.join.or(self.join.take());
        if other.replaces_map || (self.map.is_empty() && !other.map.is_empty()) {
            (self.map, self.cell_size) = (other.map, other.cell_size);
        } else {
            self.map.iter_mut().zip(other.map).for_each(|(cell, added)| *cell += added);
        }
    }
}
