//! Names from other formats, such as `7` or `and`, respelt so that this language reads them as names.

use alloc::{borrow::Cow, format};
use core::cell::OnceCell;

use hashbrown::HashSet;

use super::{lexer::Lexer, spellings::Kind};
use crate::formula::{Body, Problem, Var};

pub(super) struct Speller<'a> {
    problem: &'a Problem,
    defined: OnceCell<HashSet<&'a str>>,
}

impl<'a> Speller<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, defined: OnceCell::new() }
    }

    pub fn variable(&self, var: Var) -> Cow<'a, str> {
        self.legal(self.problem.names.name(var), 'x')
    }

    pub fn definition(&self, name: &'a str) -> Cow<'a, str> {
        self.legal(name.into(), 'g')
    }

    fn legal(&self, name: Cow<'a, str>, initial: char) -> Cow<'a, str> {
        let token = Lexer::new(&name).current;
        if token.kind == Kind::Name && token.span() == (0..name.len()) {
            return name;
        }
        let defined = self.defined.get_or_init(|| match &self.problem.body {
            Body::Formula(formula) => formula.definitions.iter().map(|(name, _)| &**name).collect(),
            _ => HashSet::new(),
        });
        let mut spelt = format!("{initial}{name}");
        // `x` and `or` make a keyword again.
        while Lexer::new(&spelt).current.kind != Kind::Name
            || self.problem.names.find(&spelt).is_some()
            || defined.contains(&*spelt)
        {
            spelt.push('_');
        }
        spelt.into()
    }
}
