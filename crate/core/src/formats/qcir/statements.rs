//! The lines of a QCIR file, with their names not yet looked up.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use crate::{
    formats::{
        ReadError,
        text::{is_blank, is_dash, is_in_word, is_line_end, line_length},
    },
    formula::Quantifier,
};

pub(super) type Span = Range<usize>;

pub(super) struct Literal {
    pub name: Span,
    pub is_positive: bool,
}

pub(super) enum Operator {
    And,
    Or,
    Xor,
    Ite,
    Quantify(Quantifier, Vec<Span>),
}

pub(super) struct Gate {
    pub name: Span,
    pub operator: Operator,
    pub inputs: Vec<Literal>,
}

pub(super) enum Statement {
    /// With no quantifier, the variables are free.
    Declare(Option<Quantifier>, Vec<Span>),
    Output(Literal, Span),
    Gate(Gate),
}

pub(super) struct Statements<'a> {
    text: &'a str,
    position: usize,
}

/// Whether the text opens with statements that can only be QCIR. A formula may have the atom
/// `output(x)`, but hardly as its whole first line.
pub(in crate::formats) fn starts_without_header(text: &str) -> bool {
    let lines = text.split(is_line_end).map(|line| line.trim_start_matches(is_blank));
    let mut statements = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    let is_call = |line: &str, keyword: &str| {
        line.split_once('(').is_some_and(|(word, rest)| {
            let after =
                rest.split_once(')').map_or("", |(_, after)| after.trim_start_matches(is_blank));
            word.trim_end().eq_ignore_ascii_case(keyword)
                && after.chars().next().is_none_or(|next| next == '#' || is_in_word(next))
        })
    };
    let is_prefix =
        |line: &&str| ["free", "exists", "forall"].iter().any(|word| is_call(line, word));
    statements.find(|line| !is_prefix(line)).is_some_and(|line| is_call(line, "output"))
}

impl<'a> Statements<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    /// `None` at the end of the text.
    pub fn next(&mut self) -> Result<Option<Statement>, ReadError> {
        if self.peek().is_none() {
            return Ok(None);
        }
        let first = self.name("a gate or a statement such as \"output(…)\"")?;
        if self.take('=') {
            return Ok(Some(Statement::Gate(self.gate(first)?)));
        }
        let keyword = self.text[first.clone()].to_ascii_lowercase();
        if !matches!(&*keyword, "output" | "free" | "exists" | "forall") {
            return Err(self.unexpected("\"=\"", None));
        }
        self.expect('(', "\"(\"")?;
        if keyword == "output" {
            let literal = self.literal()?;
            self.expect(')', "\")\"")?;
            return Ok(Some(Statement::Output(literal, first.start..self.position)));
        }
        let variables = self.list(')', |this| this.name("a variable"))?;
        Ok(Some(Statement::Declare(quantifier_named(&keyword), variables)))
    }

    fn gate(&mut self, name: Span) -> Result<Gate, ReadError> {
        const OPERATORS: &str = "and, or, xor, ite, exists or forall";
        let word = self.name(OPERATORS)?;
        let keyword = self.text[word.clone()].to_ascii_lowercase();
        let (mut operator, arity) = match (&*keyword, quantifier_named(&keyword)) {
            ("and", _) => (Operator::And, None),
            ("or", _) => (Operator::Or, None),
            ("xor", _) => (Operator::Xor, Some(2)),
            ("ite", _) => (Operator::Ite, Some(3)),
            (_, Some(quantifier)) => (Operator::Quantify(quantifier, Vec::new()), Some(1)),
            _ => return Err(ReadError::unexpected(self.text, word, OPERATORS, None)),
        };
        self.expect('(', "\"(\"")?;
        if let Operator::Quantify(_, bound) = &mut operator {
            *bound = self.list(';', |this| this.name("a variable"))?;
        }
        let inputs = self.list(')', Self::literal)?;
        if let Some(arity) = arity.filter(|&arity| arity != inputs.len()) {
            let expected = ["one input", "two inputs", "three inputs"][arity - 1];
            return Err(ReadError::unexpected(
                self.text,
                word.start..self.position,
                expected,
                None,
            ));
        }
        Ok(Gate { name, operator, inputs })
    }

    fn list<T>(
        &mut self,
        end: char,
        item: fn(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let mut items = Vec::new();
        while !self.take(end) {
            if !items.is_empty() {
                self.expect(',', if end == ';' { "\",\" or \";\"" } else { "\",\" or \")\"" })?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn literal(&mut self) -> Result<Literal, ReadError> {
        let dash = self.peek().filter(|&sign| is_dash(sign));
        self.position += dash.map_or(0, char::len_utf8);
        Ok(Literal { name: self.name("a variable or a gate")?, is_positive: dash.is_none() })
    }

    fn name(&mut self, expected: &str) -> Result<Span, ReadError> {
        self.peek();
        let (start, length) = (self.position, self.name_length());
        if length == 0 {
            return Err(self.unexpected(expected, None));
        }
        self.position += length;
        Ok(start..self.position)
    }

    fn name_length(&self) -> usize {
        let rest = &self.text[self.position..];

        rest.find(|letter| !is_in_word(letter)).unwrap_or(rest.len())
    }

    fn take(&mut self, symbol: char) -> bool {
        let before = self.position;
        let is_there = self.peek() == Some(symbol);
        self.position = if is_there { self.position + 1 } else { before };
        is_there
    }

    fn expect(&mut self, symbol: char, expected: &str) -> Result<(), ReadError> {
        let end_of_last = self.position;
        if self.take(symbol) {
            return Ok(());
        }
        self.peek();
        // What is missing at the end of a line is that line's mistake.
        if self.text[end_of_last..self.position].contains(is_line_end) {
            let end = end_of_last + line_length(&self.text[end_of_last..]);
            return Err(ReadError::unexpected(self.text, end..end, expected, None));
        }
        Err(self.unexpected(expected, None))
    }

    /// Skips layout and comments.
    fn peek(&mut self) -> Option<char> {
        loop {
            let rest = &self.text[self.position..];
            match rest.chars().next()? {
                '#' => self.position += line_length(rest),
                next if is_blank(next) || is_line_end(next) => self.position += next.len_utf8(),
                next => return Some(next),
            }
        }
    }

    pub fn unexpected(&mut self, expected: &str, hint: Option<String>) -> ReadError {
        let symbol = self.peek().map_or(0, char::len_utf8);
        let span = self.position..self.position + self.name_length().max(symbol);
        ReadError::unexpected(self.text, span, expected, hint)
    }
}

fn quantifier_named(keyword: &str) -> Option<Quantifier> {
    match keyword {
        "exists" => Some(Quantifier::Exists),
        "forall" => Some(Quantifier::Forall),
        _ => None,
    }
}
