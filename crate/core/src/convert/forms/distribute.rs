//! From negation normal form to two levels: a list of groups of literals. For clauses, "and" puts
//! lists side by side and "or" multiplies them out; for terms it is the other way round.

use alloc::{vec, vec::Vec};

use hashbrown::{HashMap, HashSet};

use super::{Size, conversion::Meaning, workbench::Workbench};
use crate::{
    convert::ConvertError,
    formula::{Cnf, Lit, NodeId, Op},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Clauses,
    Terms,
    /// Clauses, with switching variables where both sides of an "or" have several.
    Switching,
    /// Fails if anything would have to be multiplied out.
    GivenClauses,
    GivenTerms,
}

impl Way {
    fn makes_terms(self) -> bool {
        matches!(self, Self::Terms | Self::GivenTerms)
    }

    /// Without repeated literals, repeated groups, and groups with opposite literals, unless
    /// the groups are to stay as they were given.
    fn gather(
        self,
        groups: impl Iterator<Item = Vec<Lit>>,
        effort: &mut u128,
    ) -> Result<Cnf, Exhausted> {
        let (mut list, mut seen) = (Cnf::default(), HashSet::new());
        for group in groups {
            *effort = effort.checked_sub(group.len() as u128).ok_or(Exhausted)?;
            if self.is_given() {
                list.add_clause(group);
            } else if let Some(group) =
                Lit::normalised(&group).filter(|group| !seen.contains(group))
            {
                list.add_clause(group.iter().copied());
                seen.insert(group);
            }
        }
        Ok(list)
    }

    fn is_given(self) -> bool {
        matches!(self, Self::GivenClauses | Self::GivenTerms)
    }

    fn multiplies(self, op: Op) -> bool {
        op == if self.makes_terms() { Op::And } else { Op::Or }
    }
}

/// A subformula, with the operands of the whole chain of its operator.
type Junction = (NodeId, Vec<NodeId>);

/// The work has gone past its allowance.
struct Exhausted;

impl Workbench {
    pub(super) fn distribute(&mut self, way: Way) -> Result<Cnf, ConvertError> {
        self.push_negations()?;
        self.remove_constants()?;
        let roots: Vec<_> = self.roots().collect();
        let mut root = self.dag.all(&roots);
        if way.makes_terms() {
            self.set_lines([root]);
            self.remove_constants()?;
            root = self.lines[0].root;
        }
        let junctions = self.junctions(root).ok_or(ConvertError::ExpansionTooLarge)?;
        let foreseen = self.foresee(&junctions, way);
        // Needless groups are dropped on the way, so what looks too large may still fit.
        let mut effort =
            if foreseen.literals <= self.allowance { 16 * self.allowance } else { self.allowance };
        let mut lists = HashMap::new();
        for (node, operands) in &junctions {
            let parts: Vec<&Cnf> = operands.iter().map(|operand| &lists[operand]).collect();
            let list = self.combine((*node, operands), &parts, way, &mut effort);
            lists.insert(*node, list.map_err(|Exhausted| self.too_large(foreseen))?);
        }
        Ok(lists.remove(&root).unwrap_or_default())
    }

    pub(super) fn become_terms(&mut self, terms: &Cnf) {
        let root = self.groups(terms.clauses(), true);
        self.set_lines([root]);
    }

    /// Operands first. `None` if shared chains make that too much work.
    fn junctions(&self, root: NodeId) -> Option<Vec<Junction>> {
        let (dag, mut effort) = (&self.dag, 4 * self.allowance);
        let mut is_needed = vec![false; dag.node_count()];
        is_needed[root.index()] = true;
        let mut met_under = vec![None; dag.node_count()];
        let mut junctions = Vec::new();
        for node in dag.nodes().rev() {
            if !is_needed[node.index()] {
                continue;
            }
            let (op, mut operands) = (dag.op(node), Vec::new());
            let mut pending = Vec::from_iter(matches!(op, Op::And | Op::Or).then_some(node));
            while let Some(inner) = pending.pop() {
                effort = effort.checked_sub(1)?;
                if met_under[inner.index()].replace(node) == Some(node) {
                    continue;
                }
                if dag.op(inner) == op {
                    pending.extend(dag.operands(inner).iter().rev());
                } else {
                    is_needed[inner.index()] = true;
                    operands.push(inner);
                }
            }
            junctions.push((node, operands));
        }
        junctions.reverse();
        Some(junctions)
    }

