//! Lists and calls as programs write them, where they are a step away from what is read.

use alloc::{format, vec::Vec};

use super::{
    super::{
        name::{arguments_length, is_letter},
        spellings::Kind,
        words,
    },
    Habit, Scene,
};
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer};

/// `z3.And([a, b])` and `Or(*[a, b])`.
pub(super) fn python_calls(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.tokens_if_unread()?;
    let (partners, mut edits) = (tokens.partners(), Edits::default());
    for (index, token) in tokens.iter().enumerate() {
        let head = tokens.spelling(index).split('(').next().unwrap_or_default();
        let is_called = scene.text[token.start + head.len()..].starts_with('(');
        if !is_called || words::function(head).is_none() && !head.eq_ignore_ascii_case("not") {
            continue;
        }
        let mut first = index;
        while first >= 2
            && tokens.spelling(first - 1) == "."
            && tokens[first - 2].kind == Kind::Name
            && tokens[first - 2].end + 1 == tokens[first].start
        {
            first -= 2;
        }
        if first < index {
            edits.replace(tokens[first].start..token.start, "");
        }
        let open = index + 2 + usize::from(scene.text[token.end..].starts_with("(*"));
        if tokens.at(open).kind == Kind::Open(b']')
            && let Some(close) =
                partners[open].filter(|close| partners[index + 1] == Some(close + 1))
        {
            edits.replace(tokens.span(index + 2..open + 1), "");
            edits.replace(tokens[close].span(), "");
        }
    }
    let message = "Read each call as its connective, and a list as its operands.";
    (!edits.is_empty()).then(|| Offer::new(message, edits))
}

/// `[[a, -b], [b]]`, which has the brackets of a list of integers and the names of a clause set.
pub(super) fn lists_of_literals(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.tokens_if_unread()?;
    let (mut edits, mut has_comma) = (Edits::default(), false);
    for token in tokens.iter() {
        match token.kind {
            Kind::Open(b']') => edits.replace(token.span(), "{"),
            Kind::Close(b']') => edits.replace(token.span(), "}"),
            Kind::Comma => has_comma = true,
            Kind::Name | Kind::Not | Kind::LineEnd => {}
            _ => return None,
        }
    }
    (has_comma && tokens[0].kind == Kind::Open(b']'))
        .then(|| Offer::new("Read each list of literals as a clause.", edits))
}

/// `P (a)`, as a PDF gives `P(a)`.
pub(super) fn spaced_arguments(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.tokens_if_unread().filter(|_| !scene.has(Habit::Algebra))?;
    let (mut edits, mut atoms) = (Edits::default(), Vec::new());
    for (index, name) in tokens.names() {
        let (end, open) = (tokens[index].end, tokens.at(index + 1));
        if tokens[index].kind != Kind::Name
            || open.kind != Kind::Open(b')')
            || open.start != end + 1
        {
            continue;
        }
        let list = &scene.text[open.start..];
        let list = &list[..arguments_length(list)];
        // `A (B)` is a product.
        let is_factor = is_letter(name) && list.contains(char::is_uppercase) && !list.contains(',');
        if !list.is_empty() && !is_factor {
            edits.replace(end..open.start, "");
            atoms.push(tokens[index].start..open.start + list.len());
        }
    }
    let example = quoted(&scene.text[atoms.first()?.clone()]);
    Some(Offer::new(format!("Read {example} as one name with arguments."), edits))
}
