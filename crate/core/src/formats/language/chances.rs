//! `weight rain = 0.3`: the chance that a variable is true.

use alloc::{format, string::String, vec, vec::Vec};
use core::{iter, ops::Range};

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{
    lexer::{Lexer, Token, comment_length},
    parser::{Parser, is_equals},
    spellings::Kind,
};
use crate::{
    formats::{
        Notice, ReadError, quoted, ratio,
        text::{is_blank, is_line_end},
    },
    formula::{Op, Var, Weights},
};

impl Parser<'_> {
    pub(super) fn is_at_chance(&self) -> bool {
        if !self.lexer.is_at_word("weight") {
            return false;
        }
        let mut ahead = self.lexer.ahead();
        ahead.extend_by_arguments();
        ahead.current.kind == Kind::Name && is_equals(ahead.following())
    }

    pub(super) fn read_chance(&mut self) -> Result<(), ReadError> {
        self.lexer.take();
        self.lexer.extend_by_arguments();
        let token = self.lexer.take();
        let name = self.name_of(token);
        if self.definition(&name).is_some() {
            let hint = "\"let\" gave this name to a formula, whose chance follows from those of its variables";
            return Err(self.unexpected(token, "a variable", Some(hint.into())));
        }
        let var = self.variable(&name, token)?;
        self.lexer.take();
        let chance = self.read_probability()?;
        if self.chances.insert(var, (chance, token)).is_some() {
            return Err(self.unexpected(
                token,
                "another variable",
                Some("this one already has a weight".into()),
            ));
        }
        Ok(())
    }

    /// All up to the end of the line, a semicolon or a comment. A `%` right after it means per cent.
    fn read_probability(&mut self) -> Result<BigRational, ReadError> {
        let start = self.lexer.current.start;
        let rest = &self.lexer.text[start..];
        let ends = |&(at, letter): &(usize, char)| {
            is_line_end(letter) || letter == ';' || comment_length(&rest[at..]) > 0
        };
        let written = rest[..rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)]
            .trim_end_matches(is_blank);
        let is_percentage = rest[written.len()..].starts_with('%');
        let parts: Vec<_> = written.split('/').map(|part| part.trim_matches(is_blank)).collect();
        let number = ratio::parse(&parts.join("/")).map(|number| {
            if is_percentage { number / BigRational::from_integer(100.into()) } else { number }
        });
        let token = Token { kind: Kind::Number, start, end: start + written.len() };
        let (expected, hint) = match number {
            Some(chance) if !chance.is_negative() && chance <= BigRational::one() => {
                let end = token.end + usize::from(is_percentage);
                self.lexer.skip_to(end);
                return Ok(chance);
            }
            Some(_) => ("a weight from 0 to 1", Some("it is the chance that the variable is true")),
            None => (
                ratio::SPELLINGS,
                written.contains(',').then_some("write a decimal point, and one weight a line"),
            ),
        };
        Err(self.unexpected(token, expected, hint.map(String::from)))
    }

    fn first_use(&self, var: Var) -> Option<Range<usize>> {
        let (mut lexer, name) = (Lexer::new(self.lexer.text), self.names.name(var));
        let mut tokens =
            iter::repeat_with(|| lexer.take()).take_while(|token| token.kind != Kind::End);
        tokens
            .find(|&token| token.kind == Kind::Name && self.name_of(token) == name)
            .map(Token::span)
    }

    /// Once all is read.
    pub(super) fn weights(&self, notices: &mut Vec<Notice>) -> Option<Weights> {
        let first =
            self.chances.values().map(|(_, token)| token.span()).min_by_key(|span| span.start)?;
        let (dag, text) = (&self.formula.dag, self.lexer.text);
        let mut is_used = vec![false; self.names.count() as usize];
        for node in dag.nodes() {
            if let Op::Var(var) = dag.op(node) {
                is_used[var.index()] = true;
            }
        }
        let name = |var: Var| quoted(&self.names.name(var));
        if let Some((&var, (_, token))) = self.chances.iter().find(|(var, _)| !is_used[var.index()])
        {
            notices.push(Notice::warning(
                text,
                token.span(),
                format!("{} has a weight, but is in no formula", name(var)),
            ));
        }
        let mut variables = (0..self.names.count()).map(Var::from_index);
        if let Some(var) = variables.find(|var| !self.chances.contains_key(var)) {
            let message = format!(
                "a variable with no weight, such as {}, is true with a chance of 1/2",
                name(var)
            );
            notices.push(Notice::new(text, self.first_use(var).unwrap_or(first), message));
        }
        let sides = |(&var, (chance, _)): (&Var, &(BigRational, Token))| {
            (var, [BigRational::one() - chance, chance.clone()])
        };
        Some(Weights::new(self.chances.iter().map(sides).collect(), self.names.count()))
    }
}
