//! Reads the lines of a model.

use alloc::{vec, vec::Vec};
use core::mem;

use super::{
    cursor::{Parser, Sort},
    lexer::{Sign, Token},
    operands::depth_of,
    operators::Level,
};
use crate::{
    formats::{Fault, ReadError, language::THEREFORE, text::is_line_end},
    formula::model::syntax::{Action, Comparison, Expr, Kind, Rule, Shaped, Statement},
};

impl Parser<'_> {
    pub(super) fn statements(&mut self) -> Result<Vec<Statement>, ReadError> {
        let (mut statements, mut inner_comma, mut is_concluded) = (Vec::new(), None, false);
        loop {
            while self.take_if(Sign::LineEnd) || self.take_if(Sign::Semicolon) {}
            let first = self.peek(0);
            if first.sign == Sign::End {
                break;
            }
            if is_concluded && !self.is_keyword("show") {
                let hint = "an argument has one conclusion, which only \"show\" may follow";
                return Err(self.unexpected("the end of the argument", Some(hint.into())));
            }
            for action in self.actions()? {
                is_concluded |= matches!(action, Action::Conclusion(_));
                statements.push(Statement { span: self.span_from(first), action });
            }
            let ends_line = matches!(self.peek(1).sign, Sign::LineEnd | Sign::End);
            match self.sign() {
                Sign::Comma | Sign::Dot | Sign::Question if ends_line => _ = self.take(),
                Sign::Comma => _ = inner_comma.get_or_insert(self.take()),
                Sign::LineEnd | Sign::Semicolon | Sign::End => {}
                _ if self.is_at_conclusion() => {}
                _ => return Err(self.missing_operator()),
            }
        }
        match inner_comma.filter(|_| !is_concluded) {
            Some(comma) => Err(self.error(
                comma,
                Fault::Invalid(
                    "separate constraints with \";\" or a new line, or join them with &".into(),
                ),
            )),
            None => Ok(statements),
        }
    }

    fn missing_operator(&self) -> ReadError {
        let hint = match (self.tokens[self.position - 1].sign, self.sign()) {
            (_, Sign::Close(_)) => Some("no bracket is open"),
            _ if self.is_word(0, "v") => Some("in a model \"v\" is only a name; write | or \"or\""),
            _ if self.spelling(self.tokens[self.position - 1]) == "weight" => Some(
                "only a formula has probabilities, and this is a model, as it has \"var\" or \"param\"",
            ),
            (Sign::Number | Sign::Close(_), Sign::Open(_)) => {
                Some("a product needs *, and \"and\" needs &")
            }
            _ => None,
        };
        self.unexpected("an operator or the end of the line", hint.map(Into::into))
    }

    fn is_at_conclusion(&self) -> bool {
        self.sign() == Sign::Turnstile || THEREFORE.iter().any(|word| self.is_keyword(word))
    }

    /// A `var` line gives one for each domain in it.
    fn actions(&mut self) -> Result<Vec<Action>, ReadError> {
        let maximises = self.is_keyword("maximize") || self.is_keyword("maximise");
        let action = if self.is_keyword("var") {
            return self.unknowns();
        } else if self.is_keyword("param") {
            self.take();
            let (array, value) = (self.shaped()?, self.definition()?);
            self.declared.insert(array.name.name.clone(), self.sort_of(&value));
            Action::Param { array, value }
        } else if self.is_keyword("let") {
            self.take();
            let (name, value) = (self.binder("a name")?, self.definition()?);
            self.declared.insert(name.name.clone(), self.sort_of(&value));
            Action::Let { name, value }
        } else if self.is_keyword("show") {
            self.take();
            self.show()?
        } else if maximises || self.is_keyword("minimize") || self.is_keyword("minimise") {
            self.take();
            self.take_if(Sign::Colon);
            Action::Objective { maximises, value: self.expression()? }
        } else if self.is_at_conclusion() {
            // A bar may be followed by `∴`.
            while self.is_at_conclusion() {
                self.take();
                _ = self.take_if(Sign::Comma) || self.take_if(Sign::Colon);
                self.take_if(Sign::LineEnd);
            }
            Action::Conclusion(self.expression()?)
        } else {
            Action::Rule(self.rule()?)
        };
        Ok(vec![action])
    }

    fn shaped(&mut self) -> Result<Shaped, ReadError> {
        let (name, mut indices) = (self.binder("a name")?, Vec::new());
        while self.sign() == Sign::Open(b']') {
            indices.extend(self.bracketed(Self::expression)?);
        }
        self.nested(indices.len(), |_| Ok(Shaped { name, indices }))
    }

    fn definition(&mut self) -> Result<Expr, ReadError> {
        if !self.take_if(Sign::Define) {
            self.expect(Sign::Compare(Comparison::Equal), "\"=\" and a value")?;
        }
        self.expression()
    }

    fn unknowns(&mut self) -> Result<Vec<Action>, ReadError> {
        self.take();
        let (mut actions, mut arrays) = (Vec::new(), Vec::new());
        loop {
            arrays.push(self.shaped()?);
            let has_domain = self.is_in(0);
            self.position += usize::from(has_domain);
            let domain = has_domain.then(|| self.expression_from(Level::Range)).transpose()?;
            let goes_on = self.take_if(Sign::Comma);
            if has_domain || !goes_on {
                let sort = if has_domain { Sort::Number } else { Sort::Formula };
                self.declared.extend(arrays.iter().map(|array| (array.name.name.clone(), sort)));
                actions.push(Action::Var { arrays: mem::take(&mut arrays), domain });
            }
            if goes_on {
                self.take_if(Sign::LineEnd);
            } else if has_domain
                || matches!(self.sign(), Sign::LineEnd | Sign::Semicolon | Sign::End | Sign::Dot)
            {
                return Ok(actions);
            } else {
                let hint = "write var p for true or false, and var x in 0..9 for a number";
                return Err(
                    self.unexpected("\"in\", \",\" or the end of the line", Some(hint.into()))
                );
            }
        }
    }

    fn show(&mut self) -> Result<Action, ReadError> {
        let is_graph = self.take_word("graph");
        if !is_graph && !self.take_word("grid") {
            return Err(self.unexpected("\"grid\" or \"graph\"", Some("as in show grid x".into())));
        }
        if is_graph {
            let mut parts = self.listed(Self::expression)?;
            return Ok(Action::ShowGraph { edges: parts.remove(0), marks: parts });
        }
        let array = self.expression()?;
        let boxes =
            if self.take_word("boxes") { self.listed(Self::expression)? } else { Vec::new() };
        Ok(Action::ShowGrid { array, boxes })
    }

    fn rule(&mut self) -> Result<Rule, ReadError> {
        let first = self.peek(0);
        if self.is_at_loop() {
            let clauses = self.loop_head()?;
            let body = self.nested(depth_of(&clauses), |parser| parser.body(first))?;
            return Ok(Rule::For(clauses, body));
        }
        let weight = self.is_keyword("soft").then(|| self.weight()).transpose()?;
        let formula = self.expression()?;
        Ok(Rule::Require { span: self.span_from(first), weight, formula })
    }

    /// One rule, or as in Python all the lines that are set in as far as the first.
    fn body(&mut self, head: Token) -> Result<Vec<Rule>, ReadError> {
        let indent = self.take_if(Sign::LineEnd).then(|| self.column(self.peek(0)));
        let indent = indent.filter(|&indent| indent > self.column(head));
        let mut rules = vec![self.rule()?];
        while indent.is_some() {
            let is_in_block = match (self.sign(), self.peek(1).sign) {
                (_, Sign::End) => false,
                (Sign::LineEnd, _) => Some(self.column(self.peek(1))) == indent,
                (Sign::Semicolon, Sign::LineEnd) => {
                    self.take();
                    continue;
                }
                (sign, _) => sign == Sign::Semicolon,
            };
            if !is_in_block {
                break;
            }
            self.take();
            rules.push(self.rule()?);
        }
        Ok(rules)
    }

    fn column(&self, token: Token) -> usize {
        /// Bounds the look back on a very long line.
        const DEEPEST: usize = 200;
        let before = self.source.text[..token.start].chars().rev().take(DEEPEST);
        before.take_while(|&own| !is_line_end(own)).map(|own| if own == '\t' { 4 } else { 1 }).sum()
    }

    fn weight(&mut self) -> Result<Expr, ReadError> {
        let first = self.take();
        let weight = match self.sign() {
            Sign::Colon => Expr { span: self.span_from(first), kind: Kind::Number(1) },
            _ => self.expression_from(Level::Iff)?,
        };
        self.expect(Sign::Colon, "\":\" after the weight")?;
        Ok(weight)
    }
}
