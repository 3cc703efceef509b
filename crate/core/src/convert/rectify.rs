//! Gives each inner quantifier variables of its own, so that quantifiers can then be moved freely.
//!
//! A shared subformula means something else under each binder of its variables, so it is copied
//! once for each scope that binds one of them.

use alloc::{format, vec, vec::Vec};
use core::iter;

use hashbrown::HashMap;

use super::{ConvertError, MAX_EXPANSION_STEPS};
use crate::formula::{Dag, Names, NodeId, Op, Var};

/// A run of quantifiers, as it is met from above. Scope 0 is the whole formula.
struct Scope {
    parent: usize,
    /// The marks of the variables that it binds.
    marks: u64,
}

enum Step {
    Enter(NodeId, usize),
    /// With the names that the node's variables had outside it, if it is a quantifier.
    Leave(NodeId, usize, Vec<Var>),
}

/// The formula under `root`, in which every bound variable is a new one of `names`.
pub(super) fn rectify(
    source: &Dag,
    root: NodeId,
    names: &mut Names,
) -> Result<(Dag, NodeId), ConvertError> {
    let (marks, mentions) = mark_bound_variables(source, names.count());
    let mut renamed: Vec<_> = (0..names.count()).map(Var::from_index).collect();
    let mut scopes = vec![Scope { parent: 0, marks: u64::MAX }];
    let mut copies = HashMap::new();
    let (mut dag, mut built) = (Dag::default(), Vec::new());
    let mut serial = 1;
    let mut steps_left = MAX_EXPANSION_STEPS + 2 * source.size() as u64;
    let mut steps = vec![Step::Enter(root, 0)];
    while let Some(step) = steps.pop() {
        steps_left = steps_left.checked_sub(1).ok_or(ConvertError::ExpansionTooLarge)?;
        match step {
            Step::Enter(node, mut scope) => {
                while scope > 0 && scopes[scope].marks & mentions[node.index()] == 0 {
                    scope = scopes[scope].parent;
                    steps_left = steps_left.saturating_sub(1);
                }
                if let Some(&copy) = copies.get(&(node, scope)) {
                    built.push(copy);
                    continue;
                }
                let (mut outer_names, mut bound, mut last) = (Vec::new(), 0, node);
                for (binder, var) in binders(source, node) {
                    let fresh = names.add_fresh(&format!("{}_", names.name(var)), &mut serial);
                    outer_names.push(core::mem::replace(&mut renamed[var.index()], fresh));
                    (bound, last) = (bound | marks[var.index()], binder);
                }
                steps_left = steps_left.saturating_sub(outer_names.len() as u64);
                steps.push(Step::Leave(node, scope, outer_names));
                if bound != 0 {
                    scopes.push(Scope { parent: scope, marks: bound });
                    scope = scopes.len() - 1;
                }
                let operands = source.operands(last).iter().rev();
                steps.extend(operands.map(|&operand| Step::Enter(operand, scope)));
            }
            Step::Leave(node, scope, outer_names) => {
                let operands = built.split_off(built.len() - source.operands(node).len());
                let copy = match source.op(node) {
                    Op::Var(var) => dag.add(Op::Var(renamed[var.index()]), &[]),
                    Op::Quantify(quantifier, _) => {
                        let run: Vec<_> = binders(source, node).zip(outer_names).collect();
                        run.into_iter().rfold(operands[0], |body, ((_, var), outer)| {
                            let fresh = core::mem::replace(&mut renamed[var.index()], outer);
                            dag.add(Op::Quantify(quantifier, fresh), &[body])
                        })
                    }
                    op => dag.add(op, &operands),
                };
                copies.insert((node, scope), copy);
                built.push(copy);
            }
        }
    }
    Ok((dag, built[0]))
}

/// The run of equal quantifiers that starts at `node`: each one's node and variable.
pub(super) fn binders(dag: &Dag, node: NodeId) -> impl Iterator<Item = (NodeId, Var)> {
    let nodes = iter::successors(Some(node), |&node| dag.operands(node).first().copied());
    nodes.map_while(move |inner| match (dag.op(node), dag.op(inner)) {
        (Op::Quantify(first, _), Op::Quantify(own, var)) if first == own => Some((inner, var)),
        _ => None,
    })
}

/// One of 64 marks for each bound variable, and for each node the marks under it. Variables that
/// share a mark only cost some needless copies.
fn mark_bound_variables(dag: &Dag, variables: u32) -> (Vec<u64>, Vec<u64>) {
    let mut marks = vec![0; variables as usize];
    let mut mark = 1_u64;
    for node in dag.nodes() {
        if let Op::Quantify(_, var) = dag.op(node) {
            let continues_run = matches!(dag.op(dag.operands(node)[0]), Op::Quantify(..));
            mark = mark.rotate_left(u32::from(!continues_run));
            marks[var.index()] = mark;
        }
    }
    let mut mentions: Vec<u64> = Vec::with_capacity(dag.node_count());
    for node in dag.nodes() {
        let own = if let Op::Var(var) = dag.op(node) { marks[var.index()] } else { 0 };
        let operands = dag.operands(node).iter();
        mentions.push(operands.fold(own, |all, operand| all | mentions[operand.index()]));
    }
    (marks, mentions)
}
