//! Marks of a list that also read as part of a formula. Those that cannot are taken out by `tidy`.

use alloc::{format, vec::Vec};

use super::{
    super::{lexer::Lexer, spellings::Kind, tidy::bracketed_letter_length},
    Habit, Scene,
};
use crate::formats::{
    quoted,
    rewrite::Edits,
    suggestion::Offer,
    text::{is_blank, is_dash, lines},
};

/// The lines that are not comments, up to a conclusion that is marked as one.
fn items(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text)
        .filter(|(_, line)| Lexer::new(line).current.kind != Kind::End)
        .take_while(|(_, line)| !Lexer::new(line).starts_conclusion())
}

pub(super) fn dash_bullets(scene: &Scene<'_>) -> Option<Offer> {
    let mut edits = Edits::default();
    for (start, line) in items(scene.text) {
        let item = line.strip_prefix(is_dash)?.strip_prefix(is_blank)?;
        edits.replace(start..start + line.len() - item.len(), "");
    }
    let message = "The dash at the start of each line is read as \"not\". Read it as a bullet.";
    (!edits.is_empty()).then(|| Offer::new(message, edits))
}

/// `(a) (p ∧ q)`, and a lone `a. p`.
pub(super) fn lettered_items(scene: &Scene<'_>) -> Option<Offer> {
    let (mut edits, mut labels) = (Edits::default(), Vec::new());
    for (start, line) in items(scene.text) {
        let is_dotted = !scene.is_read() && matches!(line.as_bytes(), [b'a'..=b'n', b'.', ..]);
        let length = bracketed_letter_length(line).or(is_dotted.then_some(2));
        let Some(length) = length.filter(|&length| line[length..].starts_with(is_blank)) else {
            if labels.is_empty() {
                return None;
            }
            continue;
        };
        if Lexer::new(&line[length..]).is_at_operand() {
            labels.push(&line[..length]);
            edits.replace(
                start..start + line.len() - line[length..].trim_start_matches(is_blank).len(),
                "",
            );
        }
    }
    let first = *labels.first()?;
    let letter = first.trim_matches(|mark: char| !mark.is_alphanumeric());
    let is_a_variable = || scene.uses().filter(|(_, name)| name == letter).count() > 1;
    let is_list = labels.len() > 1 && labels.is_sorted_by(|a, b| a != b);
    (is_list || !is_a_variable()).then(|| {
        Offer::new(
            format!(
                "{} is read as part of the formula. Read it as the label of an item.",
                quoted(first)
            ),
            edits,
        )
    })
}

/// `-------- MP`, where the dashes are so many negations.
pub(super) fn labelled_bar(scene: &Scene<'_>) -> Option<Offer> {
    if !scene.has(Habit::RunOfNots) {
        return None;
    }
    let (start, line) = lines(scene.text).skip(1).find(|(_, line)| {
        let label = line.trim_start_matches(is_dash);
        line[..line.len() - label.len()].chars().count() >= 4 && label.starts_with(is_blank)
    })?;
    let mut edits = Edits::default();
    edits.replace(start..start + line.len(), "------");
    Some(Offer::new(
        "Each dash of the long line is read as \"not\". Read the line as an inference bar.",
        edits,
    ))
}

/// `therefore` on a line of its own is a variable.
pub(super) fn lone_therefore(scene: &Scene<'_>) -> Option<Offer> {
    ["therefore", "Therefore", "THEREFORE"].iter().find(|word| scene.knows(word))?;
    let tokens = scene.tokens();
    let mut uses = tokens.names().filter(|(_, name)| name.eq_ignore_ascii_case("therefore"));
    let (index, word) = uses.next().filter(|_| uses.next().is_none())?;
    let is_alone = tokens.starts_constraint(index) && tokens.at(index + 1).kind == Kind::LineEnd;
    let mut edits = Edits::default();
    edits.suffix(tokens[index].end, ":");
    let message =
        format!("{} is read as a variable. Read the next line as the conclusion.", quoted(word));
    is_alone.then(|| Offer::new(message, edits))
}
