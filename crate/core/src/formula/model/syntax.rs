//! A model as it was written. The grounder and the checker each work from this alone.
//!
//! Its depth is bounded by [`MAX_MODEL_NESTING`](crate::limits::MAX_MODEL_NESTING), so both may recurse.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::ops::Range;

/// In bytes of the text as it was pasted.
pub(crate) type Span = Range<usize>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub text: String,
    pub statements: Vec<Statement>,
    /// Each declaration and each loop variable has a slot of its own.
    pub slots: Vec<Slot>,
    /// In the order in which they first stand.
    pub symbols: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Slot {
    pub name: String,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Param,
    Unknown,
    Let,
    Loop,
}

/// A name where it is given its meaning.
#[derive(Clone, Debug)]
pub(crate) struct Binder {
    pub name: String,
    pub span: Span,
    pub slot: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub span: Span,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Param {
        array: Shaped,
        value: Expr,
    },
    /// Without a domain they are Boolean.
    Var {
        arrays: Vec<Shaped>,
        domain: Option<Expr>,
    },
    Let {
        name: Binder,
        value: Expr,
    },
    Rule(Rule),
    Conclusion(Expr),
    Objective {
        maximises: bool,
        value: Expr,
    },
    ShowGrid {
        array: Expr,
        boxes: Vec<Expr>,
    },
    ShowGraph {
        edges: Expr,
        marks: Vec<Expr>,
    },
}

/// A name with its index sets.
#[derive(Clone, Debug)]
pub(crate) struct Shaped {
    pub name: Binder,
    pub indices: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum Rule {
    For(Vec<Clause>, Vec<Rule>),
    Require { span: Span, weight: Option<Expr>, formula: Expr },
}

#[derive(Clone, Debug)]
pub(crate) enum Clause {
    /// A loop for each pattern, all over one source.
    Each(Vec<Pattern>, Expr),
    Where(Expr),
}

#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    Name(Binder),
    Tuple(Vec<Pattern>, Span),
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Number(i128),
    Truth(bool),
    Text(String),
    /// Resolving makes one of the next three of it.
    Name(String),
    Slot(usize),
    Symbol(usize),
    /// With its message. It is reported when it is reached, so that it comes with the loops' values.
    Mistake(String),
    /// The array, then its indices.
    Index(Vec<Expr>),
    Tuple(Vec<Expr>),
    Unary(Unary, Box<Expr>),
    Range(Box<[Expr; 2]>),
    Member(Box<[Expr; 2]>),
    /// Worked out from the left.
    Product(Box<Expr>, Vec<(Factor, Expr)>),
    /// Each operand is compared with the next.
    Compare(Vec<Comparison>, Vec<Expr>),
    /// A condition and two branches.
    If(Box<[Expr; 3]>),
    Gather(Gather, Vec<Item>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Not,
    Negate,
    Abs,
    Size,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Factor {
    Times,
    Div,
    Mod,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// What makes one value of many. Chains of `&`, `|`, `xor` and `+` are among these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gather {
    All,
    Any,
    Parity,
    Sum,
    Count,
    Min,
    Max,
    Distinct,
    Set,
    List,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub value: Expr,
    pub clauses: Vec<Clause>,
    /// Whether a list or a set stands for its members, as in `sum(w)`.
    pub spreads: bool,
}

impl Expr {
    /// Whether `test` holds of this or of any expression in it.
    pub fn has(&self, test: &impl Fn(&Kind) -> bool) -> bool {
        let any = |exprs: &[Self]| exprs.iter().any(|expr| expr.has(test));
        let in_item = |item: &Item| {
            item.value.has(test)
                || item
                    .clauses
                    .iter()
                    .any(|(Clause::Each(_, expr) | Clause::Where(expr))| expr.has(test))
        };
        test(&self.kind)
            || match &self.kind {
                Kind::Index(parts) | Kind::Tuple(parts) | Kind::Compare(_, parts) => any(parts),
                Kind::Unary(_, operand) => operand.has(test),
                Kind::Range(sides) | Kind::Member(sides) => any(&**sides),
                Kind::If(parts) => any(&**parts),
                Kind::Product(first, rest) => {
                    first.has(test) || rest.iter().any(|(_, factor)| factor.has(test))
                }
                Kind::Gather(_, items) => items.iter().any(in_item),
                _ => false,
            }
    }
}
