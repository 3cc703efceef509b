//! The language of models, described for users in docs/models.md. This is its grammar; `modelling`
//! grounds and encodes what is read here.

mod cursor;
mod lexer;
mod nearest;
mod operands;
mod operators;
mod remarks;
mod scope;
mod statements;

use alloc::{format, string::String, vec::Vec};

use self::cursor::Parser;
use super::{
    Fault, Hints, Notice, ReadError, fence, language, quoted,
    rewrite::{Edits, Tidied},
    text::{is_blank, is_line_end},
};
use crate::formula::model::{
    Parameter,
    syntax::{Action, Expr, Gather, Kind, Program, Statement, Unary},
};

/// A model that has been read, and is yet to be grounded.
pub(super) struct Parsed {
    pub program: Program,
    pub parameters: Vec<Parameter>,
    pub notices: Vec<Notice>,
}

/// Whether a line starts with `param` or `var` and then a name. Such a text may still be a formula,
/// as `var v x` is.
pub(super) fn may_declare(text: &str) -> bool {
    has_line(text, &["var", "param", "Var", "Param"])
}

fn has_line(text: &str, keywords: &[&'static str]) -> bool {
    let declares = |start: usize, keyword: &str| {
        let (before, after) =
            (text[..start].trim_end_matches(is_blank), &text[start + keyword.len()..]);
        (before.is_empty() || before.ends_with(|last| is_line_end(last) || last == ';'))
            && after.starts_with(is_blank)
            && language::word_length(after.trim_start_matches(is_blank)) > 0
    };
    let starts = |keyword: &'static str| memchr::memmem::find_iter(text.as_bytes(), keyword);
    keywords.iter().any(|keyword| starts(keyword).any(|start| declares(start, keyword)))
}

fn tidied(text: &str) -> Tidied<'_> {
    let mut source = Tidied::new(text);
    source.apply(fence::remove(text));
    language::tidy_characters(&mut source);
    source
}

pub(super) fn parse(text: &str, hints: &Hints<'_>) -> Result<Parsed, ReadError> {
    let mut source = tidied(text);
    if let Some(other) = hints.declarations.filter(|_| !has_line(&source.text, &["var"])) {
        let mut edits = Edits::default();
        edits.prefix(0, declarations(other)?);
        source.apply(edits);
    }
    let mut parser = Parser::new(&source);
    let mut statements = parser.statements()?;
    let mut parameters = parameters(&statements);
    for &(name, number) in hints.set {
        match numeric_value(&mut statements, name) {
            Some(value) => {
                value.kind = Kind::Number(number.into());
                let is_new = parameters.iter().all(|own| own.name != name);
                parameters.extend(is_new.then(|| Parameter { name: name.into(), written: None }));
            }
            None if hints.skips_unknown_settings => {}
            None => return Err(no_parameter(name, &parameters)),
        }
    }
    let program = scope::resolve(source.pasted, statements)?;
    Ok(Parsed { program, parameters, notices: remarks::about(&parser) })
}

/// The lines of a model that say what there is and how it is drawn, without what must hold.
pub(super) fn declarations(text: &str) -> Result<String, ReadError> {
    let statements = Parser::new(&tidied(text)).statements()?.into_iter();
    let is_kept = |action: &Action| {
        matches!(
            action,
            Action::Param { .. }
                | Action::Var { .. }
                | Action::ShowGrid { .. }
                | Action::ShowGraph { .. }
        )
    };
    let mut spans: Vec<_> =
        statements.filter(|own| is_kept(&own.action)).map(|own| own.span).collect();
    spans.dedup();
    Ok(spans.into_iter().flat_map(|span| [&text[span], "\n"]).collect())
}

fn parameters(statements: &[Statement]) -> Vec<Parameter> {
    let literal = |expr: &Expr| {
        if let Kind::Number(number) = expr.kind { i64::try_from(number).ok() } else { None }
    };
    let of = |action: &Action| {
        let Action::Param { array, value } = action else { return None };
        let written = match &value.kind {
            Kind::Unary(Unary::Negate, inner) => -literal(inner)?,
            _ => literal(value)?,
        };
        (written.unsigned_abs() < 1 << 53)
            .then(|| Parameter { name: array.name.name.clone(), written: Some(written) })
    };
    statements.iter().filter_map(|statement| of(&statement.action)).collect()
}

/// That of the param with this name, unless it is plainly no number.
fn numeric_value<'a>(statements: &'a mut [Statement], name: &str) -> Option<&'a mut Expr> {
    let value = statements.iter_mut().find_map(|statement| match &mut statement.action {
        Action::Param { array, value } if array.name.name == name && array.indices.is_empty() => {
            Some(value)
        }
        _ => None,
    })?;
    let is_number = match value.kind {
        Kind::Gather(gather, _) => {
            matches!(gather, Gather::Sum | Gather::Count | Gather::Min | Gather::Max)
        }
        Kind::Unary(operator, _) => operator != Unary::Not,
        ref kind => matches!(
            kind,
            Kind::Number(_) | Kind::Product(..) | Kind::Name(_) | Kind::Index(_) | Kind::If(_)
        ),
    };
    is_number.then_some(value)
}

pub(super) fn no_parameter(name: &str, parameters: &[Parameter]) -> ReadError {
    let known: Vec<_> = parameters.iter().map(|own| &*own.name).collect();
    let choice = if known.is_empty() {
        "the input has none".into()
    } else {
        format!("choose from {}", known.join(", "))
    };
    let message = format!("there is no numeric param {} to set; {choice}", quoted(name));
    ReadError::new("", 0..0, Fault::BadSetting(message))
}
