//! Reads an expression by operator precedence. Every chain of one operator is one node, however long.

use alloc::{boxed::Box, vec, vec::Vec};

use super::{
    cursor::{Parser, Sort},
    lexer::{Sign, Token},
};
use crate::{
    formats::{ReadError, language::spellings::Connective},
    formula::model::syntax::{Comparison, Expr, Factor, Gather, Item, Kind, Span, Unary},
};

/// From the loosest up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Whole,
    Iff,
    Arrow,
    Or,
    Xor,
    And,
    Compare,
    Range,
    Sum,
    Product,
    Operand,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Infix {
    Question,
    Logic(Connective),
    Compare(Comparison),
    Member(bool),
    Range,
    /// Whether it subtracts.
    Sum(bool),
    Product(Factor),
}

const WORDS: &[(&[&str], Infix)] = &[
    (&["in"], Infix::Member(true)),
    (&["div"], Infix::Product(Factor::Div)),
    (&["mod"], Infix::Product(Factor::Mod)),
    (&["nand"], Infix::Logic(Connective::Nand)),
    (&["nor"], Infix::Logic(Connective::Nor)),
    (&["xnor"], Infix::Logic(Connective::Xnor)),
    (&["only", "if"], Infix::Logic(Connective::Implies)),
    (&["if", "and", "only", "if"], Infix::Logic(Connective::Iff)),
    (&["not", "in"], Infix::Member(false)),
];

impl Infix {
    /// Its own, and that of its operands.
    fn levels(self) -> (Level, Level) {
        use Connective::{And, Equals, Iff, ImpliedBy, Implies, Nand, Nor, Or, Xnor, Xor};
        match self {
            Self::Question => (Level::Whole, Level::Whole),
            Self::Logic(Iff | Equals) => (Level::Iff, Level::Arrow),
            Self::Logic(Implies | ImpliedBy) => (Level::Arrow, Level::Or),
            Self::Logic(Or | Nor) => (Level::Or, Level::Xor),
            Self::Logic(Xor | Xnor) => (Level::Xor, Level::And),
            Self::Logic(And | Nand) => (Level::And, Level::Compare),
            Self::Compare(_) | Self::Member(_) => (Level::Compare, Level::Range),
            Self::Range => (Level::Range, Level::Sum),
            Self::Sum(_) => (Level::Sum, Level::Product),
            Self::Product(_) => (Level::Product, Level::Operand),
        }
    }

