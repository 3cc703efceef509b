//! Reads what stands between operators: literals, names with indices, calls and comprehensions.

use alloc::{format, string::String, vec, vec::Vec};

use super::{
    cursor::Parser,
    lexer::{Sign, Token},
    operators::{Level, being, connected},
};
use crate::{
    formats::{Fault, ReadError, language::spellings::Connective, quoted},
    formula::{
        limits::{MAX_MODEL_NUMBER, NUMBER_TOO_LARGE},
        model::syntax::{Clause, Comparison, Expr, Gather, Item, Kind, Pattern, Unary},
    },
};

#[derive(Clone, Copy)]
enum Function {
    Gather(Gather),
    Unary(Unary),
    /// Compares a count with its first argument.
    Bounded(Comparison),
    /// Of two formulas.
    Connective(Connective),
    IfThenElse,
}

const FUNCTIONS: &[(&[&str], Function)] = &[
    (&["all", "and"], Function::Gather(Gather::All)),
    (&["any", "or"], Function::Gather(Gather::Any)),
    (&["xor"], Function::Gather(Gather::Parity)),
    (&["sum"], Function::Gather(Gather::Sum)),
    (&["count"], Function::Gather(Gather::Count)),
    (&["min"], Function::Gather(Gather::Min)),
    (&["max"], Function::Gather(Gather::Max)),
    (&["distinct", "alldifferent", "all_different"], Function::Gather(Gather::Distinct)),
    (&["abs"], Function::Unary(Unary::Abs)),
    (&["size", "len", "card"], Function::Unary(Unary::Size)),
    (&["exactly"], Function::Bounded(Comparison::Equal)),
    (&["atmost"], Function::Bounded(Comparison::AtLeast)),
    (&["atleast"], Function::Bounded(Comparison::AtMost)),
    (&["implies"], Function::Connective(Connective::Implies)),
    (&["iff", "equivalent"], Function::Connective(Connective::Iff)),
    (&["nand"], Function::Connective(Connective::Nand)),
    (&["nor"], Function::Connective(Connective::Nor)),
    (&["xnor"], Function::Connective(Connective::Xnor)),
    (&["ite"], Function::IfThenElse),
];

