//! Splits a formula into tokens. A lexer is only a position, so looking ahead is copying it.

use core::ops::Range;

use super::{
    name::{canonical, is_name_character, length_with_indices, word_length},
    spellings::{self, Kind},
};
use crate::formats::text::{is_blank, line_length};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn starts_operand(self) -> bool {
        use Kind::{Const, Name, Not, Number, Open, Quantifier};
        matches!(self.kind, Name | Number | Const(_) | Not | Open(_) | Quantifier(_))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub text: &'a str,
    /// The token that `take` returns next.
    pub current: Token,
    /// The last token taken that is not a line end.
    pub previous: Token,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        let previous = Token { kind: Kind::LineEnd, start: 0, end: 0 };
        Self { text, current: token_from(text, 0), previous }
    }

    pub fn take(&mut self) -> Token {
        let token = self.current;
        self.current = token_from(self.text, token.end);
        if !matches!(token.kind, Kind::LineEnd | Kind::End) {
            self.previous = token;
        }
        token
    }

    pub fn take_if(&mut self, kind: Kind) -> bool {
        let is_there = self.current.kind == kind;
        if is_there {
            self.take();
        }
        is_there
    }

    pub fn skip_line_ends(&mut self) {
        while self.take_if(Kind::LineEnd) {}
    }

    /// The token after the current one.
    pub fn following(&self) -> Token {
        token_from(self.text, self.current.end)
    }

    pub fn spelling(&self, token: Token) -> &'a str {
        &self.text[token.span()]
    }

    /// Whether the current token is a name spelt `word`, in any letter case.
    pub fn is_at_word(&self, word: &str) -> bool {
        self.current.kind == Kind::Name && self.spelling(self.current).eq_ignore_ascii_case(word)
    }
}

fn token_from(text: &str, position: usize) -> Token {
    let rest = skip_layout(&text[position..]);
    let start = text.len() - rest.len();
    let (kind, length) = match word_length(rest) {
        0 if rest.is_empty() => (Kind::End, 0),
        0 => match command_at(rest) {
            Some(word) => match typeset_length(rest) {
                Some(length) => (Kind::Name, length),
                None => (spellings::command(word).unwrap_or(Kind::Unknown), 1 + word.len()),
            },
            None => spellings::symbol(rest),
        },
        word if rest[..word].bytes().all(|byte| byte.is_ascii_digit()) => (Kind::Number, word),
        word => match spellings::keyword(&rest[..word]) {
            Some(keyword) => (keyword, word),
            None => match length_with_indices(rest, word) {
                Ok(length) => (Kind::Name, length),
                Err(offset) => {
                    let length = rest[offset..].chars().next().map_or(0, char::len_utf8);
                    let start = start + offset;
                    return Token { kind: Kind::BadIndex, start, end: start + length };
                }
            },
        },
    };
    Token { kind, start, end: start + length }
}

/// The length of a name in a font, such as `\textit{rain\_1}`, at the start of `text`.
fn typeset_length(text: &str) -> Option<usize> {
    let font =
        command_at(text).filter(|word| ["textit", "mathit", "text", "mathrm"].contains(word))?;
    let inner = text[1 + font.len()..].strip_prefix('{')?;
    let is_in_name = |letter| is_name_character(letter) || "\\{}[],+-".contains(letter);
    let mut letters = inner.char_indices().take_while(|&(_, letter)| is_in_name(letter));
    let (close, _) =
        letters.find(|&(offset, letter)| letter == '}' && !inner[..offset].ends_with('\\'))?;
    let length = font.len() + close + 3;
    let name = canonical(&text[..length]);
    let token = Lexer::new(&name).current;
    (token.kind == Kind::Name && token.span() == (0..name.len())).then_some(length)
}

/// The letters of the LaTeX command at the start of `text`.
fn command_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    (length > 0).then(|| &rest[..length])
}

/// Skips blanks, comments, and the LaTeX that only affects looks.
fn skip_layout(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_blank);
        let skipped = match text.as_bytes() {
            [b'%', ..] | [b'/', b'/', ..] => line_length(text),
            [b'#', ..] if !text[1..].starts_with(is_name_character) => line_length(text),
            [b'$', ..] => 1,
            [b'\\', b',' | b';' | b' ', ..] => 2,
            [b'\\', ..] => match command_at(text) {
                Some(word @ ("left" | "right" | "quad")) => 1 + word.len(),
                _ => return text,
            },
            _ => return text,
        };
        text = &text[skipped..];
    }
}
