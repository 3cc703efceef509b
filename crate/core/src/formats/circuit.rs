//! A formula as nodes and wires, for a picture.

use alloc::{format, string::String, vec, vec::Vec};

use hashbrown::HashMap;
use serde::Serialize;

use super::language::{Notation, Sketch, Speller};
use crate::formula::{NodeId, Op};

/// A larger picture could not be read.
pub const MAX_NODES: usize = 90;

/// Equal subformulas are one node. Operands come before the nodes that use them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Circuit {
    /// Every node.
    pub nodes: Vec<Node>,
    /// The indices of the lines' own nodes.
    pub roots: Vec<usize>,
}

/// A variable or an operator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Node {
    /// Its name or symbol.
    pub label: String,
    /// Indices of nodes.
    pub operands: Vec<usize>,
    /// Something to write beside it, such as its value or its helper variable.
    pub tag: Option<String>,
    /// Whether the picture points at it.
    pub marked: bool,
}

impl Circuit {
    /// `None` past [`MAX_NODES`].
    pub(crate) fn of(
        sketch: &Sketch<'_>,
        roots: &[NodeId],
        tag: impl Fn(NodeId) -> Option<String>,
    ) -> Option<Self> {
        let (dag, speller) = (sketch.dag, Speller::of(sketch.names));
        let (mut indices, mut nodes) = (HashMap::new(), Vec::<Node>::new());
        for &root in roots {
            let mut path = vec![root];
            while let Some(&top) = path.last() {
                let (node, marked) = sketch.resolve(top);
                let index_of = |operand: &NodeId| indices.get(&sketch.resolve(*operand).0).copied();
                if nodes.len() + path.len() > MAX_NODES || dag.operands(node).len() > MAX_NODES {
                    return None;
                }
                if let Some(&missing) =
                    dag.operands(node).iter().find(|operand| index_of(operand).is_none())
                {
                    path.push(missing);
                    continue;
                }
                path.pop();
                let operands = dag.operands(node).iter().filter_map(index_of).collect();
                let index = *indices.entry(node).or_insert(nodes.len());
                if index == nodes.len() {
                    nodes.push(Node {
                        label: label(dag.op(node), &speller),
                        operands,
                        tag: tag(node),
                        marked,
                    });
                }
                nodes[index].marked |= marked;
            }
        }
        let roots = roots.iter().map(|&root| indices[&sketch.resolve(root).0]).collect();
        Some(Self { nodes, roots })
    }
}

fn label(op: Op, speller: &Speller<'_>) -> String {
    let symbol = Notation::Unicode.symbol(op).trim();
    match op {
        Op::Var(var) | Op::Quantify(_, var) => format!("{symbol}{}", speller.variable(var)),
        Op::Count(_, bound) => format!("{symbol} {bound}"),
        _ => symbol.into(),
    }
}
