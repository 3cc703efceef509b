//! The operands and operators that wait while a formula is read. They are on the heap, so neither
//! deep brackets nor long chains can overflow the machine's stack.

use alloc::vec::Vec;

use super::{
    groups::Group,
    habits::{Habit, Seen},
    lexer::Token,
    parser::Parser,
    spellings::{Connective, Level},
};
use crate::{
    formats::ReadError,
    formula::{Dag, NodeId, Op},
};

/// Empty between formulas.
#[derive(Default)]
pub(super) struct Stacks {
    pub operands: Vec<NodeId>,
    pub operators: Vec<Pending>,
    pub groups: Vec<Group>,
    pub seen: Seen,
}

/// An operator that waits for the end of its last operand.
#[derive(Clone, Copy)]
pub(super) enum Pending {
    Not,
    /// Reaches as far right as it can.
    Quantifier(Op),
    /// `a & b & c`, whose operands are on the stack from `first` on.
    Chain {
        connective: Connective,
        first: usize,
    },
    /// `andb a b`, likewise.
    Prefix {
        connective: Connective,
        first: usize,
    },
    /// Its condition is on the stack.
    Then,
    /// So is its first branch.
    Else,
    /// The bottom of the innermost group.
    Bracket,
}

impl Parser<'_> {
    pub(super) fn push_connective(
        &mut self,
        connective: Connective,
        token: Token,
    ) -> Result<(), ReadError> {
        use Connective::{Equals, Iff, Nand, Nor};
        let spelling = self.lexer.spelling(token);
        match spelling {
            "^" => self.first_caret = self.first_caret.or(Some(token)),
            "+" => self.first_plus = self.first_plus.or(Some(token)),
            _ => {}
        }
        self.habits.note_connective(connective, spelling, &mut self.stacks.seen);
        self.reduce(connective.level());
        if let Some(&Pending::Chain { connective: open, .. }) = self.stacks.operators.last()
            && open.level() == connective.level()
        {
            match connective {
                _ if open == connective && !matches!(open, Nand | Nor) => {
                    if matches!(open, Iff | Equals) {
                        self.habits.note(Habit::ChainOfIffs);
                    }
                    return Ok(());
                }
                // However xor and xnor are grouped, they mean the same.
                _ if connective.level() == Level::Xor => self.apply_last(),
                _ => return Err(self.needs_brackets(token, connective.level())),
            }
        }
        let first = self.stacks.operands.len() - 1;
        self.stacks.operators.push(Pending::Chain { connective, first });
        Ok(())
    }

    /// Applies the waiting operators that are tighter than `next`.
    pub(super) fn reduce(&mut self, next: Level) {
        while let Some(pending) = self.stacks.operators.last() {
            let is_tighter = match pending {
                Pending::Not => true,
                Pending::Chain { connective, .. } => connective.level() > next,
                Pending::Then | Pending::Else => Level::Branch > next,
                Pending::Quantifier(_) => next == Level::End,
                Pending::Bracket | Pending::Prefix { .. } => false,
            };
            if !is_tighter {
                return;
            }
            self.apply_last();
        }
    }

    /// Ends the branch of the nearest `then` that has no `else`, if there is one.
    pub(super) fn begin_else(&mut self) -> bool {
        loop {
            match self.stacks.operators.last_mut() {
                Some(pending @ Pending::Then) => {
                    *pending = Pending::Else;
                    return true;
                }
                None | Some(Pending::Bracket) => return false,
                Some(_) => self.apply_last(),
            }
        }
    }

    pub(super) fn apply_last(&mut self) {
        let count = self.stacks.operands.len();
        match self.stacks.operators.pop() {
            Some(Pending::Not) => self.apply(count - 1, |dag, operand| dag.add(Op::Not, operand)),
            Some(Pending::Quantifier(op)) => {
                if let Op::Quantify(_, var) = op {
                    self.scope.set_bound(var, false);
                }
                self.apply(count - 1, |dag, body| dag.add(op, body));
            }
            Some(Pending::Chain { connective, first } | Pending::Prefix { connective, first }) => {
                self.apply(first, |dag, operands| chain(dag, connective, operands));
            }
            Some(Pending::Then) => self.apply(count - 2, |dag, sides| dag.add(Op::Implies, sides)),
            Some(Pending::Else) => {
                self.apply(count - 3, |dag, parts| dag.choice(parts[0], parts[1], parts[2]))
            }
            Some(Pending::Bracket) | None => {}
        }
    }

    /// Replaces the operands from `first` on by one node.
    pub(super) fn apply(&mut self, first: usize, make: impl FnOnce(&mut Dag, &[NodeId]) -> NodeId) {
        let node = make(&mut self.formula.dag, &self.stacks.operands[first..]);
        self.stacks.operands.truncate(first);
        self.stacks.operands.push(node);
    }
}

/// One operand or more, with `connective` between them.
pub(super) fn chain(dag: &mut Dag, connective: Connective, operands: &[NodeId]) -> NodeId {
    use Connective::{And, Equals, Iff, ImpliedBy, Implies, Nand, Nor, Or, Xnor, Xor};
    let each = operands.iter().copied();
    let node = match connective {
        And | Nand => Some(dag.all(operands)),
        Or | Nor => Some(dag.any(operands)),
        Xor => each.reduce(|left, right| dag.add(Op::Xor, &[left, right])),
        Iff | Equals | Xnor => each.reduce(|left, right| dag.add(Op::Iff, &[left, right])),
        Implies => each.rev().reduce(|then, given| dag.add(Op::Implies, &[given, then])),
        ImpliedBy => each.reduce(|then, given| dag.add(Op::Implies, &[given, then])),
    };
    dag.being(node.expect("there is an operand"), !matches!(connective, Nand | Nor))
}
