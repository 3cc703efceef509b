//! One question about two problems.

use alloc::{borrow::Cow, sync::Arc, vec::Vec};

use super::ConvertError;
use crate::{
    formats::language::Speller,
    formula::{Dag, Names, NodeId, Op, Problem, Var},
};

/// The problem that is valid exactly when the hard constraints of `premise` imply those of
/// `conclusion`. Variables are matched by name, and DIMACS variable 1 is `x1`. Two models must
/// declare the same unknowns.
pub fn entailment(premise: &Problem, conclusion: &Problem) -> Result<Problem, ConvertError> {
    let (Some(_), Some(rival)) = (&premise.model, &conclusion.model) else {
        return implication(premise, conclusion);
    };
    let namesakes: Option<Vec<_>> =
        conclusion.names.iter().map(|name| premise.names.find(&name)).collect();
    let namesakes = namesakes
        .filter(|own| own.len() == premise.names.count() as usize)
        .ok_or(ConvertError::OtherUnknowns)?;
    let [given, wanted] = [premise, conclusion]
        .map(|model| model.premises().map_or(Cow::Borrowed(model), Cow::Owned));
    let body = implication(&given, &wanted)?.body;
    Ok(Problem {
        rival: Some((Arc::clone(rival), namesakes).into()),
        assumes_domains: true,
        ..given.with_body(body)
    })
}

fn implication(premise: &Problem, conclusion: &Problem) -> Result<Problem, ConvertError> {
    let (mut names, mut dag) = (Names::default(), Dag::default());
    let sides = [import(premise, &mut names, &mut dag)?, import(conclusion, &mut names, &mut dag)?];
    let root = dag.add(Op::Implies, &sides);
    Ok(Problem::of_root(names, dag, root))
}

fn import(problem: &Problem, names: &mut Names, dag: &mut Dag) -> Result<NodeId, ConvertError> {
    if problem.is_quantified() {
        return Err(ConvertError::Quantified);
    }
    let (speller, formula) = (Speller::new(problem), problem.to_formula(false));
    let own = (0..problem.names.count()).map(Var::from_index);
    let variables: Vec<_> = own.map(|var| names.intern(&speller.variable(var))).collect();
    let mut images: Vec<NodeId> = Vec::new();
    for node in formula.dag.nodes() {
        let operands: Vec<_> =
            formula.dag.operands(node).iter().map(|operand| images[operand.index()]).collect();
        images.push(match formula.dag.op(node) {
            Op::Var(var) => dag.add(Op::Var(variables[var.index()]), &[]),
            op => dag.add(op, &operands),
        });
    }
    Ok(dag.all(&formula.hard_roots().map(|root| images[root.index()]).collect::<Vec<_>>()))
}