impl Parser<'_> {
    /// A prefix operator takes no more than the operators of `context` leave it.
    pub(super) fn operand(&mut self, context: Level) -> Result<Expr, ReadError> {
        let first = self.peek(0);
        let is_called = self.peek(1).sign == Sign::Open(b')');
        let kind = match first.sign {
            Sign::Not | Sign::Minus => {
                self.take();
                let (operator, level) = match first.sign {
                    Sign::Not => (Unary::Not, context.max(Level::Compare)),
                    _ => (Unary::Negate, Level::Operand),
                };
                let kind = Kind::Unary(operator, self.expression_from(level)?.into());
                return Ok(Expr { span: self.span_from(first), kind });
            }
            Sign::Plus => return self.take_plus(),
            Sign::Name if self.is_keyword("if") => return self.conditional(),
            Sign::Name if self.is_at_loop() => {
                let clauses = self.loop_head()?;
                let value = self.nested(depth_of(&clauses), Self::expression)?;
                let kind = Kind::Gather(Gather::All, vec![Item { value, clauses, spreads: false }]);
                return Ok(Expr { span: self.span_from(first), kind });
            }
            Sign::Name | Sign::Logic(_) if is_called => self.call()?,
            Sign::Name => Kind::Name(self.take_spelling()),
            Sign::Number => Kind::Number(self.number()?),
            Sign::Truth(truth) => {
                self.take();
                Kind::Truth(truth)
            }
            Sign::Text => {
                let spelling = self.take_spelling();
                let mut inner = spelling.chars();
                _ = (inner.next(), inner.next_back());
                Kind::Text(inner.as_str().into())
            }
            Sign::Open(b')') if self.peek(1).sign != Sign::Close(b')') => {
                let mut parts = self.bracketed(Self::expression)?;
                if parts.len() == 1 { parts.remove(0).kind } else { Kind::Tuple(parts) }
            }
            Sign::Open(close @ (b']' | b'}')) => {
                let gather = if close == b']' { Gather::List } else { Gather::Set };
                Kind::Gather(gather, self.bracketed(|parser| parser.item(false))?)
            }
            _ => return Err(self.missing_operand()),
        };
        self.postfixes(Expr { span: self.span_from(first), kind }, first)
    }

    fn take_plus(&mut self) -> Result<Expr, ReadError> {
        self.take();
        self.expression_from(Level::Operand)
    }

    fn take_spelling(&mut self) -> String {
        let token = self.take();
        self.spelling(token).into()
    }

    fn missing_operand(&self) -> ReadError {
        let before = self.tokens[..self.position].iter().rfind(|own| own.sign != Sign::LineEnd);
        let is_after_power =
            before.is_some_and(|own| own.sign == Sign::Times) && self.sign() == Sign::Times;
        let hint = is_after_power.then(|| "there are no powers; write x * x".into());
        self.unexpected("a name, a number or a bracket", hint)
    }

    fn number(&mut self) -> Result<i128, ReadError> {
        let token = self.take();
        let number = self.spelling(token).replace('_', "").parse().ok();
        let too_large = || self.error(token, Fault::ModelTooLarge(NUMBER_TOO_LARGE.into()));
        number.filter(|&number| number <= MAX_MODEL_NUMBER).ok_or_else(too_large)
    }

    /// Indices, then primes. `m[i][j]` is `m[i, j]`.
    fn postfixes(&mut self, operand: Expr, first: Token) -> Result<Expr, ReadError> {
        let mut parts = vec![operand];
        while self.sign() == Sign::Open(b']') {
            if self.peek(1).sign == Sign::Close(b']') {
                self.take();
                return Err(self.unexpected("an index", None));
            }
            parts.extend(self.bracketed(Self::expression)?);
        }
        let span = self.span_from(first);
        let whole = if parts.len() == 1 {
            parts.remove(0)
        } else {
            Expr { span, kind: Kind::Index(parts) }
        };
        let mut holds = true;
        while self.take_if(Sign::Prime) {
            holds = !holds;
        }
        Ok(being(whole, holds))
    }

    /// Without `else` it is an implication.
    fn conditional(&mut self) -> Result<Expr, ReadError> {
        let first = self.take();
        let condition = self.expression()?;
        let has_comma = self.take_if(Sign::Comma);
        if !self.take_word("then") && !has_comma {
            return Err(self.unexpected("an operator or \"then\"", None));
        }
        let then = self.expression()?;
        if !self.take_word("else") {
            self.take_word("endif");
            return Ok(connected(
                Connective::Implies,
                vec![condition, then],
                self.span_from(first),
            ));
        }
        let kind = Kind::If([condition, then, self.expression()?].into());
        self.take_word("endif");
        Ok(Expr { span: self.span_from(first), kind })
    }

    fn call(&mut self) -> Result<Kind, ReadError> {
        let (first, name) = (self.peek(0), self.spelling(self.peek(0)));
        let is_named = |own: &&str| own.eq_ignore_ascii_case(name);
        let Some(&(_, function)) = FUNCTIONS.iter().find(|(names, _)| names.iter().any(is_named))
        else {
            return Err(self.no_function(first));
        };
        self.take();
        let mut items = self.bracketed(|parser| parser.item(true))?;
        let (span, plain) = (
            self.span_from(first),
            items.iter().take_while(|item| item.clauses.is_empty()).count(),
        );
        let is_exactly = |count| plain == count && items.len() == count;
        let wanted = match function {
            Function::Gather(gather) => return Ok(Kind::Gather(gather, items)),
            Function::Unary(operator) if is_exactly(1) => {
                return Ok(Kind::Unary(operator, items.remove(0).value.into()));
            }
            Function::Bounded(comparison) if plain > 0 && items.len() > 1 => {
                let bound = items.remove(0).value;
                let count = Expr { span, kind: Kind::Gather(Gather::Count, items) };
                return Ok(Kind::Compare(vec![comparison], vec![bound, count]));
            }
            Function::Connective(connective) if is_exactly(2) => {
                return Ok(connected(
                    connective,
                    items.into_iter().map(|item| item.value).collect(),
                    span,
                )
                .kind);
            }
            Function::IfThenElse if is_exactly(3) => {
                return Ok(Kind::If([(); 3].map(|()| items.remove(0).value).into()));
            }
            Function::Unary(_) => "one argument".into(),
            Function::Bounded(_) => {
                format!("a number and then the formulas to count, as in {name}(1, p[i] for i in S)")
            }
            Function::Connective(_) => "two formulas".into(),
            Function::IfThenElse => "a condition and two branches".into(),
        };
        Err(ReadError::new(
            self.source.pasted,
            span,
            Fault::Invalid(format!("{} takes {wanted}", quoted(name))),
        ))
    }

    fn no_function(&self, token: Token) -> ReadError {
        let name = self.spelling(token);
        let known = FUNCTIONS.iter().map(|(names, _)| names[0]);
        let repair = match super::nearest::nearest(name, known) {
            _ if token.sign != Sign::Name => return self.missing_operand(),
            _ if self.declared.contains_key(name) => {
                format!("write {name}[…] for an index, or {name} * (…) for a product")
            }
            _ if name == "range" => "a range is written 1..n, with both ends included".into(),
            Some(near) => format!("did you mean {}?", quoted(near)),
            None => "an index stands in square brackets, and a product needs *".into(),
        };
        self.error(
            token,
            Fault::Invalid(format!("there is no function {}; {repair}", quoted(name))),
        )
    }

    fn item(&mut self, may_spread: bool) -> Result<Item, ReadError> {
        let value = self.expression()?;
        let clauses = if self.is_word(0, "for") { self.clauses()? } else { Vec::new() };
        Ok(Item { spreads: may_spread && clauses.is_empty(), value, clauses })
    }

    pub(super) fn is_at_loop(&self) -> bool {
        self.is_keyword("for")
    }

    /// From `for` to the colon.
    pub(super) fn loop_head(&mut self) -> Result<Vec<Clause>, ReadError> {
        let clauses = self.clauses()?;
        self.expect(Sign::Colon, "\":\" and a constraint")?;
        Ok(clauses)
    }

    /// `for i, j in S, (a, b) in E where TEST`, or with Python's further `for` and `if`.
    fn clauses(&mut self) -> Result<Vec<Clause>, ReadError> {
        let (mut clauses, mut depth) = (Vec::new(), 0);
        loop {
            let clause = if self.take_word("where") || self.take_word("if") {
                Clause::Where(self.expression_from(Level::Iff)?)
            } else if self.is_word(0, "for") || self.sign() == Sign::Comma && self.is_at_patterns()
            {
                self.take();
                self.take_if(Sign::LineEnd);
                let patterns = self.listed(Self::pattern)?;
                if !self.is_in(0) {
                    return Err(self.unexpected("\"in\" and a set, as in for i in 1..9", None));
                }
                self.take();
                Clause::Each(patterns, self.expression_from(Level::Range)?)
            } else {
                return Ok(clauses);
            };
            depth += depth_of(core::slice::from_ref(&clause));
            self.nested(depth, |_| Ok(()))?;
            clauses.push(clause);
        }
    }

    /// Whether the comma here is followed by loop variables and `in`, and not by a further argument.
    fn is_at_patterns(&self) -> bool {
        let mut depth = 0_usize;
        for ahead in 1.. {
            match self.peek(ahead).sign {
                _ if depth == 0 && ahead > 1 && self.is_in(ahead) => return true,
                Sign::Open(b')') => depth += 1,
                Sign::Close(b')') if depth > 0 => depth -= 1,
                Sign::Name | Sign::Comma | Sign::LineEnd if !self.is_word(ahead, "for") => {}
                _ => break,
            }
        }
        false
    }

    fn pattern(&mut self) -> Result<Pattern, ReadError> {
        let first = self.peek(0);
        if first.sign != Sign::Open(b')') {
            return Ok(Pattern::Name(self.binder("a loop variable")?));
        }
        let mut parts = self.nested(1, |parser| parser.bracketed(Self::pattern))?;
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Pattern::Tuple(parts, self.span_from(first))
        })
    }
}

/// How deep the checker recurses for these.
pub(super) fn depth_of(clauses: &[Clause]) -> usize {
    clauses
        .iter()
        .map(|clause| if let Clause::Each(patterns, _) = clause { patterns.len() } else { 1 })
        .sum()
}
