//! Runs a model's steps, and so its loops.

mod survey;

use alloc::{format, string::String, vec, vec::Vec};

use self::survey::Nest;
use super::{
    super::{
        flaw::{Flaw, Snag},
        terms::{Term, Terms},
    },
    Demand, Ground,
    algebra::{Algebra, accepts, checked, truth_of},
    code::{Code, Loop, Step, compile},
    datum::Datum,
    gathering::Gathering,
};
use crate::formula::{
    limits::{MAX_GROUND_NODES, MAX_LOOP_STEPS, MAX_OPERATIONS},
    model::syntax::{Gather, Pattern, Program, Unary},
};

/// A loop that is under way.
struct Frame {
    /// The position of its `Enter`.
    head: usize,
    source: Datum,
    size: u64,
    taken: u64,
    /// How many steps it is sure to take in all, within the loops round it.
    planned: u64,
    /// The record of its current value, once some constraint has needed that.
    choice: Option<Option<u32>>,
}

impl Frame {
    /// The fewest steps that an inner loop has yet to take, which has `size` now, and `slope` more for
    /// each step of this one.
    fn steps_within(&self, size: u64, slope: i64) -> u64 {
        if size == 0 || !matches!(self.source, Datum::Range(..)) {
            return size;
        }
        let rounds = i128::from(self.size - self.taken + 1);
        let (size, slope) = (i128::from(size), i128::from(slope));
        let rounds = if slope < 0 { rounds.min(1 + size / -slope) } else { rounds };
        u64::try_from(rounds * size + slope * rounds * (rounds - 1) / 2).unwrap_or(u64::MAX)
    }
}

pub(in crate::modelling) struct Machine {
    code: Code,
    state: State,
}

struct State {
    next: usize,
    operations: u64,
    stack: Vec<Datum>,
    slots: Vec<Datum>,
    frames: Vec<Frame>,
    nest: Nest,
    gatherings: Vec<Gathering>,
    algebra: Algebra,
    ground: Ground,
}

impl Machine {
    pub fn new(program: &Program) -> Self {
        let code = compile(program);
        let state = State {
            next: 0,
            operations: 0,
            stack: Vec::new(),
            slots: vec![Datum::Number(0); code.slot_count],
            frames: Vec::new(),
            nest: Nest::default(),
            gatherings: Vec::new(),
            algebra: Algebra::new(program.symbols.clone()),
            ground: Ground::default(),
        };
        Self { code, state }
    }

    /// All the work so far.
    pub fn ticks(&self) -> u64 {
        self.state.operations + self.state.algebra.steps
    }

    /// Runs until `ticks` has reached `until`, and says whether the model has ended.
    pub fn advance(&mut self, program: &Program, until: u64) -> Result<bool, Flaw> {
        while let Some(step) = self.code.steps.get(self.state.next) {
            if self.ticks() >= until {
                return Ok(false);
            }
            let position = self.state.next;
            (self.state.next, self.state.operations) = (position + 1, self.state.operations + 1);
            if let Err(snag) = self.state.run(step, &self.code, program) {
                let site = &self.code.sites[position];
                let span = snag
                    .operand
                    .and_then(|operand| site.operands.get(operand))
                    .unwrap_or(&site.whole);
                let bound = self.state.frames.len() - usize::from(matches!(step, Step::Next(_)));
                let choices = self.state.choices(bound, &self.code, program);
                return Err(snag.placed(span.clone(), &program.text, &choices));
            }
        }
        Ok(true)
    }

    pub fn finish(self, program: &Program) -> (Terms, Ground) {
        let State { mut ground, mut algebra, slots, .. } = self.state;
        ground.finish(&mut algebra, &slots, program);
        (algebra.terms, ground)
    }
}

fn loop_at(code: &Code, head: usize) -> &Loop {
    let Step::Enter(own) = &code.steps[head] else { unreachable!("a frame starts at an Enter") };
    own
}

fn slots_of(pattern: &Pattern) -> Vec<usize> {
    match pattern {
        Pattern::Name(binder) => vec![binder.slot],
        Pattern::Tuple(parts, _) => parts.iter().flat_map(slots_of).collect(),
    }
}

impl State {
    fn pop(&mut self) -> Datum {
        self.stack.pop().expect("the code has put it there")
    }

    /// Replaces the last `count` values by one.
    fn reduce(
        &mut self,
        count: usize,
        make: impl FnOnce(&mut Algebra, &[Datum]) -> Result<Datum, Snag>,
    ) -> Result<(), Snag> {
        let first = self.stack.len() - count;
        let result = make(&mut self.algebra, &self.stack[first..])?;
        self.stack.truncate(first);
        self.stack.push(result);
        Ok(())
    }

