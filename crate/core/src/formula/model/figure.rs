//! What `show` asks to be drawn. A figure refers to unknowns by their positions, so one figure serves
//! every solution.

use alloc::{string::String, vec::Vec};

use serde::Serialize;

/// One picture of a solution.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Figure {
    /// A row, a board, or boards in frames.
    Grid(Grid),
    /// Nodes and edges.
    Graph(Graph),
}

/// An array of up to three indices.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Grid {
    /// The array's.
    pub name: String,
    /// The values of the first of three indices; empty with fewer.
    pub frames: Vec<String>,
    /// Empty with one index.
    pub rows: Vec<String>,
    /// The values of the last index.
    pub columns: Vec<String>,
    /// The unknown in each cell, row by row and frame by frame. A set of tuples may leave gaps.
    pub cells: Vec<Option<u32>>,
    /// The rows and columns of one box.
    pub boxes: Option<[u32; 2]>,
    /// The values that a cell can take, in their order, if they are few and not Boolean.
    pub palette: Vec<String>,
}

/// The pairs of a set, as edges.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Graph {
    /// The set of pairs, as it was written.
    pub name: String,
    /// Those of the edges, and those that an array over nodes has besides.
    pub nodes: Vec<GraphNode>,
    /// A pair and its reverse are one edge.
    pub edges: Vec<GraphEdge>,
    /// The values that colour the nodes and the edges, in their order, if they are few.
    pub palette: Vec<String>,
}

/// A node of a [`Graph`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GraphNode {
    /// Its value in the pairs.
    pub label: String,
    /// What colours or marks it.
    pub unknown: Option<u32>,
}

/// An edge of a [`Graph`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GraphEdge {
    /// The positions of its nodes.
    pub ends: [u32; 2],
    /// What colours or marks it, from the first end to the second and back.
    pub unknowns: [Option<u32>; 2],
}
