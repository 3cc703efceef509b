//! Reads the lines of a formula: the prefix, definitions, and hard and soft constraints.

use alloc::{borrow::Cow, boxed::Box, format, string::String, vec::Vec};

use hashbrown::HashMap;

use super::{
    binders::Scope,
    expression::Stacks,
    lexer::{Lexer, Token},
    name::canonical,
    spellings::Kind,
};
use crate::{
    formats::{Fault, Notice, ReadError, diagnostic::quoted},
    formula::{
        Body, Constraint, Formula, Names, NodeId, Problem, Quantifier, Var, limits::MAX_VARIABLES,
    },
};

pub(in crate::formats) fn read(text: &str) -> Result<(Problem, Vec<Notice>), ReadError> {
    let mut parser = Parser {
        lexer: Lexer::new(text),
        names: Names::default(),
        formula: Formula::default(),
        prefix: Vec::new(),
        defined: HashMap::new(),
        scope: Scope::default(),
        stacks: Stacks::default(),
        first_caret: None,
        first_plus: None,
    };
    while parser.read_line()? {}
    if parser.formula.constraints.is_empty() {
        let hint = (!parser.defined.is_empty()).then(|| "\"let\" only gives a name".into());
        return Err(parser.unexpected(parser.lexer.current, "a formula", hint));
    }
    let notices = parser.notices();
    let Parser { names, prefix, formula, .. } = parser;
    let body = Body::Formula(Box::new(formula));
    Ok((Problem { names, prefix, body, projection: None }, notices))
}

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub names: Names,
    pub formula: Formula,
    prefix: Vec<(Quantifier, Var)>,
    defined: HashMap<Cow<'a, str>, NodeId>,
    pub scope: Scope,
    pub stacks: Stacks,
    pub first_caret: Option<Token>,
    pub first_plus: Option<Token>,
}

impl<'a> Parser<'a> {
    /// Reads one line, or returns false at the end of the text.
    fn read_line(&mut self) -> Result<bool, ReadError> {
        while self.lexer.take_if(Kind::LineEnd) || self.lexer.take_if(Kind::Semicolon) {}
        match self.lexer.current.kind {
            Kind::End => return Ok(false),
            Kind::Quantifier(quantifier) if self.formula.constraints.is_empty() => {
                let bound = self.read_binders()?;
                self.prefix.extend(bound.into_iter().map(|var| (quantifier, var)));
            }
            // `let` and `soft` are keywords only where a name could not stand.
            _ if self.lexer.is_at_word("let") && self.is_at_definition() => {
                self.read_definition()?
            }
            _ => {
                let start = self.lexer.current.start;
                let weight = self.read_weight()?;
                let root = self.read_expression()?;
                let span = start..self.lexer.previous.end;
                self.formula.constraints.push(Constraint { root, weight, span });
            }
        }
        Ok(true)
    }

    fn is_at_definition(&self) -> bool {
        let mut ahead = self.lexer;
        ahead.take();
        ahead.current.kind == Kind::Name
            && (!ahead.is_at_word("v") || ahead.following().kind == Kind::Equals)
    }

    fn read_definition(&mut self) -> Result<(), ReadError> {
        self.lexer.take();
        let token = self.lexer.take();
        if !self.lexer.take_if(Kind::Equals) {
            return Err(self.unexpected(self.lexer.current, "\"=\"", None));
        }
        let root = self.read_expression()?;
        let name = self.name_of(token);
        let clash = if self.defined.contains_key(&name) {
            "it is already defined"
        } else if self.names.find(&name).is_some() {
            "it is already a variable; a name must be defined before it is used"
        } else {
            self.formula.definitions.push((String::from(&*name), root));
            self.defined.insert(name, root);
            return Ok(());
        };
        Err(self.unexpected(token, "a new name", Some(clash.into())))
    }

    fn read_weight(&mut self) -> Result<Option<u64>, ReadError> {
        use Kind::{Dot, Not, Number};
        if !self.lexer.is_at_word("soft")
            || !matches!(self.lexer.following().kind, Dot | Number | Not)
        {
            return Ok(None);
        }
        self.lexer.take();
        let weight = match self.lexer.current.kind {
            Dot => 1,
            _ => self.read_number("a weight: a whole number from 0 to 2^64 - 1")?,
        };
        let colon = self.lexer.take();
        match self.lexer.spelling(colon) {
            ":" => Ok(Some(weight)),
            "." | "," => {
                Err(self.unexpected(colon, "\":\"", Some("weights are whole numbers".into())))
            }
            _ => Err(self.unexpected(colon, "\":\" after the weight", None)),
        }
    }

    pub fn read_number<T: TryFrom<u64>>(&mut self, expected: &str) -> Result<T, ReadError> {
        let token = self.lexer.take();
        let number = self.lexer.spelling(token).parse::<u64>().ok();
        number
            .and_then(|number| number.try_into().ok())
            .ok_or_else(|| self.unexpected(token, expected, None))
    }

    pub fn name_of(&self, token: Token) -> Cow<'a, str> {
        canonical(self.lexer.spelling(token))
    }

    /// The subformula that `let` gave this name.
    pub fn definition(&self, name: &str) -> Option<NodeId> {
        self.defined.get(name).copied()
    }

    pub fn variable(&mut self, name: &str, token: Token) -> Result<Var, ReadError> {
        let var = self.names.intern(name);
        if self.names.count() > MAX_VARIABLES {
            return Err(ReadError::new(self.lexer.text, token.span(), Fault::TooManyVariables));
        }
        Ok(var)
    }

    fn notices(&self) -> Vec<Notice> {
        let text = self.lexer.text;
        let borrowed = [(self.first_caret, "and"), (self.first_plus, "or")];
        let borrowed = borrowed.into_iter().filter_map(|(token, meaning)| {
            let symbol = quoted(self.lexer.spelling(token?));
            let message =
                format!("{symbol} is read as \"{meaning}\"; for exclusive or, write \"xor\"");
            Some(Notice::new(text, token?.span(), message))
        });
        borrowed.chain(self.idle_hash_notice()).collect()
    }
}
