//! The parser's place among the tokens, and its errors.

use alloc::{format, string::String, vec::Vec};

use hashbrown::HashMap;

use super::lexer::{Sign, Token, tokens};
use crate::{
    formats::{Fault, ReadError, rewrite::Tidied},
    formula::{
        limits::MAX_MODEL_NESTING,
        model::syntax::{Binder, Span},
    },
};

/// What a declared name is sure to stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Formula,
    Number,
    Either,
}

pub(super) struct Parser<'a> {
    pub source: &'a Tidied<'a>,
    pub tokens: Vec<Token>,
    pub position: usize,
    pub declared: HashMap<String, Sort>,
    depth: usize,
}

/// What people write who know another language.
const HINTS: &[(&[&str], &str)] = &[
    (&["/", "÷"], "write div; numbers are whole"),
    (&["."], "numbers are whole, and a range is written 1..9"),
    (&["forall", "∀", "\\forall"], "write for i in S: …, or all(… for i in S)"),
    (&["exists", "∃", "\\exists"], "write any(… for i in S)"),
    (&["\"", "“", "”", "'"], "a string ends on its line, with a closing quote"),
    (&["for"], "a comprehension stands in brackets, as in all(p[i] for i in S)"),
    (&["where"], "\"where\" comes before the colon: for i in S where i > 1: …"),
];

impl<'a> Parser<'a> {
    pub fn new(source: &'a Tidied<'a>) -> Self {
        Self {
            source,
            tokens: tokens(&source.text),
            position: 0,
            declared: HashMap::new(),
            depth: 0,
        }
    }

    pub fn peek(&self, ahead: usize) -> Token {
        self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    pub fn sign(&self) -> Sign {
        self.peek(0).sign
    }

    pub fn spelling(&self, token: Token) -> &'a str {
        &self.source.text[token.span()]
    }

    pub fn take(&mut self) -> Token {
        let token = self.peek(0);
        self.position += usize::from(token.sign != Sign::End);
        token
    }

    pub fn take_if(&mut self, sign: Sign) -> bool {
        let is_there = self.sign() == sign;
        self.position += usize::from(is_there);
        is_there
    }

    /// In any letter case.
    pub fn is_word(&self, ahead: usize, word: &str) -> bool {
        self.peek(ahead).sign == Sign::Name
            && self.spelling(self.peek(ahead)).eq_ignore_ascii_case(word)
    }

    pub fn take_word(&mut self, word: &str) -> bool {
        let is_there = self.is_word(0, word);
        self.position += usize::from(is_there);
        is_there
    }

    pub fn is_in(&self, ahead: usize) -> bool {
        self.peek(ahead).sign == Sign::In || self.is_word(ahead, "in")
    }

    /// A keyword is a name wherever the model has declared it.
    pub fn is_keyword(&self, word: &str) -> bool {
        self.is_word(0, word) && !self.declared.contains_key(self.spelling(self.peek(0)))
    }

    pub fn expect(&mut self, sign: Sign, expected: &str) -> Result<(), ReadError> {
        if self.take_if(sign) { Ok(()) } else { Err(self.unexpected(expected, None)) }
    }

    pub fn binder(&mut self, expected: &str) -> Result<Binder, ReadError> {
        let token = self.peek(0);
        self.expect(Sign::Name, expected)?;
        Ok(Binder { name: self.spelling(token).into(), span: self.span_from(token), slot: 0 })
    }

    /// From `first` to the last token taken.
    pub fn span_from(&self, first: Token) -> Span {
        self.source.origin(first.start..self.tokens[self.position - 1].end)
    }

    /// One or more, with commas between.
    pub fn listed<T>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let mut list = Vec::from([read(self)?]);
        while self.take_if(Sign::Comma) && !matches!(self.sign(), Sign::Close(_)) {
            self.take_if(Sign::LineEnd);
            list.push(read(self)?);
        }
        Ok(list)
    }

    /// Takes an opening bracket, a list that may be empty, and the closing bracket.
    pub fn bracketed<T>(
        &mut self,
        read: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let open = self.take();
        let Sign::Open(close) = open.sign else { unreachable!("the caller saw the bracket") };
        let list = if self.sign() == Sign::Close(close) { Vec::new() } else { self.listed(read)? };
        if self.take_if(Sign::Close(close)) {
            return Ok(list);
        }
        let (last, next) = (self.tokens[self.position - 1], self.peek(0));
        let is_left_open = matches!(next.sign, Sign::End | Sign::Close(_))
            || self.source.text[last.end..next.start].contains(['\n', '\r']);
        let hint = || format!("the bracket at {} is still open", self.source.locate(open.span()));
        let expected = format!("an operator, \",\" or \"{}\"", char::from(close));
        Err(self.unexpected(&expected, is_left_open.then(hint)))
    }

    /// Reads something that lies `levels` deeper.
    pub fn nested<T>(
        &mut self,
        levels: usize,
        read: impl FnOnce(&mut Self) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        if self.depth + levels > MAX_MODEL_NESTING {
            let message = format!("the nesting goes past the limit of {MAX_MODEL_NESTING} levels");
            return Err(self.error(self.peek(0), Fault::ModelTooLarge(message)));
        }
        self.depth += levels;
        let result = read(self);
        self.depth -= levels;
        result
    }

    pub fn error(&self, token: Token, fault: Fault) -> ReadError {
        ReadError::new(self.source.pasted, self.source.origin(token.span()), fault)
    }

    pub fn unexpected(&self, expected: &str, hint: Option<String>) -> ReadError {
        let token = self.peek(0);
        let known = HINTS.iter().find(|(spellings, _)| spellings.contains(&self.spelling(token)));
        let hint = hint.or(known.map(|&(_, hint)| hint.into()));
        let mut error = ReadError::unexpected(&self.source.text, token.span(), expected, hint);
        // The end is pointed at just past the last thing typed, not at blank lines below it.
        let typed = self.tokens[..self.position].iter().rfind(|own| own.sign != Sign::LineEnd);
        let typed = typed.filter(|_| token.sign == Sign::End).map(|last| last.end..last.end);
        error.location = self.source.locate(typed.unwrap_or(token.span()));
        error
    }
}
