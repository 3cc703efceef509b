//! What stands at the start of a line and is no part of its formula: `1.`, `a)`, `P1:`, a bullet.
//! An inference bar and the label of a conclusion become `⊢`.

use alloc::vec::Vec;
use core::ops::Range;

use super::super::{lexer::Lexer, name::word_length, spellings::Kind};
use crate::formats::{
    rewrite::Edits,
    text::{is_blank, is_dash, lines},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    /// The line could not be read with it.
    Sure,
    /// Such as `a.` and `1 `, which are labels only if several lines have one.
    Likely,
    /// `(a)` before a bracket, which can be a factor. It goes only if some other label does.
    Factor,
    /// `•` and `*`, which are "and" unless the first line has one.
    Bullet,
    /// `C:`, which is a conclusion after `P1:`, and else only a name.
    InitialC,
    Conclusion,
    Bar,
    /// `Theorem name :`, and the proof after it.
    Theorem,
    /// `theorem name` or `variable`, before `(p q : Prop)`.
    Declaration,
}

/// Words that are a label before a colon, with perhaps a number or a name between.
const TITLES: &[(&[&str], Label)] = &[
    (&["conclusion"], Label::Conclusion),
    (&["premise", "premises", "premiss", "hypothesis", "assumption"], Label::Sure),
    (&["theorem", "lemma", "example", "corollary", "variable", "variables"], Label::Theorem),
];

const BULLETS: &str = "•◦▪▫‣●○■*+\u{f0b7}\u{f0a7}";

pub(super) fn remove(text: &str) -> Edits {
    let mut edits = Edits::default();
    let can_go_alone = |(label, _)| label != Label::Factor;
    if !lines(text).any(|(_, line)| label_of(line).is_some_and(can_go_alone)) {
        return edits;
    }
    let found = labels(text);
    let count = |wanted: Label| found.iter().filter(|&&(label, _)| label == wanted).count();
    let is_list = count(Label::Sure) > 0 || count(Label::Likely) > 1;
    for (label, span) in found {
        match label {
            Label::Bar | Label::Conclusion => edits.replace(span, "⊢ "),
            Label::Declaration => edits.replace(span, "∀"),
            Label::Likely | Label::Factor if !is_list => {}
            _ => edits.replace(span, ""),
        }
    }
    edits
}

/// Those of the lines that start a constraint.
fn labels(text: &str) -> Vec<(Label, Range<usize>)> {
    let (mut found, mut depth, mut last) = (Vec::new(), 0, None);
    let (mut has_bullets, mut has_premises, mut is_theorem) = (false, false, false);
    for (start, line) in lines(text) {
        let goes_on = matches!(last, Some(Kind::Binary(_) | Kind::Not | Kind::Quantifier(_)));
        let label =
            label_of(line).filter(|_| depth == 0 && !goes_on).and_then(|(label, length)| {
                let label = match label {
                    Label::Bullet if last.is_some() && !has_bullets => return None,
                    Label::InitialC if has_premises => Label::Conclusion,
                    Label::InitialC if line.starts_with("C:") => return None,
                    Label::InitialC => Label::Likely,
                    label => label,
                };
                has_bullets |= label == Label::Bullet;
                has_premises |= length > 2 && line.trim_start_matches('(').starts_with(['P', 'H']);
                is_theorem |= matches!(label, Label::Theorem | Label::Declaration);
                Some((label, start..start + length))
            });
        let rest = label.as_ref().map_or(start, |(_, span)| span.end);
        found.extend(label);
        let mut lexer = Lexer { depth, ..Lexer::new(&text[rest..start + line.len()]) };
        while lexer.current.kind != Kind::End {
            if is_theorem && (lexer.current.kind == Kind::Define || lexer.is_at("Proof")) {
                found.push((Label::Theorem, rest + lexer.current.start..text.len()));
                return found;
            }
            last = Some(lexer.take().kind);
        }
        depth = lexer.depth;
    }
    found
}

/// The label that `line` may start with, and its length.
fn label_of(line: &str) -> Option<(Label, usize)> {
    let first = line.chars().next()?;
    if is_bar(line) {
        return Some((Label::Bar, line.len()));
    }
    let (label, length) = match line.split_at(word_length(line)) {
        ("", _) if BULLETS.contains(first) => (Label::Bullet, first.len_utf8()),
        ("", _) => bracketed(line)?,
        (word, rest) => match marked(word, rest) {
            Some(found) => found,
            None => return titled(word, rest),
        },
    };
    let (mark, rest) = (&line[..length], Lexer::new(&line[length..]));
    // What can be an operand may be followed by an operator, in a line that reads as it is.
    let is_operand = mark.starts_with(['(', '[']) || mark == "1";
    let has_formula = match rest.current.kind {
        Kind::Name if rest.is_at_word("v") => !is_operand,
        Kind::Binary(_) => !is_operand && rest.function().is_some(),
        kind => kind == Kind::Turnstile || rest.current.starts_operand(),
    };
    let is_apart = rest.current.start > 0;
    let label = match label {
        Label::Factor if !matches!(rest.current.kind, Kind::Open(_)) && is_apart => Label::Sure,
        Label::Sure if mark.ends_with('.') && !is_apart => Label::Likely,
        Label::Sure => label,
        _ if !is_apart => return None,
        _ => label,
    };
    has_formula.then_some((label, length))
}

