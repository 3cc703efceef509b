//! Splits a model into tokens. The connectives are spelt as in formulas.

use alloc::vec::Vec;
use core::ops::Range;

use crate::{
    formats::{
        language::{
            command_at, is_bar,
            spellings::{self, Connective, Kind},
            word_length,
        },
        text::{is_blank, is_dash, line_length},
    },
    formula::model::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, Unequal},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Name,
    Number,
    /// With its quotes.
    Text,
    Truth(bool),
    Not,
    Prime,
    Minus,
    Plus,
    Times,
    Dots,
    Compare(Comparison),
    /// `<-`, which is an arrow after a formula, and "less than minus" after a number.
    LessMinus,
    In,
    NotIn,
    Logic(Connective),
    /// With the character that closes it.
    Open(u8),
    Close(u8),
    Comma,
    Colon,
    Dot,
    Question,
    Semicolon,
    Define,
    Turnstile,
    Quantifier,
    LineEnd,
    End,
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub sign: Sign,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What a model spells otherwise than a formula, or a formula lacks. Longer ones come first.
const SIGNS: &[(&[&str], Sign)] = &[
    (&["...", "..", "…", "\\dots", "\\ldots"], Sign::Dots),
    (&["<=", "≤", "⩽", "\\le", "\\leq"], Sign::Compare(AtMost)),
    (&[">=", "≥", "⩾", "\\ge", "\\geq"], Sign::Compare(AtLeast)),
    (&["<-", "<−", "<–"], Sign::LessMinus),
    (&["<", "\\lt"], Sign::Compare(Less)),
    (&[">", "\\gt"], Sign::Compare(Greater)),
    (&["∈", "\\in"], Sign::In),
    (&["∉", "\\notin"], Sign::NotIn),
    (&["+"], Sign::Plus),
    (&["*", "∗"], Sign::Times),
    (&["?"], Sign::Question),
    (&[":"], Sign::Colon),
];

/// Words that go on from the line before, if an operand follows them.
const JOINING_WORDS: &[&str] =
    &["where", "then", "else", "in", "div", "mod", "nand", "nor", "xnor"];

/// A line end is among them only if it can end a statement. The last is `End`.
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let (mut list, mut position, mut depth) = (Vec::<Token>::new(), 0, 0_usize);
    loop {
        let start = text.len() - skip_layout(&text[position..]).len();
        let last = list.last().map_or(Sign::LineEnd, |last| last.sign);
        let (sign, length) = sign_at(text, start, last, depth > 0);
        position = start + length;
        match sign {
            Sign::Open(_) => depth += 1,
            Sign::Close(_) => depth = depth.saturating_sub(1),
            Sign::LineEnd if depth > 0 || last == Sign::LineEnd => continue,
            _ => {}
        }
        if last == Sign::LineEnd && continues_line(sign, &text[start..position], &text[position..])
        {
            list.pop();
        }
        list.push(Token { sign, start, end: position });
        if sign == Sign::End {
            return list;
        }
    }
}

fn continues_line(sign: Sign, spelling: &str, rest: &str) -> bool {
    match sign {
        Sign::Logic(_) => !(spelling.starts_with(char::is_alphabetic) && rest.starts_with('(')),
        Sign::Plus | Sign::Times | Sign::Compare(_) | Sign::LessMinus | Sign::In => true,
        Sign::Name => {
            let next = rest.trim_start_matches(is_blank);
            JOINING_WORDS.contains(&spelling)
                && (word_length(next) > 0 || next.starts_with(['(', '{', '!', '¬']))
        }
        _ => false,
    }
}

fn skip_layout(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|character| character == '$' || is_blank(character));
        if !(text.starts_with(['%', '#']) || text.starts_with("//")) {
            return text;
        }
        text = &text[line_length(text)..];
    }
}

fn sign_at(text: &str, start: usize, last: Sign, is_bracketed: bool) -> (Sign, usize) {
    let rest = &text[start..];
    let Some(first) = rest.chars().next() else { return (Sign::End, 0) };
    if last == Sign::LineEnd && is_bar(&rest[..line_length(rest)]) {
        return (Sign::Turnstile, line_length(rest));
    }
    let follows_operand = matches!(last, Sign::Name | Sign::Close(_) | Sign::Prime)
        && !text[..start].ends_with(is_blank);
    if let Some(length) = text_length(rest, first, follows_operand) {
        return (Sign::Text, length);
    }
    let (kind, length) = match (word_length(rest), command_at(rest)) {
        (0, Some(word)) => (spellings::command(word).unwrap_or(Kind::Unknown), 1 + word.len()),
        (0, None) => spellings::symbol(text, start, is_bracketed),
        (length, _) => {
            let word = &rest[..length];
            let is_number = first.is_ascii_digit()
                && word.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'_'));
            return (
                spellings::keyword(word)
                    .map_or(if is_number { Sign::Number } else { Sign::Name }, |kind| {
                        sign_of(kind, word)
                    }),
                length,
            );
        }
    };
    // The longer reading wins, as `<=>` does over `<=`.
    let fits = |own: &&&str| {
        rest.starts_with(**own) && own.len() >= length && (first != '\\' || own.len() == length)
    };
    let own = SIGNS
        .iter()
        .find_map(|(spellings, sign)| Some((*sign, spellings.iter().find(fits)?.len())));
    own.unwrap_or_else(|| (sign_of(kind, &rest[..length]), length))
}

/// Word processors curl quotes, and Python's are often single.
fn text_length(rest: &str, first: char, follows_operand: bool) -> Option<usize> {
    let quotes: &[char] = match first {
        '"' | '“' | '”' | '„' => &['"', '“', '”'],
        '\'' | '‘' | '’' if !follows_operand => &['\'', '‘', '’'],
        _ => return None,
    };
    let inner = &rest[first.len_utf8()..];
    let (length, last) =
        inner.char_indices().find(|&(_, own)| quotes.contains(&own) || own.is_control())?;
    quotes.contains(&last).then(|| first.len_utf8() + length + last.len_utf8())
}

fn sign_of(kind: Kind, spelling: &str) -> Sign {
    match kind {
        Kind::Not if spelling.starts_with(is_dash) => Sign::Minus,
        Kind::Not => Sign::Not,
        Kind::Binary(Connective::Equals) => Sign::Compare(Equal),
        Kind::Binary(_) if spellings::is_unequal(spelling) => Sign::Compare(Unequal),
        Kind::Binary(connective) => Sign::Logic(connective),
        Kind::Const(truth) => Sign::Truth(truth),
        Kind::Prime => Sign::Prime,
        Kind::Quantifier(_) => Sign::Quantifier,
        Kind::Open(close) => Sign::Open(close),
        Kind::Close(close) => Sign::Close(close),
        Kind::Comma => Sign::Comma,
        Kind::Dot => Sign::Dot,
        Kind::Semicolon => Sign::Semicolon,
        Kind::Define => Sign::Define,
        Kind::Turnstile => Sign::Turnstile,
        Kind::LineEnd => Sign::LineEnd,
        _ => Sign::Unknown,
    }
}
