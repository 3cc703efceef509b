//! Quantifiers over things, which satlab would take for quantifiers over truth values.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use hashbrown::HashSet;

use super::{
    super::{
        name::{arguments, arguments_length},
        spellings::Kind,
        tokens::Tokens,
    },
    Habit, Scene,
};
use crate::{
    formats::quoted,
    formula::{Body, Problem},
};

pub(super) fn warning(scene: &Scene<'_>) -> Option<(Range<usize>, String)> {
    let is_quantified = scene.has(Habit::Quantifier)
        && scene.reading.is_none_or(|(problem, _)| has_idle_variable(problem));
    let is_predicate = |name: &str| {
        name.starts_with(char::is_uppercase)
            && terms(name).any(|term| "xyz".contains(term) && scene.knows(term))
    };
    let is_copis =
        scene.has(Habit::BracketsSideBySide) && scene.names().spellings().any(is_predicate);
    if !is_quantified && !is_copis {
        return None;
    }
    let tokens = scene.tokens();
    let binders: Vec<_> = tokens
        .names()
        .filter_map(|(index, name)| Some((index, bound_by(tokens, index, name)?)))
        .collect();
    let bound: HashSet<_> = binders.iter().map(|&(_, variable)| variable).collect();
    let (mut as_terms, mut as_formulas) = (HashSet::new(), HashSet::new());
    for (index, name) in tokens.names() {
        // A PDF gives `P (x)`, where a quantifier before it would bind the `P` too.
        let after = scene.text[tokens[index].end..].strip_prefix(' ').unwrap_or_default();
        let is_bound = |term: &&str| term.starts_with(char::is_lowercase) && bound.contains(term);
        if name.starts_with(char::is_uppercase)
            && let Some(variable) = arguments(&after[..arguments_length(after)]).find(is_bound)
        {
            return Some(about(tokens, index, variable));
        }
        match bound_by(tokens, index, name) {
            // `∀xFx` and `∀xP(x)`.
            Some(variable) if variable != name => return Some(about(tokens, index, variable)),
            Some(_) => {}
            // Coq's `P x`, which does not read.
            None if !scene.is_read()
                && tokens.before(index).kind == Kind::Name
                && bound.contains(name) =>
            {
                _ = as_terms.insert(name)
            }
            None => {
                as_formulas.insert(name);
                as_terms.extend(terms(name));
            }
        }
    }
    let has_atom = |variable| {
        !scene.is_read()
            && tokens.names().any(|(_, name)| {
                name.ends_with(')') && arguments(name).any(|term| term == variable)
            })
    };
    let mut terms = binders.iter().filter(|(_, variable)| as_terms.contains(variable));
    let first = terms.clone().next().filter(|&&(_, variable)| has_atom(variable));
    let &(index, variable) =
        terms.find(|(_, variable)| !as_formulas.contains(variable)).or(first)?;
    Some(about(tokens, index, variable))
}

fn about(tokens: &Tokens<'_>, index: usize, variable: &str) -> (Range<usize>, String) {
    let message = format!(
        "this looks like first-order logic, where {} stands for a thing, but satlab quantifies only \
         over true and false; in a model, \"for x in S: P[x]\" says it of each thing in a set",
        quoted(variable)
    );
    (tokens[index].span(), message)
}

/// The variable that the name at `index` binds: after a quantifier, or as Copi's `(x)`.
fn bound_by<'a>(tokens: &Tokens<'_>, index: usize, name: &'a str) -> Option<&'a str> {
    if tokens[index].kind == Kind::Binder {
        let is_glued = matches!(name.as_bytes(), [b'a'..=b'z', b'A'..=b'Z', rest @ ..] if rest.is_empty() && matches!(tokens.at(index + 1).kind, Kind::Open(_)) && tokens.at(index + 1).start == tokens[index].end || rest.contains(&name.as_bytes()[0]));
        return Some(if is_glued { &name[..1] } else { name });
    }
    let is_bracketed = tokens.before(index).kind == Kind::Open(b')')
        && tokens.at(index + 1).kind == Kind::Close(b')');
    (is_bracketed && matches!(name, "x" | "y" | "z") && tokens.at(index + 2).starts_operand())
        .then_some(name)
}

/// What a name may be applied to: the `x` of `P(x)`, `P[x]`, `P_x`, `Px` and `Rxy`.
fn terms(name: &str) -> impl Iterator<Item = &str> {
    let is_predicate = name.is_ascii()
        && name.len() > 1
        && (name.starts_with(char::is_uppercase) || name.len() == 2);
    let letters = if !is_predicate {
        0..0
    } else if name.len() <= 4 {
        1..name.len()
    } else {
        name.len() - 1..name.len()
    };
    arguments(name).chain(name.split('_').skip(1)).chain(letters.map(move |at| &name[at..=at]))
}

/// Whether some variable stands only after a quantifier.
fn has_idle_variable(problem: &Problem) -> bool {
    matches!(&problem.body, Body::Formula(formula) if formula.dag.variable_count() < problem.names.count() as usize)
}