/// `(2)`, `[3]`, `(a)`, `(iv)`, `(P1)`.
fn bracketed(line: &str) -> Option<(Label, usize)> {
    let close = match line.as_bytes().first()? {
        b'(' => ')',
        b'[' => ']',
        _ => return None,
    };
    let (word, rest) = line[1..].split_at(word_length(&line[1..]));
    let is_early = word.starts_with(|letter| matches!(letter, 'a'..='n' | 'v' | 'A'..='E'));
    let label = match word {
        _ if !rest.starts_with(close) => return None,
        "1" => Label::Factor,
        _ if is_number(word) => Label::Sure,
        "C" if !rest[1..].trim_start().starts_with(['(', '[', '{', '$', '\\']) => Label::InitialC,
        _ if is_item_letter(word) && is_early || is_numbered_letter(word) => Label::Factor,
        _ => return None,
    };
    Some((label, word.len() + 2))
}

/// The length of the `(a)` or `(iv)` that `line` starts with.
pub(in super::super) fn bracketed_letter_length(line: &str) -> Option<usize> {
    let (_, length) = bracketed(line).filter(|_| line[1..].starts_with(char::is_alphabetic))?;
    Some(length)
}

/// `1.`, `2)`, `3 `, `a)`, `b.`, `P1:`, for a line that starts with `word` and goes on with `rest`.
fn marked(word: &str, rest: &str) -> Option<(Label, usize)> {
    let label = match rest.as_bytes() {
        [b' ' | b'\t', ..] => return is_number(word).then_some((Label::Likely, word.len())),
        [b':', b'=', ..] => return None,
        [b')' | b'.' | b':', ..] if is_number(word) => Label::Sure,
        [b')' | b'.' | b':', ..] if word == "C" => Label::InitialC,
        [b')' | b':', ..] if is_numbered_letter(word) => Label::Sure,
        [b')', ..] if is_item_letter(word) => Label::Sure,
        [b'.', ..] if is_item_letter(word) || is_numbered_letter(word) => Label::Likely,
        _ => return None,
    };
    Some((label, word.len() + 1))
}

/// `Premise 1:`, `Conclusion:`, `Theorem t :`, `example (p : Prop) :`.
fn titled(word: &str, rest: &str) -> Option<(Label, usize)> {
    let is_word = |title: &&str| title.eq_ignore_ascii_case(word);
    let &(_, label) = TITLES.iter().find(|(titles, _)| titles.iter().any(is_word))?;
    let named = rest.trim_start_matches(is_blank);
    let after = named[word_length(named)..].trim_start_matches(is_blank);
    let length = word.len() + rest.len() - after.len();
    match after.as_bytes() {
        [b':', b'=', ..] => None,
        [b':', ..] => Some((label, length + 1)),
        [b'(' | b'{', ..] if label == Label::Theorem => {
            let (binders, _) = after.split_once([')', '}'])?;
            let (_, sort) = binders.split_once(':')?;
            matches!(sort.trim(), "Prop" | "Bool" | "bool").then_some((Label::Declaration, length))
        }
        _ => None,
    }
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|digit| digit.is_ascii_digit())
        && word.len() <= 6
        && !word.starts_with('0')
        && !word.is_empty()
}

/// As premises, hypotheses and clauses are numbered.
fn is_numbered_letter(word: &str) -> bool {
    word.strip_prefix(['P', 'H', 'C', 'A', 'S']).is_some_and(is_number)
}

fn is_item_letter(word: &str) -> bool {
    let is_roman = |digits: &[u8]| {
        (1..=4).contains(&word.len()) && word.bytes().all(|digit| digits.contains(&digit))
    };
    matches!(word.as_bytes(), [letter] if letter.is_ascii_alphabetic())
        || is_roman(b"ivx")
        || is_roman(b"IVX")
}

fn is_rule(character: char) -> bool {
    is_dash(character)
        || matches!(
            character,
            '_' | '=' | '―' | '─' | '━' | '═' | '‾' | '¯' | '⎯' | '▁' | '┄' | '╌'
        )
}

/// Three or more of one rule character, and nothing else but perhaps a comment.
pub(in crate::formats) fn is_bar(line: &str) -> bool {
    let Some(first) = line.chars().next().filter(|&first| is_rule(first)) else { return false };
    let is_same = |character| character == first || is_dash(character) && is_dash(first);
    let rest = line.trim_start_matches(|character| is_same(character) || is_blank(character));
    let rules = line[..line.len() - rest.len()].chars().filter(|&character| is_same(character));
    rules.count() >= 3 && Lexer::new(rest).current.kind == Kind::End
}
