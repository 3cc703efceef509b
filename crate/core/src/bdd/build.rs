//! A formula's diagram. The result does not depend on the order in which a chain's operands are joined,
//! but the work does: from the lowest level up, each join only adds on top of what is there.

use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::cmp::Reverse;

use super::{Diagram, Full, Manager, Node, Operator, Order};
use crate::formula::{Dag, Formula, NodeId, Op, Problem, Relation};

/// The diagram of the hard constraints of a problem without quantifiers.
pub(crate) async fn build(
    manager: &mut Manager,
    problem: &Problem,
    order: &Order,
) -> Result<Diagram, Full> {
    let mut formula = problem.to_formula(false);
    let root = formula.dag.all(&Vec::from_iter(formula.hard_roots()));
    let Formula { dag, .. } = &formula;
    let (mut uses, is_link) = survey(dag, root);
    let mut images: Vec<Option<Diagram>> = vec![None; dag.node_count()];
    for node in dag.nodes() {
        if uses[node.index()] == 0 || is_link[node.index()] {
            continue;
        }
        let (mut operands, mut flips, mut chain) = (Vec::new(), false, vec![node]);
        while let Some(link) = chain.pop() {
            flips ^= dag.op(link) == Op::Iff;
            for &operand in dag.operands(link) {
                let (image, left) = (&mut images[operand.index()], &mut uses[operand.index()]);
                *left -= 1;
                operands.extend(if *left == 0 { image.take() } else { image.clone() });
                chain.extend(is_link[operand.index()].then_some(operand));
            }
        }
        manager.pace.spend(4 + 2 * operands.len() as u64).await;
        images[node.index()] = Some(match dag.op(node) {
            Op::Const(value) => manager.constant(value),
            Op::Var(var) => manager.literal(order.level(var), true)?,
            Op::Not => manager.negate(&operands[0]).await?,
            Op::And => join(manager, Operator::And, operands).await?,
            Op::Or => join(manager, Operator::Or, operands).await?,
            Op::Xor | Op::Iff => {
                operands.push(manager.constant(flips));
                join(manager, Operator::Xor, operands).await?
            }
            Op::Implies => {
                let always = manager.constant(true);
                manager.choose(&operands[0], [&always, &operands[1]]).await?
            }
            Op::Count(relation, bound) => {
                count(manager, relation, bound as usize, operands).await?
            }
            Op::Quantify(..) => unreachable!("the caller refuses quantifiers"),
        });
    }
    Ok(images.swap_remove(root.index()).expect("the root is needed"))
}

/// How often each node is needed, and whether it only prolongs the chain of its one user.
fn survey(dag: &Dag, root: NodeId) -> (Vec<u32>, Vec<bool>) {
    let chain_of = |node| match dag.op(node) {
        Op::Iff => Some(Op::Xor),
        op => matches!(op, Op::And | Op::Or | Op::Xor).then_some(op),
    };
    let (mut uses, mut is_link) = (vec![0; dag.node_count()], vec![false; dag.node_count()]);
    uses[root.index()] = 1;
    for node in dag.nodes().rev() {
        if uses[node.index()] == 0 {
            continue;
        }
        for &operand in dag.operands(node) {
            uses[operand.index()] += 1;
            is_link[operand.index()] = uses[operand.index()] == 1
                && chain_of(node).is_some()
                && chain_of(node) == chain_of(operand);
        }
    }
    (uses, is_link)
}

async fn join(
    manager: &mut Manager,
    operator: Operator,
    operands: Vec<Diagram>,
) -> Result<Diagram, Full> {
    let mut by_level: BTreeMap<u32, Vec<Diagram>> = BTreeMap::new();
    for mut operand in operands {
        // What a conjunct demands of the lower levels alone keeps the diagram small long before the
        // conjunct's own level is reached. A clause demands nothing.
        while operand.root() != Node::constant(operator == Operator::And) {
            let top = manager.top(&operand);
            let own = by_level.entry(top.level).or_default();
            if operator != Operator::And || top.low.is_constant() && top.high.is_constant() {
                own.push(operand);
                break;
            }
            let children = [top.low, top.high].map(|child| manager.hold(child));
            operand = manager.apply(Operator::Or, &children[0], &children[1]).await?;
            // A side that demands no more than that need not be gone through again.
            let [low, high] = children.map(|child| {
                if child.root() == operand.root() { manager.constant(true) } else { child }
            });
            own.push(manager.decide(top.level, &low, &high)?);
        }
    }
    let mut whole = manager.constant(operator == Operator::And);
    for mut parts in by_level.into_values().rev() {
        // In pairs, so that many small ones are not each joined to a large one.
        while parts.len() > 1 {
            let mut joined = Vec::new();
            while let [.., first, second] = &parts[..] {
                joined.push(manager.apply(operator, first, second).await?);
                parts.truncate(parts.len() - 2);
            }
            parts.append(&mut joined);
        }
        whole = manager.apply(operator, &whole, &parts[0]).await?;
    }
    Ok(whole)
}

async fn count(
    manager: &mut Manager,
    relation: Relation,
    bound: usize,
    mut operands: Vec<Diagram>,
) -> Result<Diagram, Full> {
    let holds = |count: usize| match relation {
        Relation::AtLeast => count >= bound,
        Relation::AtMost => count <= bound,
        Relation::Exactly => count == bound,
    };
    operands.sort_by_key(|operand| Reverse(manager.top(operand).level));
    // given[j]: the constraint on the operands so far, if j of the others are true.
    let mut given =
        Vec::from_iter((0..=bound.min(operands.len()) + 1).map(|j| manager.constant(holds(j))));
    for (done, operand) in (1..).zip(&operands) {
        // Any other count either cannot occur, or has settled the matter.
        for j in bound.saturating_sub(done)..=bound.min(operands.len() - done) {
            given[j] = manager.choose(operand, [&given[j], &given[j + 1]]).await?;
            manager.pace.spend(8).await;
        }
    }
    Ok(given.swap_remove(0))
}