    fn run(&mut self, step: &Step, code: &Code, program: &Program) -> Result<(), Snag> {
        match step {
            Step::Push(datum) => self.stack.push(datum.clone()),
            Step::Load(slot) => self.stack.push(self.slots[*slot].clone()),
            Step::Store(slot) => self.slots[*slot] = self.pop(),
            Step::Index(count) => self.reduce(*count, Algebra::index)?,
            Step::Tuple(count) => self.reduce(*count, |_, parts| Datum::tuple(parts.to_vec()))?,
            Step::Unary(operator) => {
                self.reduce(1, |algebra, own| algebra.unary(*operator, &own[0]))?
            }
            Step::Range => self.reduce(2, |algebra, ends| algebra.range(&ends[0], &ends[1]))?,
            Step::Member => {
                self.reduce(2, |algebra, own| algebra.member(&own[0], &own[1]).map(truth_of))?
            }
            Step::Between => self.reduce(3, |algebra, own| {
                algebra.between([&own[0], &own[1], &own[2]]).map(truth_of)
            })?,
            Step::Factor(factor) => {
                self.reduce(2, |algebra, own| algebra.factor(*factor, &own[0], &own[1]))?
            }
            Step::Add(subtracts) => self.reduce(2, |algebra, own| sum(algebra, own, *subtracts))?,
            Step::Compare(comparisons) => {
                self.reduce(comparisons.len() + 1, |algebra, sides| {
                    if let [Datum::Number(left), Datum::Number(right)] = sides {
                        return Ok(Datum::Truth(accepts(comparisons[0], left.cmp(right))));
                    }
                    let link = |(at, &comparison)| {
                        let shifted =
                            |snag: Snag| Snag { operand: snag.operand.map(|own| own + at), ..snag };
                        algebra.compare(comparison, &sides[at], &sides[at + 1]).map_err(shifted)
                    };
                    let links =
                        comparisons.iter().enumerate().map(link).collect::<Result<_, _>>()?;
                    Ok(truth_of(algebra.terms.all(links)))
                })?
            }
            Step::Branch(value, to) => {
                let condition = self
                    .algebra
                    .formula(&self.stack[self.stack.len() + usize::from(*value) - 2])?;
                if condition == Term::truth(!value) {
                    self.stack.push(Datum::Number(0));
                    self.next = *to;
                }
            }
            Step::Choose => self.reduce(3, |algebra, own| match own[0] {
                Datum::Open(condition) => {
                    let otherwise = algebra.terms.being(condition, false);
                    algebra.choose(&[(condition, own[1].clone()), (otherwise, own[2].clone())])
                }
                _ => Ok(own[if own[0].number() == Some(1) { 1 } else { 2 }].clone()),
            })?,
            Step::Begin(gather) => self.gatherings.push(Gathering::new(*gather)),
            Step::Gather { spreads } => {
                let (datum, gathering) =
                    (self.pop(), self.gatherings.last_mut().expect("one has begun"));
                if *spreads {
                    gathering.spread(datum, &mut self.algebra)
                } else {
                    gathering.add(datum, &mut self.algebra)
                }?;
            }
            Step::SkipIfSettled(to)
                if self.gatherings.last().is_some_and(Gathering::is_settled) =>
            {
                self.next = *to
            }
            Step::SkipIfSettled(_) => {}
            Step::End => {
                let gathering = self.gatherings.pop().expect("one has begun");
                self.stack.push(gathering.finish(&mut self.algebra)?);
            }
            Step::Enter(own) => self.enter(own)?,
            Step::Next(end) => {
                self.survey(code, program)?;
                self.take_next(*end, code)?
            }
            Step::Sift(sieve) => self.pass_over(sieve.misses(&self.slots).unwrap_or(0))?,
            Step::Where(head) => match self.pop() {
                Datum::Truth(true) => {}
                Datum::Truth(false) => self.next = *head,
                other => {
                    self.algebra.formula(&other)?;
                    return Err(Snag::new(
                        "\"{it}\" depends on an unknown{with}, but \"where\" sees data only; put the test in the constraint, as in TEST -> …",
                    ));
                }
            },
            Step::Jump(head) => self.next = *head,
            Step::Require { is_soft } => self.require(*is_soft, code)?,
            Step::Fail(message) => return Err(Snag::new(&**message)),
            Step::Statement(position, count) => {
                let operands = self.stack.split_off(self.stack.len() - count);
                self.ground.carry_out(
                    &program.statements[*position],
                    operands,
                    &mut self.algebra,
                    &mut self.slots,
                    program,
                )?;
                self.check_size()?;
            }
        }
        Ok(())
    }

    fn check_size(&self) -> Result<(), Snag> {
        let terms = &self.algebra.terms;
        if (terms.count() + self.ground.lines.len()).max(terms.operand_count() / 3) as u64
            > MAX_GROUND_NODES
        {
            return Err(Snag::too_many_nodes());
        } else if self.operations > MAX_OPERATIONS {
            return Err(Snag::too_many_operations());
        }
        Ok(())
    }