    /// Whether `next`, of the same level, may follow without brackets.
    fn chains_with(self, next: Self) -> bool {
        use Connective::{Nand, Nor, Xnor, Xor};
        match (self, next) {
            (Self::Logic(Xor | Xnor), _) | (Self::Compare(_), Self::Compare(_)) => true,
            (Self::Logic(Nand | Nor) | Self::Member(_) | Self::Range, _) => false,
            (Self::Logic(_) | Self::Compare(_), _) => self == next,
            _ => true,
        }
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Expr, ReadError> {
        self.expression_from(Level::Whole)
    }

    /// Reads operators of this level and tighter ones.
    pub(super) fn expression_from(&mut self, lowest: Level) -> Result<Expr, ReadError> {
        self.take_if(Sign::LineEnd);
        let first = self.peek(0);
        self.nested(1, |parser| {
            let mut left = parser.operand(lowest)?;
            while let Some((infix, _)) =
                parser.infix(&left).filter(|(own, _)| own.levels().0 >= lowest)
            {
                left = match infix {
                    Infix::Question => parser.branches(left, first)?,
                    _ => parser.chain(left, infix, first)?,
                };
            }
            Ok(left)
        })
    }

    /// The operator that comes next, and how many tokens it has.
    fn infix(&self, left: &Expr) -> Option<(Infix, usize)> {
        let infix = match self.sign() {
            Sign::Question if !matches!(self.peek(1).sign, Sign::LineEnd | Sign::End) => {
                Infix::Question
            }
            Sign::Logic(connective) => Infix::Logic(connective),
            Sign::Compare(comparison) => Infix::Compare(comparison),
            Sign::LessMinus if self.is_less_than_minus(left) => {
                return Some((Infix::Compare(Comparison::Less), 0));
            }
            Sign::LessMinus => Infix::Logic(Connective::ImpliedBy),
            Sign::In | Sign::NotIn => Infix::Member(self.sign() == Sign::In),
            Sign::Dots => Infix::Range,
            Sign::Plus | Sign::Minus => Infix::Sum(self.sign() == Sign::Minus),
            Sign::Times => Infix::Product(Factor::Times),
            Sign::Name | Sign::Not => {
                let is_at = |(ahead, word): (usize, &&str)| {
                    self.spelling(self.peek(ahead)).eq_ignore_ascii_case(word)
                };
                let (words, infix) =
                    WORDS.iter().find(|(words, _)| words.iter().enumerate().all(is_at))?;
                return Some((*infix, words.len()));
            }
            _ => return None,
        };
        Some((infix, 1))
    }

    fn is_less_than_minus(&self, left: &Expr) -> bool {
        let (arrow, next) = (self.peek(0), self.peek(1));
        match self.sort_of(left) {
            Sort::Number => true,
            Sort::Formula => next.sign == Sign::Number && next.start == arrow.end,
            Sort::Either => next.sign == Sign::Number || next.start == arrow.end,
        }
    }

    pub(super) fn sort_of(&self, expr: &Expr) -> Sort {
        use Gather::{All, Any, Distinct, Parity};
        match &expr.kind {
            Kind::Name(name) => self.declared.get(name).copied().unwrap_or(Sort::Either),
            Kind::Index(parts) => self.sort_of(&parts[0]),
            Kind::If(parts) => self.sort_of(&parts[1]),
            Kind::Gather(Gather::List, items) => {
                items.first().map_or(Sort::Either, |item| self.sort_of(&item.value))
            }
            Kind::Truth(_)
            | Kind::Unary(Unary::Not, _)
            | Kind::Member(_)
            | Kind::Compare(..)
            | Kind::Gather(All | Any | Parity | Distinct, _) => Sort::Formula,
            _ => Sort::Number,
        }
    }

    fn branches(&mut self, condition: Expr, first: Token) -> Result<Expr, ReadError> {
        self.take();
        let then = self.expression()?;
        self.expect(Sign::Colon, "an operator or \":\"")?;
        let kind = Kind::If([condition, then, self.expression()?].into());
        Ok(Expr { span: self.span_from(first), kind })
    }

    fn chain(&mut self, left: Expr, head: Infix, first: Token) -> Result<Expr, ReadError> {
        let (level, inner) = head.levels();
        let (mut joints, mut operands) = (Vec::new(), vec![left]);
        let is_in_chain = |(infix, _): &(Infix, usize)| infix.levels().0 == level;
        loop {
            // In `x = 1 <- p` the arrow follows a comparison, not a number.
            let is_arrow = level == Level::Compare
                && !joints.is_empty()
                && self.sign() == Sign::LessMinus
                && (self.peek(1).sign != Sign::Number || self.peek(1).start > self.peek(0).end);
            let next = self.infix(&operands[operands.len() - 1]).filter(is_in_chain);
            let Some((infix, length)) = next.filter(|_| !is_arrow) else { break };
            if !joints.is_empty() && !head.chains_with(infix) {
                return Err(self.unexpected(
                    "a looser operator",
                    Some("add brackets to show what comes first".into()),
                ));
            }
            self.position += length;
            if length == 0 {
                self.tokens[self.position].sign = Sign::Minus;
                self.tokens[self.position].start += 1;
            }
            joints.push(infix);
            operands.push(self.expression_from(inner)?);
        }
        Ok(joined(&joints, operands, self.span_from(first)))
    }
}

fn joined(joints: &[Infix], mut operands: Vec<Expr>, span: Span) -> Expr {
    let at = |kind| Expr { span: span.clone(), kind };
    let pair = |operands: Vec<Expr>| -> Box<[Expr; 2]> {
        operands.try_into().expect("these do not chain")
    };
    let count = |wanted| joints.iter().filter(|&&joint| joint == Infix::Logic(wanted)).count();
    match joints[0] {
        Infix::Logic(Connective::Xor | Connective::Xnor) => {
            being(gathered(Gather::Parity, operands, span), count(Connective::Xnor) % 2 == 0)
        }
        Infix::Logic(connective) => connected(connective, operands, span),
        Infix::Member(holds) => being(at(Kind::Member(pair(operands))), holds),
        Infix::Range => at(Kind::Range(pair(operands))),
        Infix::Sum(_) => {
            let signs =
                [false].into_iter().chain(joints.iter().map(|&joint| joint == Infix::Sum(true)));
            let signed =
                |(term, is_negative)| if is_negative { unary(Unary::Negate, term) } else { term };
            gathered(Gather::Sum, operands.into_iter().zip(signs).map(signed).collect(), span)
        }
        Infix::Product(_) => {
            let factors = joints.iter().filter_map(|&joint| {
                if let Infix::Product(own) = joint { Some(own) } else { None }
            });
            at(Kind::Product(operands.remove(0).into(), factors.zip(operands).collect()))
        }
        Infix::Compare(_) | Infix::Question => {
            let signs = joints.iter().filter_map(|&joint| {
                if let Infix::Compare(own) = joint { Some(own) } else { None }
            });
            at(Kind::Compare(signs.collect(), operands))
        }
    }
}

/// A chain of one connective. A premise comes before its conclusion, so that it can guard an index.
pub(super) fn connected(connective: Connective, mut operands: Vec<Expr>, span: Span) -> Expr {
    use Connective::{And, Equals, Iff, ImpliedBy, Implies, Nand, Nor, Or, Xnor, Xor};
    let last = operands.len().saturating_sub(1);
    match connective {
        And | Nand => being(gathered(Gather::All, operands, span), connective == And),
        Or | Nor => being(gathered(Gather::Any, operands, span), connective == Or),
        Xor | Xnor => being(gathered(Gather::Parity, operands, span), connective == Xor),
        Iff | Equals => being(gathered(Gather::Parity, operands, span), last.is_multiple_of(2)),
        Implies | ImpliedBy => {
            if connective == ImpliedBy {
                operands.reverse();
            }
            let cases =
                operands.into_iter().enumerate().map(|(at, operand)| being(operand, at == last));
            gathered(Gather::Any, cases.collect(), span)
        }
    }
}

fn gathered(gather: Gather, operands: Vec<Expr>, span: Span) -> Expr {
    let item = |value| Item { value, clauses: Vec::new(), spreads: false };
    Expr { span, kind: Kind::Gather(gather, operands.into_iter().map(item).collect()) }
}

pub(super) fn being(formula: Expr, holds: bool) -> Expr {
    if holds { formula } else { unary(Unary::Not, formula) }
}

fn unary(operator: Unary, operand: Expr) -> Expr {
    Expr { span: operand.span.clone(), kind: Kind::Unary(operator, operand.into()) }
}
