//! Reads one formula by operator precedence. Its stacks are on the heap, so neither deep brackets
//! nor long chains can overflow the machine's.

use alloc::vec::Vec;

use super::{
    lexer::{Lexer, Token},
    parser::Parser,
    spellings::{Connective, Kind},
};
use crate::{
    formats::{Fault, ReadError},
    formula::{NodeId, Op, Relation, limits::MAX_NESTING},
};

/// Empty between formulas.
#[derive(Default)]
pub(super) struct Stacks {
    operands: Vec<NodeId>,
    operators: Vec<Pending>,
    groups: Vec<Group>,
}

/// An operator that waits for the end of its last operand.
#[derive(Clone, Copy)]
enum Pending {
    Not,
    /// Reaches as far right as it can.
    Quantifier(Op),
    /// `a & b & c`, whose operands are on the stack from `first` on.
    Chain {
        connective: Connective,
        first: usize,
    },
    /// The bottom of the innermost group.
    Bracket,
}

#[derive(Clone, Copy)]
pub(super) struct Group {
    pub open: Token,
    pub close: char,
    /// For `atleast(` and its like: the operator, and where its operands start on the stack.
    pub cardinality: Option<(Op, usize)>,
}

impl Parser<'_> {
    /// Reads up to the end of the constraint.
    pub(super) fn read_expression(&mut self) -> Result<NodeId, ReadError> {
        loop {
            self.read_operand()?;
            if !self.read_operator()? {
                self.reduce(None);
                return Ok(self.stacks.operands.pop().expect("an operand was read"));
            }
        }
    }

    /// Reads prefixes and opening brackets, then a name or a constant.
    fn read_operand(&mut self) -> Result<(), ReadError> {
        loop {
            let token = self.lexer.current;
            let operand = match token.kind {
                Kind::LineEnd => None,
                Kind::Not => {
                    self.stacks.operators.push(Pending::Not);
                    None
                }
                Kind::Open(close) => {
                    self.open_group(Group { open: token, close, cardinality: None })?;
                    None
                }
                Kind::Quantifier(quantifier) => {
                    let ops =
                        self.read_binders()?.into_iter().map(|var| Op::Quantify(quantifier, var));
                    self.stacks.operators.extend(ops.map(Pending::Quantifier));
                    continue;
                }
                Kind::Name => match self.cardinality_at_name() {
                    Some(relation) => {
                        self.open_cardinality(relation)?;
                        continue;
                    }
                    None => Some(self.named_node(token)?),
                },
                Kind::Const(value) => Some(self.formula.dag.add(Op::Const(value), &[])),
                Kind::Number if matches!(self.lexer.spelling(token), "0" | "1") => {
                    let value = self.lexer.spelling(token) == "1";
                    Some(self.formula.dag.add(Op::Const(value), &[]))
                }
                _ => return Err(self.missing_operand()),
            };
            self.lexer.take();
            if let Some(operand) = operand {
                self.stacks.operands.push(operand);
                return Ok(());
            }
        }
    }

    fn named_node(&mut self, token: Token) -> Result<NodeId, ReadError> {
        let name = self.name_of(token);
        if let Some(node) = self.definition(&name) {
            return Ok(node);
        }
        let var = self.variable(&name, token)?;
        Ok(self.formula.dag.add(Op::Var(var), &[]))
    }

    pub(super) fn cardinality_at_name(&self) -> Option<Relation> {
        let words = [
            ("atleast", Relation::AtLeast),
            ("atmost", Relation::AtMost),
            ("exactly", Relation::Exactly),
        ];
        let (_, relation) = words.into_iter().find(|(word, _)| self.lexer.is_at_word(word))?;
        (self.lexer.following().kind == Kind::Open(')')).then_some(relation)
    }

    fn open_cardinality(&mut self, relation: Relation) -> Result<(), ReadError> {
        self.lexer.take();
        let open = self.lexer.take();
        self.lexer.skip_line_ends();
        let bound = self.read_number("how many, as a whole number below 2^32")?;
        self.lexer.skip_line_ends();
        if !self.lexer.take_if(Kind::Comma) {
            return Err(self.unexpected(
                self.lexer.current,
                "\",\" and the formulas to count",
                None,
            ));
        }
        let cardinality = Some((Op::Count(relation, bound), self.stacks.operands.len()));
        self.open_group(Group { open, close: ')', cardinality })
    }

    fn open_group(&mut self, group: Group) -> Result<(), ReadError> {
        if self.stacks.groups.len() == MAX_NESTING {
            return Err(ReadError::new(self.lexer.text, group.open.span(), Fault::NestedTooDeep));
        }
        self.stacks.groups.push(group);
        self.stacks.operators.push(Pending::Bracket);
        Ok(())
    }

    /// Reads primes and closing brackets, then an operator. False at the end of the constraint.
    fn read_operator(&mut self) -> Result<bool, ReadError> {
        let mut follows_bracket = false;
        loop {
            let group = self.stacks.groups.last().copied();
            if self.lexer.current.kind == Kind::LineEnd {
                self.lexer.skip_line_ends();
                if group.is_none() && !continues_line(self.lexer) {
                    return Ok(false);
                }
            }
            let token = self.lexer.current;
            let connective = match (token.kind, group) {
                (Kind::Prime, _) => {
                    self.lexer.take();
                    self.apply(Op::Not, self.stacks.operands.len() - 1);
                    continue;
                }
                (Kind::Close(close), Some(group)) if close == group.close => {
                    self.lexer.take();
                    self.close_group(group);
                    follows_bracket = true;
                    continue;
                }
                (Kind::Comma, Some(Group { cardinality: Some(_), .. })) => {
                    self.lexer.take();
                    self.reduce(None);
                    return Ok(true);
                }
                (Kind::Open(_), _) if follows_bracket => {
                    self.push_connective(Connective::And, token)?;
                    return Ok(true);
                }
                (Kind::End | Kind::Semicolon, None) => return Ok(false),
                (Kind::Binary(connective), _) => connective,
                _ if self.lexer.is_at_word("v") => Connective::Or,
                _ => return Err(self.missing_operator(group)),
            };
            self.lexer.take();
            self.push_connective(connective, token)?;
            return Ok(true);
        }
    }

    fn close_group(&mut self, group: Group) {
        self.reduce(None);
        self.stacks.operators.pop();
        self.stacks.groups.pop();
        if let Some((op, first)) = group.cardinality {
            self.apply(op, first);
        }
    }

    fn push_connective(&mut self, connective: Connective, token: Token) -> Result<(), ReadError> {
        use Connective::{ImpliedBy, Implies};
        match self.lexer.spelling(token) {
            "^" => self.first_caret = self.first_caret.or(Some(token)),
            "+" => self.first_plus = self.first_plus.or(Some(token)),
            _ => {}
        }
        // The two arrows are equally tight, so neither may swallow the other.
        self.reduce(Some(if connective == ImpliedBy { Implies } else { connective }));
        match self.stacks.operators.last() {
            Some(&Pending::Chain { connective: open, .. }) if open == connective => {}
            Some(Pending::Chain { connective: Implies | ImpliedBy, .. })
                if matches!(connective, Implies | ImpliedBy) =>
            {
                return Err(self.opposite_arrows(token));
            }
            _ => {
                let first = self.stacks.operands.len() - 1;
                self.stacks.operators.push(Pending::Chain { connective, first });
            }
        }
        Ok(())
    }

    /// Applies the waiting operators that are tighter than `next`; all of the group's for `None`.
    fn reduce(&mut self, next: Option<Connective>) {
        while let Some(&pending) = self.stacks.operators.last() {
            let last = self.stacks.operands.len() - 1;
            match pending {
                Pending::Not => self.apply(Op::Not, last),
                Pending::Chain { connective, first } if Some(connective) > next => {
                    self.apply_chain(connective, first);
                }
                Pending::Quantifier(op @ Op::Quantify(_, var)) if next.is_none() => {
                    self.scope.set_bound(var, false);
                    self.apply(op, last);
                }
                _ => return,
            }
            self.stacks.operators.pop();
        }
    }

    /// Replaces the operands from `first` on by one node.
    fn apply(&mut self, op: Op, first: usize) {
        let node = self.formula.dag.add(op, &self.stacks.operands[first..]);
        self.stacks.operands.truncate(first);
        self.stacks.operands.push(node);
    }

    fn apply_chain(&mut self, connective: Connective, first: usize) {
        let op = match connective {
            Connective::And => return self.apply(Op::And, first),
            Connective::Or => return self.apply(Op::Or, first),
            Connective::Xor => Op::Xor,
            Connective::Iff => Op::Iff,
            Connective::Implies | Connective::ImpliedBy => Op::Implies,
        };
        let dag = &mut self.formula.dag;
        let chain = self.stacks.operands.drain(first..);
        let node = match connective {
            Connective::Implies => chain.rev().reduce(|then, given| dag.add(op, &[given, then])),
            Connective::ImpliedBy => chain.reduce(|then, given| dag.add(op, &[given, then])),
            _ => chain.reduce(|left, right| dag.add(op, &[left, right])),
        };
        self.stacks.operands.extend(node);
    }
}

/// Whether the line at which `lexer` stands starts with a binary operator.
///
/// `v` is one if an operand follows on the line. In a run of them, operator and variable take
/// turns: `v v b` is the variable `v` or `b`.
fn continues_line(mut lexer: Lexer<'_>) -> bool {
    if matches!(lexer.current.kind, Kind::Binary(_)) {
        return true;
    }
    let mut run = 0;
    while lexer.is_at_word("v") {
        lexer.take();
        run += 1;
    }
    run > 0 && (run + usize::from(lexer.current.starts_operand())) % 2 == 0
}