    fn foresee(&self, junctions: &[Junction], way: Way) -> Size {
        const ONE_EMPTY: Size = Size { parts: 1, literals: 0, helpers: 0 };
        let mut sizes = vec![Size::default(); self.dag.node_count()];
        let mut last = Size::default();
        for (node, operands) in junctions {
            let parts = || operands.iter().map(|operand| sizes[operand.index()]);
            last = match self.dag.op(*node) {
                Op::Or if way == Way::Switching => {
                    let long: Vec<_> = parts().filter(|part| part.parts > 1).collect();
                    let switches = long.len().saturating_sub(1) as u128;
                    let switched = (1..).zip(&long).map(|(position, part)| {
                        part.times(Size { literals: switches.min(position), ..ONE_EMPTY })
                    });
                    let switched = switched.reduce(Size::beside).unwrap_or(ONE_EMPTY);
                    parts()
                        .filter(|part| part.parts <= 1)
                        .fold(switched.times(Size { helpers: switches, ..ONE_EMPTY }), Size::times)
                }
                op if way.multiplies(op) => parts().fold(ONE_EMPTY, Size::times),
                Op::And | Op::Or => parts().fold(Size::default(), Size::beside),
                _ => Size::of_groups(&self.leaf(*node, way)),
            };
            sizes[node.index()] = last;
        }
        last
    }

    fn leaf(&self, node: NodeId, way: Way) -> Cnf {
        let mut list = Cnf::default();
        match (self.dag.op(node), self.dag.operands(node).first().map(|&inner| self.dag.op(inner)))
        {
            (Op::Var(var), _) => list.add_clause([var.lit(true)]),
            (Op::Not, Some(Op::Var(var))) => list.add_clause([var.lit(false)]),
            (Op::Const(value), _) if value == way.makes_terms() => list.add_clause([]),
            _ => {}
        }
        list
    }

    fn combine(
        &mut self,
        (node, operands): (NodeId, &[NodeId]),
        parts: &[&Cnf],
        way: Way,
        effort: &mut u128,
    ) -> Result<Cnf, Exhausted> {
        let op = self.dag.op(node);
        if !way.multiplies(op) {
            return if operands.is_empty() {
                Ok(self.leaf(node, way))
            } else {
                way.gather(parts.iter().flat_map(|part| part.clauses()).map(Vec::from), effort)
            };
        }
        let is_single = |part: &&Cnf| part.clause_count() == 1;
        let common: Vec<Lit> = parts
            .iter()
            .copied()
            .filter(is_single)
            .flat_map(|part| part.clause(0))
            .copied()
            .collect();
        let long: Vec<_> =
            operands.iter().zip(parts).filter(|(_, part)| !is_single(part)).collect();
        if way.is_given() && long.iter().any(|(_, part)| part.clause_count() > 1) {
            return Err(Exhausted);
        }
        let switches = way == Way::Switching
            && long.len() > 1
            && long.iter().all(|(_, part)| part.clause_count() > 0);
        let mut list = way.gather([common.clone()].into_iter(), effort)?;
        if switches {
            let (mut passed, mut groups) = (common, Vec::new());
            for (position, &(&operand, part)) in long.iter().enumerate() {
                let switch =
                    (position + 1 < long.len()).then(|| self.helper("z", Meaning::Switch(operand)));
                let guard = [&passed[..], switch.map(|switch| !switch).as_slice()].concat();
                *effort = effort
                    .checked_sub((guard.len() * part.clause_count()) as u128)
                    .ok_or(Exhausted)?;
                groups.extend(part.clauses().map(|group| [&guard, group].concat()));
                passed.extend(switch);
            }
            list = way.gather(groups.into_iter(), effort)?;
        } else {
            for (_, part) in &long {
                if Size::of_groups(&list).times(Size::of_groups(part)).literals > *effort {
                    return Err(Exhausted);
                }
                list = way.gather(
                    list.clauses()
                        .flat_map(|left| part.clauses().map(move |right| [left, right].concat())),
                    effort,
                )?;
            }
        }
        if !long.is_empty() || list.clause_count() == 0 {
            let rule = match (switches, way.makes_terms(), long.is_empty()) {
                (true, ..) => {
                    ("Add a switching variable", "A ∨ B  ⟹  (¬z ∨ A) ∧ (z ∨ B), clause by clause")
                }
                (_, false, false) => (
                    "Distribute ∨ over ∧",
                    "A ∨ (B ∧ C)  ⟹  (A ∨ B) ∧ (A ∨ C), less what repeats or always holds",
                ),
                (_, true, false) => (
                    "Distribute ∧ over ∨",
                    "A ∧ (B ∨ C)  ⟹  (A ∧ B) ∨ (A ∧ C), less what repeats or never holds",
                ),
                (.., true) => ("Opposite literals", "A ∨ ¬A ⟹ ⊤,  A ∧ ¬A ⟹ ⊥"),
            };
            self.step(rule, |this| (node, this.groups(list.clauses(), way.makes_terms()), vec![]));
        }
        Ok(list)
    }
}
