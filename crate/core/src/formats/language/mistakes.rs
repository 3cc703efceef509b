//! Syntax errors, with a hint for the mistakes that people often make.

use alloc::{format, string::String};

use super::{expression::Group, lexer::Token, parser::Parser, spellings::Kind};
use crate::formats::{Location, ReadError, diagnostic::quoted};

impl Parser<'_> {
    pub(super) fn unexpected(
        &self,
        token: Token,
        expected: &str,
        hint: Option<String>,
    ) -> ReadError {
        let text = self.lexer.text;
        match token.kind {
            Kind::BadIndex => {
                ReadError::unexpected(text, token.span(), "an index, as in p[2,3] or x_{12}", None)
            }
            // Points just past the last thing typed, not at blank lines and comments below it.
            Kind::End => {
                let mut error = ReadError::unexpected(text, token.span(), expected, hint);
                let end = self.lexer.previous.end;
                error.location = Location::new(text, end..end);
                error
            }
            _ => ReadError::unexpected(text, token.span(), expected, hint),
        }
    }

    pub(super) fn missing_operand(&self) -> ReadError {
        let (previous, token) = (self.lexer.previous, self.lexer.current);
        let hint = match token.kind {
            Kind::Number => Some(format!("a name needs a letter, as in x{}", self.short(token))),
            _ => self.hint_for_symbol(token),
        };
        let expected = match previous.kind {
            Kind::Binary(_) | Kind::Not | Kind::Name | Kind::Open(_) | Kind::Comma => {
                format!("a variable or a formula after {}", quoted(self.lexer.spelling(previous)))
            }
            _ => "a variable or a formula".into(),
        };
        self.unexpected(token, &expected, hint)
    }

    pub(super) fn missing_operator(&self, group: Option<Group>) -> ReadError {
        let (previous, token) = (self.lexer.previous, self.lexer.current);
        let expected = match group {
            None => "an operator".into(),
            Some(Group { close, cardinality: None, .. }) => format!("an operator or \"{close}\""),
            Some(_) => "an operator, \",\" or \")\"".into(),
        };
        let is_on_new_line = self.lexer.text[previous.end..token.start].contains(['\n', '\r']);
        let ends_group = matches!(token.kind, Kind::End | Kind::Semicolon | Kind::Close(_));
        let hint = match (token.kind, group) {
            (_, Some(group)) if ends_group || is_on_new_line => {
                let place = Location::new(self.lexer.text, group.open.span());
                Some(format!("the bracket at {place} is still open"))
            }
            (Kind::Close(_), None) => Some("no bracket is open".into()),
            (Kind::Open(_), _) if previous.kind == Kind::Name => {
                Some("for \"and\" write &; for an index write p[x]".into())
            }
            (Kind::Comma, None) => Some("separate constraints with \";\" or a new line".into()),
            (Kind::Name, _) if self.is_after_hash() => {
                Some("a comment needs a space after \"#\"".into())
            }
            _ => self.hint_for_symbol(token),
        };
        self.unexpected(token, &expected, hint)
    }

    pub(super) fn opposite_arrows(&self, token: Token) -> ReadError {
        let hint = "add brackets to show which arrow comes first".into();
        self.unexpected(token, "an arrow in the same direction", Some(hint))
    }

    fn hint_for_symbol(&self, token: Token) -> Option<String> {
        let hint = match self.lexer.spelling(token) {
            "=" => "for \"if and only if\" write <->",
            ">" | "<" => "the arrows are ->, <- and <->",
            "\"" | "“" | "”" | "„" => "names take no quotes; join words with _",
            spelling if spelling.starts_with('\\') => "satlab does not know this LaTeX command",
            _ => return None,
        };
        Some(hint.into())
    }

    fn is_after_hash(&self) -> bool {
        let before = &self.lexer.text[..self.lexer.current.start];
        before.rsplit(['\n', '\r']).next().is_some_and(|line| line.contains('#'))
    }

    fn short(&self, number: Token) -> &str {
        let digits = self.lexer.spelling(number);
        &digits[..digits.len().min(8)]
    }
}