    fn enter(&mut self, own: &Loop) -> Result<(), Snag> {
        let source = self.slots[own.source].clone();
        let size =
            source.size().ok_or_else(|| self.algebra.misfit(&source, "a set, such as 1..9,"))?;
        let outer = self.frames.last().filter(|_| own.is_steady).map_or(1, |outer| outer.planned);
        let sloped =
            self.frames.last().zip(own.slope).map(|(outer, slope)| outer.steps_within(size, slope));
        let planned = size.saturating_mul(outer).max(sloped.unwrap_or(0));
        if planned.max(self.algebra.steps.saturating_add(size)) > MAX_LOOP_STEPS {
            return Err(Snag::too_many_steps());
        } else if own.grows && planned > MAX_GROUND_NODES {
            return Err(Snag::too_many_nodes());
        }
        if self.frames.is_empty() {
            self.begin_nest(self.next - 1);
        }
        self.frames.push(Frame {
            head: self.next - 1,
            source,
            size,
            taken: 0,
            planned,
            choice: None,
        });
        Ok(())
    }

    fn take_next(&mut self, end: usize, code: &Code) -> Result<(), Snag> {
        let frame = self.frames.last_mut().expect("a loop has been entered");
        if frame.taken == frame.size {
            self.frames.pop();
            self.next = end;
            return Ok(());
        }
        let (value, pattern) =
            (frame.source.member(frame.taken), &loop_at(code, frame.head).pattern);
        (frame.taken, frame.choice) = (frame.taken + 1, None);
        self.algebra.spend(1)?;
        self.check_size()?;
        self.bind(pattern, value)
    }

    /// Leaves out the current value of the innermost loop and those after it, `count` in all. They are
    /// steps all the same.
    fn pass_over(&mut self, count: u64) -> Result<(), Snag> {
        let frame = self.frames.last_mut().expect("a loop has been entered");
        if count == 0 || !matches!(frame.source, Datum::Range(..)) {
            return Ok(());
        }
        let further = (count - 1).min(frame.size - frame.taken);
        (frame.taken, self.next) = (frame.taken + further, frame.head + 1);
        self.algebra.spend(further)
    }

    fn bind(&mut self, pattern: &Pattern, value: Datum) -> Result<(), Snag> {
        match (pattern, &value) {
            (Pattern::Name(binder), _) => self.slots[binder.slot] = value,
            (Pattern::Tuple(parts, _), Datum::Tuple(group) | Datum::List(group))
                if parts.len() == group.items.len() =>
            {
                return parts
                    .iter()
                    .zip(&group.items)
                    .try_for_each(|(part, item)| self.bind(part, item.clone().plain()));
            }
            (Pattern::Tuple(parts, _), _) => {
                let (value, count) = (self.algebra.label(&value), parts.len());
                return Err(Snag::new(format!(
                    "the set has the member {value}{{with}}, which is no tuple of {count}; for every pair, write i, j in S"
                )));
            }
        }
        Ok(())
    }

    fn require(&mut self, is_soft: bool, code: &Code) -> Result<(), Snag> {
        let formula = self.pop();
        let root = self.algebra.formula(&formula).map_err(|snag| snag.at(is_soft.into()))?;
        let weight = is_soft
            .then(|| self.pop())
            .map(|weight| self.weight(&weight).map_err(|snag| snag.at(0)))
            .transpose()?;
        if root == Term::TRUE && !is_soft {
            return Ok(());
        }
        let mut choice = None;
        for frame in &mut self.frames {
            choice = *frame.choice.get_or_insert_with(|| {
                let slots = slots_of(&loop_at(code, frame.head).pattern).into_iter();
                slots.fold(choice, |outer, slot| {
                    Some(self.ground.record(outer, slot, &self.slots[slot], &self.algebra))
                })
            });
        }
        let span = code.sites[self.next - 1].whole.clone();
        self.ground.add(Demand::Require(root, weight), span, choice, &self.algebra)
    }

    fn weight(&self, weight: &Datum) -> Result<u64, Snag> {
        let number = self.algebra.known_number(weight)?;
        u64::try_from(number).map_err(|_| {
            Snag::new(format!("the weight is {number}{{with}}, but must be from 0 to 2^64 - 1"))
        })
    }

    /// Those of the outermost `count` loops, such as `r = 3, c = 4`.
    fn choices(&self, count: usize, code: &Code, program: &Program) -> String {
        let slots = self.frames[..count]
            .iter()
            .flat_map(|frame| slots_of(&loop_at(code, frame.head).pattern));
        let choice = |slot: usize| {
            format!("{} = {}", program.slots[slot].name, self.algebra.label(&self.slots[slot]))
        };
        slots.map(choice).collect::<Vec<_>>().join(", ")
    }
}

fn sum(algebra: &mut Algebra, sides: &[Datum], subtracts: bool) -> Result<Datum, Snag> {
    if let [Datum::Number(left), Datum::Number(right)] = sides {
        return checked(if subtracts { left - right } else { left + right });
    }
    let right = if subtracts {
        algebra.unary(Unary::Negate, &sides[1]).map_err(|snag| snag.at(1))?
    } else {
        sides[1].clone()
    };
    let mut gathering = Gathering::new(Gather::Sum);
    for (operand, side) in [sides[0].clone(), right].into_iter().enumerate() {
        gathering.add(side, algebra).map_err(|snag| snag.at(operand))?;
    }
    gathering.finish(algebra)
}
