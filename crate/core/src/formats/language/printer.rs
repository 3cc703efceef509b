//! Writes problems in the formula language.

use alloc::{borrow::Cow, format, string::String, vec};

use hashbrown::HashMap;

use super::speller::Speller;
use crate::formula::{Body, Cnf, Formula, NodeId, Op, Problem, Quantifier, Relation};

/// The problem in ASCII with few brackets. A formula reads back as the same formula; clauses read
/// back over the variables `x1`, `x2` and so on.
pub fn write(problem: &Problem) -> String {
    print(problem, false, usize::MAX)
}

/// How the problem was understood, with a bracket around every operation. Stops with `…` after
/// about `limit` bytes.
pub fn echo(problem: &Problem, limit: usize) -> String {
    print(problem, true, limit)
}

fn print(problem: &Problem, brackets_all: bool, limit: usize) -> String {
    let mut printer =
        Printer { speller: Speller::new(problem), brackets_all, limit, text: String::new() };
    if printer.problem(problem).is_err() {
        printer.text.push('…');
    }
    printer.text.truncate(printer.text.trim_end().len());
    printer.text
}

/// The limit is reached.
struct Full;

struct Printer<'a> {
    speller: Speller<'a>,
    brackets_all: bool,
    limit: usize,
    text: String,
}

/// What is left to print of a node; a stack of them stands in for recursion.
struct Frame {
    node: NodeId,
    next_operand: usize,
    is_bracketed: bool,
}

impl<'a> Printer<'a> {
    fn push(&mut self, piece: &str) -> Result<(), Full> {
        if piece.len() > self.limit - self.text.len() {
            return Err(Full);
        }
        self.text.push_str(piece);
        Ok(())
    }

    fn problem(&mut self, problem: &'a Problem) -> Result<(), Full> {
        for block in problem.prefix.chunk_by(|a, b| a.0 == b.0) {
            self.push(keyword(block[0].0))?;
            for &(_, var) in block {
                self.push(" ")?;
                self.push(&self.speller.variable(var))?;
            }
            self.push(".\n")?;
        }
        match &problem.body {
            Body::Formula(formula) => self.formula(formula),
            Body::Cnf(cnf) => self.clauses(cnf, &[]),
            Body::Weighted(weighted) => self.clauses(weighted.cnf(), weighted.weights()),
        }
    }

    fn weight(&mut self, weight: Option<u64>) -> Result<(), Full> {
        weight.map_or(Ok(()), |weight| self.push(&format!("soft {weight}: ")))
    }

    fn clauses(&mut self, cnf: &Cnf, weights: &[Option<u64>]) -> Result<(), Full> {
        if cnf.clause_count() == 0 {
            return self.push("true");
        }
        for (index, clause) in cnf.clauses().enumerate() {
            self.weight(weights.get(index).copied().flatten())?;
            let is_bracketed = self.brackets_all && clause.len() > 1;
            self.push(if clause.is_empty() {
                "false"
            } else if is_bracketed {
                "("
            } else {
                ""
            })?;
            for (position, lit) in clause.iter().enumerate() {
                let separator = if position == 0 { "" } else { " | " };
                let sign = if lit.is_positive() { "" } else { "!" };
                self.push(&format!("{separator}{sign}{}", self.speller.variable(lit.var())))?;
            }
            self.push(if is_bracketed { ")\n" } else { "\n" })?;
        }
        Ok(())
    }

    fn formula(&mut self, formula: &'a Formula) -> Result<(), Full> {
        // Spelling out shared definitions could take exponential space.
        let mut defined = HashMap::new();
        for (name, node) in &formula.definitions {
            let name = self.speller.definition(name);
            self.push(&format!("let {name} = "))?;
            self.line(formula, *node, &defined)?;
            if !formula.dag.operands(*node).is_empty() {
                defined.entry(*node).or_insert(name);
            }
        }
        for constraint in &formula.constraints {
            self.weight(constraint.weight)?;
            self.line(formula, constraint.root, &defined)?;
        }
        Ok(())
    }

    fn line(
        &mut self,
        formula: &Formula,
        root: NodeId,
        defined: &HashMap<NodeId, Cow<'_, str>>,
    ) -> Result<(), Full> {
        let dag = &formula.dag;
        let brackets_all = self.brackets_all;
        let frame = |node, parent: Option<(Op, usize)>| {
            let op = dag.op(node);
            // Without brackets, a quantifier would reach further than it should.
            let is_bracketed = matches!(op, Op::Quantify(..))
                && !matches!(parent, Some((Op::Quantify(..), _)))
                || tightness(op).is_some()
                    && (brackets_all || parent.is_some_and(|place| needs_brackets(op, place)));
            Frame { node, next_operand: 0, is_bracketed }
        };
        let mut stack = vec![frame(root, None)];
        while let Some(top) = stack.pop() {
            let Frame { node, next_operand, is_bracketed } = top;
            if let Some(name) = defined.get(&node) {
                self.push(name)?;
                continue;
            }
            let op = dag.op(node);
            if next_operand == 0 {
                self.push(if is_bracketed { "(" } else { "" })?;
                self.opening(op)?;
            }
            if let Some(&operand) = dag.operands(node).get(next_operand) {
                self.push(if next_operand > 0 { separator(op) } else { "" })?;
                stack.push(Frame { next_operand: next_operand + 1, ..top });
                stack.push(frame(operand, Some((op, next_operand))));
            } else if is_bracketed || matches!(op, Op::Count(..)) {
                self.push(")")?;
            }
        }
        self.push("\n")
    }

    fn opening(&mut self, op: Op) -> Result<(), Full> {
        match op {
            Op::Const(value) => self.push(if value { "true" } else { "false" }),
            Op::Var(var) => self.push(&self.speller.variable(var)),
            Op::Not => self.push("!"),
            Op::Count(Relation::AtLeast, bound) => self.push(&format!("atleast({bound}, ")),
            Op::Count(Relation::AtMost, bound) => self.push(&format!("atmost({bound}, ")),
            Op::Count(Relation::Exactly, bound) => self.push(&format!("exactly({bound}, ")),
            Op::Quantify(quantifier, var) => {
                self.push(&format!("{} {}. ", keyword(quantifier), self.speller.variable(var)))
            }
            Op::And | Op::Or | Op::Xor | Op::Implies | Op::Iff => Ok(()),
        }
    }
}

fn keyword(quantifier: Quantifier) -> &'static str {
    match quantifier {
        Quantifier::Forall => "forall",
        Quantifier::Exists => "exists",
    }
}

fn separator(op: Op) -> &'static str {
    match op {
        Op::And => " & ",
        Op::Or => " | ",
        Op::Xor => " xor ",
        Op::Implies => " -> ",
        Op::Iff => " <-> ",
        _ => ", ",
    }
}

/// How tightly an infix operator binds.
fn tightness(op: Op) -> Option<usize> {
    [Op::Iff, Op::Implies, Op::Or, Op::Xor, Op::And].iter().position(|&infix| infix == op)
}

/// Whether the infix operator `op` needs brackets as operand `position` of `parent`.
fn needs_brackets(op: Op, (parent, position): (Op, usize)) -> bool {
    match parent {
        Op::Not => true,
        Op::Implies if op == parent => position == 0,
        Op::Xor | Op::Iff if op == parent => position == 1,
        _ => tightness(op) <= tightness(parent),
    }
}
