//! Evaluates a model as it was written, on values for its unknowns. It has its own loops, tables and
//! arithmetic, and shares only the syntax with what made the formula.

mod expressions;
mod thing;

use alloc::{collections::BTreeMap, vec, vec::Vec};

use num_bigint::BigUint;

use self::{expressions::Evaluator, thing::Thing};
use crate::formula::{
    Problem, Var,
    model::{
        Model, Value,
        syntax::{Action, Expr, Rule},
    },
};

/// What a model says of some values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// Whether every hard constraint holds.
    pub holds: bool,
    /// Whether the conclusion does, if there is one.
    pub conclusion: Option<bool>,
    /// The weight of the soft constraints that fail.
    pub cost: BigUint,
    /// In the user's own sign.
    pub objective: Option<i128>,
}

/// `None` unless there is one value for each unknown, from its domain.
pub fn evaluate_model(model: &Model, values: &[Value]) -> Option<Evaluation> {
    let program = &model.program;
    let mut evaluator = Evaluator { slots: vec![Thing::Undefined; program.slots.len()] };
    let mut evaluation = Evaluation { holds: true, ..Evaluation::default() };
    let (mut values, symbols) =
        (values.iter(), program.symbols.iter().map(|own| &**own).zip(0..).collect());
    for statement in &program.statements {
        match &statement.action {
            Action::Param { array, value } => {
                let (sets, value) =
                    (sets(&array.indices, &mut evaluator)?, evaluator.value(value)?);
                evaluator.slots[array.name.slot] = table(&sets, value)?;
            }
            Action::Var { arrays, domain } => {
                let domain = sets(domain.as_slice(), &mut evaluator)?.pop();
                let mut next = || proper(values.next()?, domain.as_ref(), &symbols);
                for array in arrays {
                    evaluator.slots[array.name.slot] =
                        filled(&sets(&array.indices, &mut evaluator)?, &mut next)?;
                }
            }
            Action::Let { name, value } => evaluator.slots[name.slot] = evaluator.value(value)?,
            Action::Rule(own) => rule(own, &mut evaluator, &mut evaluation)?,
            Action::Conclusion(formula) => evaluation.conclusion = Some(evaluator.holds(formula)?),
            Action::Objective { value, .. } => match evaluator.value(value)? {
                Thing::Number(number) => evaluation.objective = Some(number),
                _ => evaluation.holds = false,
            },
            Action::ShowGrid { .. } | Action::ShowGraph { .. } => {}
        }
    }
    values.next().is_none().then_some(evaluation)
}

/// Whether the model that `problem` was grounded from, if there is one, bears out that `truths` give
/// the problem this value and any such cost.
pub(crate) fn model_agrees(
    problem: &Problem,
    truths: &[bool],
    value: bool,
    cost: Option<&BigUint>,
) -> bool {
    let Some(model) = &problem.model else { return true };
    let evaluated = |model: &Model, truth: &dyn Fn(Var) -> Option<bool>| {
        evaluate_model(
            model,
            &model.unknowns.values(truth).into_iter().collect::<Option<Vec<_>>>()?,
        )
    };
    let truth = |var: Var| truths.get(var.index()).copied();
    let Some(own) = evaluated(model, &truth) else { return false };
    let conclusion = match problem.rival.as_deref() {
        Some((rival, namesakes)) => Some(
            evaluated(rival, &|var| truth(namesakes[var.index()])).is_some_and(|its| its.holds),
        ),
        None => own.conclusion.filter(|_| problem.argument.is_some()),
    };
    let has_cost = |cost: &BigUint| match &model.objective {
        Some(objective) => own.objective.is_some_and(|own| objective.at(cost) == own.into()),
        None => own.cost == *cost,
    };
    conclusion.map_or(own.holds, |follows| follows || !own.holds) == value
        && cost.is_none_or(has_cost)
}

fn rule(own: &Rule, evaluator: &mut Evaluator, evaluation: &mut Evaluation) -> Option<()> {
    match own {
        Rule::For(clauses, body) => {
            evaluator.each_choice(clauses, &mut |inner| {
                body.iter().try_for_each(|own| rule(own, inner, evaluation))
            })?;
        }
        Rule::Require { formula, weight: None, .. } => {
            evaluation.holds &= evaluator.holds(formula)?
        }
        Rule::Require { formula, weight: Some(weight), .. } => {
            let Thing::Number(weight) = evaluator.value(weight)? else { return None };
            evaluation.cost +=
                if evaluator.holds(formula)? { 0 } else { u64::try_from(weight).ok()? };
        }
    }
    Some(())
}

fn sets(written: &[Expr], evaluator: &mut Evaluator) -> Option<Vec<Thing>> {
    let as_set = |own: Thing| {
        if matches!(own, Thing::Range(..) | Thing::Set(_)) {
            Some(own)
        } else {
            own.members().map(Thing::set)
        }
    };
    evaluator.values(written)?.into_iter().map(as_set).collect()
}

/// What is written for a `param`, row by row or as one list of all its entries.
fn table(sets: &[Thing], written: Thing) -> Option<Thing> {
    let Some((set, inner)) = sets.split_first() else { return Some(written) };
    // A row of one digit has been taken for that digit.
    let rows = written.members().map_or(vec![written.clone()], Vec::from_iter);
    if Some(rows.len() as i128) != set.size() {
        let mut entries = rows.into_iter();
        return filled(sets, &mut || entries.next());
    }
    let rows = rows.into_iter().map(|row| table(inner, row)).collect::<Option<_>>()?;
    Some(Thing::List((set.clone(), rows).into()))
}

fn filled(sets: &[Thing], next: &mut impl FnMut() -> Option<Thing>) -> Option<Thing> {
    let Some((set, inner)) = sets.split_first() else { return next() };
    let rows = set.members()?.map(|_| filled(inner, next)).collect::<Option<_>>()?;
    Some(Thing::List((set.clone(), rows).into()))
}

fn proper(value: &Value, domain: Option<&Thing>, symbols: &BTreeMap<&str, usize>) -> Option<Thing> {
    let own = thing(value, symbols)?;
    domain
        .map_or(matches!(value, Value::Truth(_)), |domain| domain.position(&own).is_some())
        .then_some(own)
}

fn thing(value: &Value, symbols: &BTreeMap<&str, usize>) -> Option<Thing> {
    Some(match value {
        Value::Truth(truth) => Thing::from(*truth),
        Value::Number(number) => Thing::Number((*number).into()),
        Value::Symbol(name) => Thing::Symbol(*symbols.get(&**name)?),
        Value::Text(text) => Thing::text(&Vec::from_iter(text.chars())),
        Value::Tuple(parts) => {
            Thing::Tuple(parts.iter().map(|part| thing(part, symbols)).collect::<Option<_>>()?)
        }
    })
}
