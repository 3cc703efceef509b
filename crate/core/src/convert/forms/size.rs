//! How large a form is, or would be.

use alloc::{string::ToString, vec::Vec};
use core::fmt;

use crate::formula::{Cnf, Dag, NodeId, Op, limits::Grouped};

/// The most literals that a form may have, unless it is within four times the size of its input.
pub const MAX_LITERALS: u64 = 2_000_000;

/// The numbers stop at `u128::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// Clauses, or terms, or lines.
    pub parts: u128,
    /// Each time that a variable is written.
    pub literals: u128,
    /// New variables.
    pub helpers: u128,
}

impl Size {
    pub(super) fn of_groups(groups: &Cnf) -> Self {
        let parts = groups.clause_count() as u128;
        Self { parts, literals: groups.size() as u128 - parts, helpers: 0 }
    }

    /// With shared subformulas spelt out. A constant counts as a literal.
    pub(super) fn of_lines(dag: &Dag, roots: impl Iterator<Item = NodeId>) -> Self {
        let mut leaves: Vec<u128> = Vec::with_capacity(dag.node_count());
        for node in dag.nodes() {
            let own = u128::from(matches!(dag.op(node), Op::Var(_) | Op::Const(_)));
            leaves.push(
                dag.operands(node)
                    .iter()
                    .fold(own, |sum, operand| sum.saturating_add(leaves[operand.index()])),
            );
        }
        roots.fold(Self::default(), |size, root| {
            size.beside(Self { parts: 1, literals: leaves[root.index()], helpers: 0 })
        })
    }

    /// Of both lists together.
    pub(super) fn beside(self, other: Self) -> Self {
        Self {
            parts: self.parts.saturating_add(other.parts),
            literals: self.literals.saturating_add(other.literals),
            helpers: self.helpers.saturating_add(other.helpers),
        }
    }

    /// Of each part of one joined to each part of the other.
    pub(super) fn times(self, other: Self) -> Self {
        Self {
            parts: self.parts.saturating_mul(other.parts),
            literals: self
                .literals
                .saturating_mul(other.parts)
                .saturating_add(other.literals.saturating_mul(self.parts)),
            helpers: self.helpers.saturating_add(other.helpers),
        }
    }
}

struct Amount(u128);

impl fmt::Display for Amount {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match u64::try_from(self.0) {
            Ok(number) => Grouped(number).fmt(out),
            Err(_) => write!(out, "more than 10^{}", self.0.to_string().len() - 1),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} literals", Amount(self.literals))?;
        if self.parts > 1 { write!(out, " in {} parts", Amount(self.parts)) } else { Ok(()) }
    }
}
