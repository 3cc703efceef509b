//! Hyphens, dots and commas where the grammar has none.

use alloc::format;

use super::{
    super::{
        name::{is_name_character, word_length},
        spellings::Kind,
    },
    Habit, Scene,
    products::is_factor,
};
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer, text::is_dash};

/// `dark-mode` and `cfg.debug` are names, but `A.B` is a product.
pub(super) fn within_names(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.tokens_if_unread()?;
    let (mut edits, mut message, mut joined_until) = (Edits::default(), None, 0);
    for (index, token) in tokens.iter().enumerate() {
        let (before, after, mark) =
            (tokens.before(index), tokens.at(index + 1), tokens.spelling(index));
        let is_in_word = before.end == token.start
            && (before.kind == Kind::Name || before.end == joined_until)
            && after.start == token.end
            && word_length(&scene.text[after.start..]) > 0;
        let is_hyphen = token.kind == Kind::Not && mark.starts_with(is_dash);
        let is_product = mark == "." && before.ends_operand() && after.starts_operand() && {
            let is_plain = |side: usize| {
                tokens[side].kind != Kind::Name || is_factor(scene, tokens.spelling(side))
            };
            let is_stop = before.end == token.start && token.end < after.start;
            let is_index =
                after.kind == Kind::Number && !matches!(tokens.spelling(index + 1), "0" | "1");
            if is_in_word {
                is_plain(index - 1)
                    && is_plain(index + 1)
                    && !is_index
                    && before.end != joined_until
            } else {
                !is_stop || is_plain(index - 1) && scene.has(Habit::Algebra)
            }
        };
        if is_product {
            edits.replace(token.span(), "·");
            message.get_or_insert_with(|| "Read the dot as \"and\".".into());
        } else if is_in_word
            && (is_hyphen || mark == ".")
            && scene.text[..token.start].ends_with(|last| is_name_character(last) || last == ']')
        {
            edits.replace(token.span(), "_");
            joined_until = after.end;
            message.get_or_insert_with(|| {
                format!("Read {} as one name.", quoted(&scene.text[before.start..after.end]))
            });
        }
    }
    Some(Offer::new(message?, edits))
}

/// `a, b` with no conclusion after it.
pub(super) fn commas(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.tokens_if_unread()?;
    let (mut edits, mut depth) = (Edits::default(), 0_usize);
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Turnstile | Kind::Quantifier(_) => return None,
            Kind::Binary(_) if depth == 0 && scene.text[token.start..].starts_with("|-") => {
                let mut edits = Edits::default();
                edits.suffix(token.start + 2, " ");
                return Some(Offer::new(
                    "With no space after it, \"|-\" is \"or not\". Read it as \"therefore\".",
                    edits,
                ));
            }
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            Kind::Comma if depth == 0 && tokens.at(index + 1).starts_operand() => {
                edits.replace(token.span(), ";")
            }
            _ => {}
        }
    }
    (!edits.is_empty())
        .then(|| Offer::new("Read each part between commas as a constraint that must hold.", edits))
}
