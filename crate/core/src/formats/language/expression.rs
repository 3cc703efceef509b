//! Reads one formula by operator precedence.

use super::{
    groups::{Group, Role},
    habits::{Habit, Seen},
    name::arguments,
    parser::Parser,
    spellings::{Connective, Kind, Level},
    stacks::Pending,
};
use crate::{
    formats::ReadError,
    formula::{NodeId, Op},
};

impl Parser<'_> {
    /// Reads up to the end of the constraint.
    pub(super) fn read_expression(&mut self) -> Result<NodeId, ReadError> {
        self.stacks.seen = Seen::default();
        loop {
            let operand = self.read_operand()?;
            self.stacks.operands.push(operand);
            if !self.read_operator()? {
                self.reduce(Level::End);
                return Ok(self.stacks.operands.pop().expect("an operand was read"));
            }
        }
    }

    /// Reads prefixes and opening brackets, then a name or a constant.
    fn read_operand(&mut self) -> Result<NodeId, ReadError> {
        loop {
            // The operands of `andb` are names, constants and brackets, as in Coq.
            let is_argument = matches!(self.stacks.operators.last(), Some(Pending::Prefix { .. }));
            let kind = self.lexer.current.kind;
            match kind {
                Kind::Not | Kind::Quantifier(_) if is_argument => {
                    return Err(self.missing_operand());
                }
                Kind::LineEnd => _ = self.lexer.take(),
                Kind::Not => {
                    if matches!(self.stacks.operators[..], [.., Pending::Not, Pending::Not]) {
                        self.habits.note(Habit::RunOfNots);
                    }
                    self.push_prefix(Pending::Not);
                }
                Kind::Open(b'}') if self.lexer.following().kind == Kind::Close(b'}') => {
                    self.lexer.take();
                    return Ok(self.take_constant(false));
                }
                Kind::Open(b'}') => self.open_group(Role::Set { holds_sets: false })?,
                Kind::Open(_) => self.open_group(Role::Brackets)?,
                Kind::Quantifier(quantifier) => {
                    let ops =
                        self.read_binders()?.into_iter().map(|var| Op::Quantify(quantifier, var));
                    self.stacks.operators.extend(ops.map(Pending::Quantifier));
                }
                Kind::Name | Kind::Binary(_) if !is_argument && self.read_keyword()? => {}
                Kind::Name => return self.read_name(),
                Kind::Const(value) => return Ok(self.take_constant(value)),
                Kind::Number if self.lexer.is_at("0") || self.lexer.is_at("1") => {
                    return Ok(self.take_constant(self.lexer.is_at("1")));
                }
                _ => return Err(self.missing_operand()),
            }
        }
    }

    fn push_prefix(&mut self, pending: Pending) {
        self.lexer.take();
        self.stacks.operators.push(pending);
    }

    fn take_constant(&mut self, value: bool) -> NodeId {
        self.lexer.take();
        self.habits.note(Habit::Constants);
        self.formula.dag.add(Op::Const(value), &[])
    }

    /// Reads a word that stands before its operands, if one is there.
    fn read_keyword(&mut self) -> Result<bool, ReadError> {
        if !self.lexer.may_be_keyword() {
            return Ok(false);
        }
        if let Some(function) = self.lexer.function() {
            self.open_call(function)?;
        } else if self.lexer.is_at_prefix("if") {
            self.open_group(Role::Condition)?;
        } else if self.lexer.is_at_prefix("negb") {
            self.push_prefix(Pending::Not);
        } else if let Some(connective) = self.lexer.prefix_connective() {
            self.push_prefix(Pending::Prefix { connective, first: self.stacks.operands.len() });
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn read_name(&mut self) -> Result<NodeId, ReadError> {
        if self.lexer.text.as_bytes().get(self.lexer.current.end) == Some(&b'(') {
            self.refuse_bare_minterms()?;
            self.read_arguments()?;
        }
        let token = self.lexer.take();
        let name = self.name_of(token);
        if let Some(node) = self.definition(&name) {
            return Ok(node);
        }
        let var = self.variable(&name, token)?;
        Ok(self.formula.dag.add(Op::Var(var), &[]))
    }

    fn read_arguments(&mut self) -> Result<(), ReadError> {
        let name = self.lexer.current;
        if !self.lexer.extend_by_arguments() {
            return Ok(());
        }
        self.habits.note(Habit::Atoms);
        let is_bound = |word| self.names.find(word).is_some_and(|var| self.scope.contains(var));
        if arguments(&self.lexer.text[name.end..self.lexer.current.end]).any(is_bound) {
            return Err(self.unexpected(
                self.lexer.current,
                "arguments that are not quantified",
                None,
            ));
        }
        Ok(())
    }

    /// Reads primes and closing brackets, then an operator. False at the end of the constraint.
    fn read_operator(&mut self) -> Result<bool, ReadError> {
        let mut follows_bracket = false;
        loop {
            if let Some(&Pending::Prefix { first, .. }) = self.stacks.operators.last() {
                if self.stacks.operands.len() == first + 1 {
                    return Ok(true);
                }
                self.apply_last();
                continue;
            }
            let group = self.stacks.groups.last().copied();
            if self.lexer.current.kind == Kind::LineEnd {
                self.lexer.skip_line_ends();
                if group.is_none() && !self.lexer.continues_line() {
                    return Ok(false);
                }
            }
            let token = self.lexer.current;
            match (token.kind, group) {
                (Kind::Binary(connective), _) => {
                    self.lexer.take();
                    self.push_connective(connective, token)?;
                }
                (Kind::Prime, _) => {
                    self.lexer.take();
                    self.habits.note(Habit::Algebra);
                    self.stacks.operators.push(Pending::Not);
                    self.apply_last();
                    continue;
                }
                (Kind::Close(close), Some(group)) if group.is_closed_by(close) => {
                    self.lexer.take();
                    self.close_group(group)?;
                    follows_bracket = true;
                    continue;
                }
                (Kind::Comma, Some(group)) if group.takes_commas() => {
                    self.lexer.take();
                    self.lexer.skip_line_ends();
                    if matches!(self.lexer.current.kind, Kind::Close(_)) {
                        continue;
                    }
                    self.reduce(Level::End);
                    self.begin_member();
                }
                (Kind::Open(_), _) if follows_bracket => {
                    self.habits.note(Habit::BracketsSideBySide);
                    self.push_connective(Connective::And, token)?;
                }
                _ if self.read_conditional(group)? => {}
                (_, None) if self.is_at_end_of_constraint() => return Ok(false),
                _ => {
                    let connective = self.lexer.take_infix();
                    self.push_connective(
                        connective.ok_or_else(|| self.missing_operator(group))?,
                        token,
                    )?;
                }
            }
            return Ok(true);
        }
    }

    /// Reads what parts a condition from its branches, or one branch from the other, if that is there.
    fn read_conditional(&mut self, group: Option<Group>) -> Result<bool, ReadError> {
        let has_comma = self.lexer.current.kind == Kind::Comma;
        let word = if has_comma { self.lexer.ahead() } else { self.lexer };
        let role = group.map(|group| group.role);
        if role == Some(Role::Condition) && (has_comma || word.is_at_word("then")) {
            self.lexer = if word.is_at_word("then") { word.ahead() } else { word };
            self.end_group();
            self.stacks.operators.push(Pending::Then);
        } else if word.is_at_word("else")
            && !(has_comma && word.following().ends_line())
            && self.begin_else()
        {
            self.lexer = word.ahead();
        } else if role == Some(Role::Branch) && self.lexer.is_at(":") {
            self.end_group();
            self.push_prefix(Pending::Else);
        } else if self.lexer.is_at("?") && !(group.is_none() && self.lexer.following().ends_line())
        {
            self.reduce(Level::Branch);
            self.open_group(Role::Branch)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}
