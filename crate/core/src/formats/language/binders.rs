//! Which names a quantifier binds.

use alloc::{format, vec::Vec};

use super::{
    habits::Habit,
    lexer::{Lexer, Token},
    parser::Parser,
    spellings::Kind,
    words::Function,
};
use crate::{
    formats::{Notice, ReadError, diagnostic::quoted},
    formula::{Op, Var},
};

/// The variables that quantifiers have bound at this point of the text.
#[derive(Default)]
pub(super) struct Scope {
    is_bound: Vec<bool>,
    /// Variables bound by `#`, which may be comments that lack their space.
    hashed: Vec<(Var, Token)>,
    /// Whether some variables were bound in the manner of Coq or Lean.
    pub is_theorem: bool,
}

impl Scope {
    pub fn contains(&self, var: Var) -> bool {
        self.is_bound.get(var.index()) == Some(&true)
    }

    pub fn set_bound(&mut self, var: Var, is_bound: bool) {
        self.is_bound.resize(self.is_bound.len().max(var.index() + 1), false);
        self.is_bound[var.index()] = is_bound;
    }
}

impl Parser<'_> {
    /// Reads a quantifier with its variables, and brings them into scope.
    ///
    /// With a dot, every name before the dot is bound. Without one, names are bound until one of
    /// them looks like the start of the body, as the second `x` does in `∀x x | y`.
    pub(super) fn read_binders(&mut self) -> Result<Vec<Var>, ReadError> {
        let quantifier = self.lexer.take();
        let spelling = self.lexer.spelling(quantifier);
        let is_limboole = matches!(spelling, "#" | "?");
        self.habits.note(Habit::Quantifier);
        let mut bound = Vec::new();
        if self.read_typed_binders(&mut bound)? {
            return Ok(bound);
        }
        let has_dot = after_names(self.lexer).current.kind == Kind::Dot;
        loop {
            let var = self.read_binder()?;
            bound.push(var);
            if spelling == "#" {
                self.scope.hashed.push((var, Token { end: self.lexer.previous.end, ..quantifier }));
            }
            let goes_on = if self.lexer.take_if(Kind::Comma) {
                // Coq ends the list with a comma: `forall p q, p -> q`.
                let is_at_body = self.is_at_body_after_comma();
                self.scope.is_theorem |= is_at_body;
                !is_at_body
            } else {
                self.lexer.current.kind == Kind::Name
                    && (has_dot || !(is_limboole || self.is_at_body()))
            };
            if !goes_on {
                self.lexer.take_if(Kind::Dot);
                return Ok(bound);
            }
        }
    }

    /// `P Q : Prop,` and `(p q : Prop) (r : Bool),`, if that is what comes.
    fn read_typed_binders(&mut self, bound: &mut Vec<Var>) -> Result<bool, ReadError> {
        let is_in_list = self.stacks.groups.last().is_some_and(|group| group.takes_commas());
        loop {
            let is_bracketed = matches!(self.lexer.current.kind, Kind::Open(_));
            let first = if is_bracketed { self.lexer.ahead() } else { self.lexer };
            let colon = after_names(first);
            let (sort, after) = (colon.ahead(), colon.ahead().ahead());
            let is_ended = match after.current.kind {
                Kind::Close(_) => is_bracketed,
                // In a list, `forall x: bool, y` has two members.
                Kind::Comma | Kind::Dot => !is_bracketed && !is_in_list,
                _ => false,
            };
            let is_boolean = ["prop", "bool", "boolean"].iter().any(|word| sort.is_at_word(word));
            if !(first.current.kind == Kind::Name && colon.is_at(":") && is_boolean && is_ended) {
                break;
            }
            self.lexer = first;
            while self.lexer.current.kind == Kind::Name {
                bound.push(self.read_binder()?);
                self.lexer.take_if(Kind::Comma);
            }
            self.lexer = if is_bracketed { after.ahead() } else { after };
        }
        if !bound.is_empty() {
            self.scope.is_theorem = true;
            _ = self.lexer.take_if(Kind::Comma) || self.lexer.take_if(Kind::Dot);
        }
        Ok(!bound.is_empty())
    }

    fn is_at_body_after_comma(&self) -> bool {
        self.lexer.current.kind != Kind::Name
            || matches!(self.lexer.following().kind, Kind::Binary(_))
            || self
                .names
                .find(&self.name_of(self.lexer.current))
                .is_some_and(|var| self.scope.contains(var))
    }

    fn read_binder(&mut self) -> Result<Var, ReadError> {
        let token = self.lexer.take();
        let name = self.name_of(token);
        let hint = if token.kind != Kind::Name {
            None
        } else if self.definition(&name).is_some() {
            Some("it names a subformula".into())
        } else {
            let var = self.variable(&name, token)?;
            if !self.scope.contains(var) {
                self.scope.set_bound(var, true);
                return Ok(var);
            }
            Some("it is already quantified".into())
        };
        Err(self.unexpected(token, "a variable to quantify", hint))
    }

    /// Whether the current name, in a list with no dot, belongs to the body.
    fn is_at_body(&self) -> bool {
        let name = self.name_of(self.lexer.current);
        let is_known = self.definition(&name).is_some()
            || self.names.find(&name).is_some_and(|var| self.scope.contains(var));
        let mut ahead = self.lexer;
        ahead.take();
        let is_or = ahead.is_at_word("v") && ahead.following().starts_operand();
        ahead.skip_line_ends();
        let list_can_end_here = ahead.current.starts_operand() || ahead.current.kind == Kind::Comma;
        is_known
            || is_or
            || !list_can_end_here
            || matches!(self.lexer.function(), Some(Function::Count(..)))
    }

    /// `#todo` is valid, but binds a variable where a comment was meant.
    pub(super) fn idle_hash_notice(&self) -> Option<Notice> {
        self.scope.hashed.first()?;
        let dag = &self.formula.dag;
        let mut is_used = alloc::vec![false; self.names.count() as usize];
        for node in dag.nodes() {
            if let Op::Var(var) = dag.op(node) {
                is_used[var.index()] = true;
            }
        }
        let (_, token) = self.scope.hashed.iter().find(|(var, _)| !is_used[var.index()])?;
        let message = format!(
            "{} is read as \"for all\"; a comment needs a space after \"#\"",
            quoted(self.lexer.spelling(*token))
        );
        Some(Notice::new(self.lexer.text, token.span(), message))
    }
}

pub(super) fn after_names(mut lexer: Lexer<'_>) -> Lexer<'_> {
    while lexer.take_if(Kind::Name) || lexer.take_if(Kind::Comma) {}
    lexer
}
