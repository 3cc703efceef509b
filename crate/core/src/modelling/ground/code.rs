//! A model as steps of a stack machine, which can stop after any of them.

use alloc::{boxed::Box, vec, vec::Vec};

use super::{datum::Datum, sieve::Sieve};
use crate::formula::model::syntax::{
    Action, Binder, Clause, Comparison, Expr, Factor, Gather, Item, Kind, Pattern, Program, Role,
    Rule, Span, Unary,
};

/// Each takes its operands off the stack, and leaves its result there. A bare number is where to jump.
pub(super) enum Step {
    Push(Datum),
    Load(usize),
    Store(usize),
    Index(usize),
    Tuple(usize),
    Unary(Unary),
    Range,
    Member,
    Between,
    Factor(Factor),
    /// A sum of two, which is most of the arithmetic of loops. With whether it subtracts.
    Add(bool),
    Compare(Box<[Comparison]>),
    /// Leaves out the branch for this value of a condition, if data gives the condition the other.
    Branch(bool, usize),
    Choose,
    Begin(Gather),
    Gather {
        spreads: bool,
    },
    /// Data guards what follows it in a chain, as in `i > 1 & p[i - 1]`.
    SkipIfSettled(usize),
    End,
    Enter(Loop),
    /// Binds the innermost loop's next value, or leaves the loop.
    Next(usize),
    /// Goes on to the first value of the innermost loop that can pass the `Where` after this.
    Sift(Sieve),
    Where(usize),
    Jump(usize),
    Require {
        is_soft: bool,
    },
    Fail(Box<str>),
    /// Carries out the statement at this position, with the values of its expressions.
    Statement(usize, usize),
}

pub(super) struct Loop {
    /// The slot that holds its set.
    pub source: usize,
    pub pattern: Pattern,
    /// Whether it runs over the same set in every step of the loop round it.
    pub is_steady: bool,
    /// For a range such as `i + 1..n`: how much longer it gets when the variable of the loop round it
    /// goes up by one.
    pub slope: Option<i64>,
    /// Whether each of its steps makes a node.
    pub grows: bool,
    /// False if leaving out some of its steps could change the data that the loops round it go on with.
    pub may_be_sampled: bool,
}

/// Where a step's expression stands, and each of its operands.
pub(super) struct Site {
    pub whole: Span,
    pub operands: Vec<Span>,
}

pub(super) struct Code {
    pub steps: Vec<Step>,
    pub sites: Vec<Site>,
    pub slot_count: usize,
}

struct Compiler<'a> {
    program: &'a Program,
    code: Code,
    /// Whether data may keep what comes now from being reached, within the innermost loop.
    is_guarded: bool,
    /// The slot of the innermost loop's variable, if it has just one.
    innermost: Option<usize>,
    is_in_loop: bool,
    /// The first of the current statement.
    mistake: Option<(Box<str>, Span)>,
}

pub(super) fn compile(program: &Program) -> Code {
    let code = Code { steps: Vec::new(), sites: Vec::new(), slot_count: program.slots.len() };
    let mut compiler = Compiler {
        program,
        code,
        is_guarded: false,
        innermost: None,
        is_in_loop: false,
        mistake: None,
    };
    for (position, statement) in program.statements.iter().enumerate() {
        let operands: Vec<&Expr> = match &statement.action {
            Action::Param { array, value } => array.indices.iter().chain([value]).collect(),
            Action::Var { arrays, domain } => {
                arrays.iter().flat_map(|array| &array.indices).chain(domain).collect()
            }
            Action::Let { value, .. }
            | Action::Conclusion(value)
            | Action::Objective { value, .. } => vec![value],
            Action::ShowGrid { array: first, boxes: rest }
            | Action::ShowGraph { edges: first, marks: rest } => {
                [first].into_iter().chain(rest).collect()
            }
            Action::Rule(rule) => {
                compiler.rule(rule);
                Vec::new()
            }
        };
        compiler.apply(Step::Statement(position, operands.len()), &statement.span, operands);
        // It is a mistake even in a loop that never runs.
        if let Some((message, span)) = compiler.mistake.take() {
            compiler.emit(Step::Fail(message), &span, Vec::new());
        }
    }
    compiler.code
}

