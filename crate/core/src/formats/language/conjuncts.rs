//! Where the conjuncts of a constraint stand, so that a conflict can point within a line.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{
    spellings::{Connective, Kind},
    tokens::Tokens,
};
use crate::{
    formats::rewrite::Tidied,
    formula::{Constraint, Formula, Op},
};

/// The conjuncts of the constraints with these `indices`, each with the index of its constraint.
pub(in crate::formats) fn conjuncts(
    source: &Tidied<'_>,
    formula: &Formula,
    indices: &[usize],
) -> Vec<(usize, Constraint)> {
    let tokens = Tokens::of(&source.text);
    let (partners, dag, mut found) = (tokens.partners(), &formula.dag, Vec::new());
    for &index in indices {
        let whole = &formula.constraints[index];
        let [from, to] = [whole.span.start, whole.span.end]
            .map(|end| tokens.partition_point(|token| source.origin(token.span()).start < end));
        let mut pending = vec![(whole.root, from..to, whole.span.clone())];
        while let Some((root, range, span)) = pending.pop() {
            let parts =
                if dag.op(root) == Op::And { parts(&tokens, &partners, range) } else { Vec::new() };
            // A name that `let` gave to a conjunction has no parts in the text.
            if parts.len() < 2 || parts.len() != dag.operands(root).len() {
                found.push((index, Constraint { root, weight: None, span }));
                continue;
            }
            pending.extend(
                dag.operands(root).iter().zip(parts).rev().map(|(&operand, part)| {
                    (operand, part.clone(), source.origin(tokens.span(part)))
                }),
            );
        }
    }
    found
}

/// The members of a list, or else the operands of a chain of "and", inside any brackets.
fn parts(
    tokens: &Tokens<'_>,
    partners: &[Option<usize>],
    mut range: Range<usize>,
) -> Vec<Range<usize>> {
    while !range.is_empty() {
        let (mut members, mut factors) = (Vec::new(), Vec::new());
        let (mut member, mut factor, mut index) = (range.start, range.start, range.start);
        while index < range.end {
            match tokens[index].kind {
                Kind::Comma => members.push(core::mem::replace(&mut member, index + 1)..index),
                Kind::Binary(Connective::And) => {
                    factors.push(core::mem::replace(&mut factor, index + 1)..index)
                }
                Kind::Open(_) if index > factor && tokens[index - 1].ends_operand() => {
                    factors.push(core::mem::replace(&mut factor, index)..index);
                }
                _ => {}
            }
            index = partners[index].unwrap_or(index) + 1;
        }
        for (mut found, last) in [(members, member), (factors, factor)] {
            if !found.is_empty() {
                found.push(last..range.end);
                found.retain(|part| !part.is_empty());
                return found;
            }
        }
        let open = range.start + usize::from(tokens[range.start].kind == Kind::Keyword);
        if partners.get(open) != Some(&Some(range.end - 1)) {
            break;
        }
        range = open + 1..range.end - 1;
    }
    Vec::new()
}