impl Compiler<'_> {
    /// Gives the step's position.
    fn emit(&mut self, step: Step, whole: &Span, operands: Vec<Span>) -> usize {
        self.code.steps.push(step);
        self.code.sites.push(Site { whole: whole.clone(), operands });
        self.code.steps.len() - 1
    }

    fn apply<'e>(
        &mut self,
        step: Step,
        whole: &Span,
        operands: impl IntoIterator<Item = &'e Expr>,
    ) -> usize {
        let spans = operands
            .into_iter()
            .inspect(|operand| self.expr(operand))
            .map(|operand| operand.span.clone());
        let spans = spans.collect();
        self.emit(step, whole, spans)
    }

    /// Makes an earlier step jump to the one that comes next.
    fn land(&mut self, jump: usize) {
        let here = self.code.steps.len();
        if let Step::Branch(_, to) | Step::SkipIfSettled(to) | Step::Next(to) =
            &mut self.code.steps[jump]
        {
            *to = here;
        }
    }

    fn mentions(&self, expr: &Expr, role: Role) -> bool {
        expr.has(&|kind| matches!(kind, Kind::Slot(slot) if self.program.slots[*slot].role == role))
    }

    fn rule(&mut self, rule: &Rule) {
        match rule {
            Rule::For(clauses, body) => {
                let grows = |rule: &Rule| matches!(rule, Rule::Require { formula, .. } if self.mentions(formula, Role::Unknown));
                self.looped(clauses, body.iter().any(grows), true, |compiler| {
                    body.iter().for_each(|rule| compiler.rule(rule))
                });
            }
            Rule::Require { span, weight, formula } => {
                self.apply(
                    Step::Require { is_soft: weight.is_some() },
                    span,
                    weight.iter().chain([formula]),
                );
            }
        }
    }

    fn looped(
        &mut self,
        clauses: &[Clause],
        grows: bool,
        may_be_sampled: bool,
        body: impl FnOnce(&mut Self),
    ) {
        let (was_guarded, outer, mut heads) = (self.is_guarded, self.innermost, Vec::new());
        let was_in_loop = self.is_in_loop;
        for (position, clause) in clauses.iter().enumerate() {
            match clause {
                Clause::Each(patterns, set) => {
                    let (source, is_fixed) =
                        (self.code.slot_count, !self.mentions(set, Role::Loop));
                    self.code.slot_count += 1;
                    self.apply(Step::Store(source), &set.span, [set]);
                    for pattern in patterns {
                        let (is_steady, grows) =
                            (is_fixed && !self.is_guarded, grows && position + 1 == clauses.len());
                        self.emit(
                            Step::Enter(Loop {
                                source,
                                pattern: pattern.clone(),
                                is_steady,
                                slope: self.slope_of(set),
                                grows,
                                may_be_sampled,
                            }),
                            &set.span,
                            Vec::new(),
                        );
                        let (Pattern::Tuple(_, span) | Pattern::Name(Binder { span, .. })) =
                            pattern;
                        heads.push(self.emit(Step::Next(0), span, Vec::new()));
                        (self.is_guarded, self.is_in_loop) = (false, true);
                        self.innermost =
                            if let Pattern::Name(own) = pattern { Some(own.slot) } else { None };
                    }
                }
                Clause::Where(test) => {
                    if let Clause::Each(patterns, _) = &clauses[position - 1]
                        && let Some(Pattern::Name(variable)) = patterns.last()
                        && let Some(sieve) = Sieve::of(test, variable.slot)
                    {
                        self.emit(Step::Sift(sieve), &test.span, Vec::new());
                    }
                    self.apply(Step::Where(heads[heads.len() - 1]), &test.span, [test]);
                    self.is_guarded = true;
                }
            }
        }
        body(self);
        for head in heads.into_iter().rev() {
            let span = self.code.sites[head].whole.clone();
            self.emit(Step::Jump(head), &span, Vec::new());
            self.land(head);
        }
        (self.is_guarded, self.innermost, self.is_in_loop) = (was_guarded, outer, was_in_loop);
    }

    fn slope_of(&self, set: &Expr) -> Option<i64> {
        let Kind::Range(ends) = &set.kind else { return None };
        let variable = self.innermost.filter(|_| !self.is_guarded)?;
        Some(Sieve::difference(&ends[1], &ends[0], variable)?.slope)
    }

    fn expr(&mut self, Expr { span, kind }: &Expr) {
        let none = || core::iter::empty();
        match kind {
            Kind::Number(number) => self.apply(Step::Push(Datum::Number(*number)), span, none()),
            Kind::Truth(truth) => self.apply(Step::Push(Datum::Truth(*truth)), span, none()),
            Kind::Symbol(symbol) => self.apply(Step::Push(Datum::Symbol(*symbol)), span, none()),
            Kind::Text(text) => {
                self.apply(Step::Push(Datum::Text(text.chars().collect()).plain()), span, none())
            }
            Kind::Slot(slot) => self.apply(Step::Load(*slot), span, none()),
            Kind::Name(message) | Kind::Mistake(message) => {
                self.mistake.get_or_insert((message.as_str().into(), span.clone()));
                self.apply(Step::Fail(message.as_str().into()), span, none())
            }
            Kind::Index(parts) => self.apply(Step::Index(parts.len()), span, parts),
            Kind::Tuple(parts) => self.apply(Step::Tuple(parts.len()), span, parts),
            Kind::Unary(operator, operand) => {
                self.apply(Step::Unary(*operator), &operand.span, [&**operand])
            }
            Kind::Range(ends) => self.apply(Step::Range, span, &**ends),
            Kind::Member(sides) => match &sides[1].kind {
                Kind::Range(ends) => {
                    self.apply(Step::Between, span, [&sides[0], &ends[0], &ends[1]])
                }
                // Repeats do not matter here, so the members may be unknowns.
                Kind::Gather(Gather::Set, items) => {
                    self.expr(&sides[0]);
                    self.gather(Gather::List, items, &sides[1].span);
                    self.emit(
                        Step::Member,
                        span,
                        sides.iter().map(|side| side.span.clone()).collect(),
                    )
                }
                _ => self.apply(Step::Member, span, &**sides),
            },
            Kind::Compare(comparisons, sides) => {
                self.apply(Step::Compare(comparisons[..].into()), span, sides)
            }
            Kind::Product(first, rest) => self.product(first, rest),
            Kind::If(parts) => self.branches(parts, span),
            Kind::Gather(gather, items) => self.gather(*gather, items, span),
        };
    }

    fn product(&mut self, first: &Expr, rest: &[(Factor, Expr)]) -> usize {
        self.expr(first);
        let mut left = first.span.clone();
        for (factor, right) in rest {
            self.expr(right);
            let whole = left.start..right.span.end;
            self.emit(Step::Factor(*factor), &whole, vec![left, right.span.clone()]);
            left = whole;
        }
        self.code.steps.len() - 1
    }

    fn branches(&mut self, [condition, then, otherwise]: &[Expr; 3], span: &Span) -> usize {
        self.expr(condition);
        let was_guarded = core::mem::replace(&mut self.is_guarded, true);
        for (value, branch) in [(true, then), (false, otherwise)] {
            let skip = self.emit(Step::Branch(value, 0), &condition.span, Vec::new());
            self.expr(branch);
            self.land(skip);
        }
        self.is_guarded = was_guarded;
        self.emit(Step::Choose, span, vec![condition.span.clone()])
    }

    fn gather(&mut self, gather: Gather, items: &[Item], span: &Span) -> usize {
        let is_plain = |item: &Item| item.clauses.is_empty() && !item.spreads;
        if let (Gather::Sum, [left, right]) = (gather, items)
            && items.iter().all(is_plain)
        {
            return match &right.value.kind {
                Kind::Unary(Unary::Negate, inner) => {
                    self.apply(Step::Add(true), span, [&left.value, inner])
                }
                _ => self.apply(Step::Add(false), span, [&left.value, &right.value]),
            };
        }
        self.emit(Step::Begin(gather), span, Vec::new());
        let (was_guarded, mut skips) = (self.is_guarded, Vec::new());
        for Item { value, clauses, spreads } in items {
            let grows = self.mentions(value, Role::Unknown);
            self.looped(clauses, grows, grows || !self.is_in_loop, |compiler| {
                match &value.kind {
                    // In a list, a row of one digit is still a row.
                    Kind::Text(text) if gather == Gather::List => {
                        _ = compiler.emit(
                            Step::Push(Datum::Text(text.chars().collect())),
                            &value.span,
                            Vec::new(),
                        );
                    }
                    _ => compiler.expr(value),
                }
                compiler.emit(Step::Gather { spreads: *spreads }, &value.span, Vec::new());
            });
            if matches!(gather, Gather::All | Gather::Any) {
                skips.push(self.emit(Step::SkipIfSettled(0), span, Vec::new()));
                self.is_guarded = true;
            }
        }
        skips.into_iter().for_each(|skip| self.land(skip));
        self.is_guarded = was_guarded;
        self.emit(Step::End, span, Vec::new())
    }
}
