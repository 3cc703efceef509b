//! Encoding: turns the terms of a ground model into formulas over Boolean variables, a term at a time.

mod arithmetic;
mod binary;
mod compare;
mod gates;
mod number;

use alloc::{borrow::Cow, vec, vec::Vec};

use self::number::{Number, Numbers};
use super::{
    flaw::Snag,
    ground::{Demand, Domain, Ground, Line},
    terms::{Operation, Sort, Term, Terms},
};
use crate::formula::{
    Constraint, Formula, NodeId,
    model::{
        Objective, Spelling,
        origins::{Origin, Purpose},
    },
};

#[derive(Clone, Copy)]
enum Encoded {
    Unused,
    Formula(NodeId),
    /// Its position among the numbers.
    Number(u32),
}

/// Whether a formula is somewhere wanted to fail, and whether to hold.
type Wants = [bool; 2];

pub(super) struct Encoder {
    pub ground: Ground,
    terms: Terms,
    wants: Vec<Wants>,
    encoded: Vec<Encoded>,
    results: Vec<Number>,
    numbers: Numbers,
    lines_done: usize,
    constraints: Vec<Constraint>,
    pub conclusion: Option<Constraint>,
    pub objective: Option<Objective>,
}

fn wants_of(terms: &Terms, lines: &[Line]) -> Vec<Wants> {
    let mut wants = vec![[false; 2]; terms.count()];
    for line in lines {
        match line.demand {
            Demand::Declare => {}
            Demand::Require(root, _) => wants[root.index()][1] = true,
            Demand::Conclude(root) => wants[root.index()][0] = true,
            Demand::Minimise(root) | Demand::Maximise(root) => wants[root.index()] = [true; 2],
        }
    }
    for term in (0..terms.count() as u32).rev().map(Term) {
        let own @ [fails, holds] = wants[term.index()];
        let passed = match terms.operation(term) {
            Operation::All | Operation::Any => own,
            Operation::Not => [holds, fails],
            _ => [fails || holds; 2],
        };
        for operand in terms.operands(term) {
            let theirs = &mut wants[operand.index()];
            *theirs = [theirs[0] || passed[0], theirs[1] || passed[1]];
        }
    }
    wants
}

impl Encoder {
    pub fn new(terms: Terms, ground: Ground) -> Self {
        Self {
            wants: wants_of(&terms, &ground.lines),
            encoded: Vec::with_capacity(terms.count()),
            results: Vec::new(),
            numbers: Numbers::new(),
            lines_done: 0,
            constraints: Vec::new(),
            conclusion: None,
            objective: None,
            terms,
            ground,
        }
    }

    pub fn node_count(&self) -> usize {
        self.numbers.gates.dag.node_count()
    }

    /// The one that is being encoded, unless all are done.
    pub fn line(&self) -> Option<&Line> {
        self.ground.lines.get(self.lines_done)
    }

    /// Encodes the next term of `line`, or else states that line. Gives the ticks that it took.
    pub fn step(&mut self) -> Result<u64, Snag> {
        let (term, size) = (Term(self.encoded.len() as u32), self.numbers.gates.dag.size());
        let mut ticks = 1;
        if term.index() < self.ground.lines[self.lines_done].terms_end {
            ticks += self.terms.operands(term).len();
            let encoded = self.encode(term)?;
            self.encoded.push(encoded);
        } else {
            self.state_line()?;
        }
        if self.numbers.gates.is_full(self.constraints.len() as u64) {
            return Err(Snag::too_many_nodes());
        }
        self.lines_done += usize::from(self.encoded.len() == term.index());
        Ok(8 * (ticks + self.numbers.gates.dag.size() - size) as u64)
    }

    pub fn take_formula(&mut self) -> Formula {
        if self.constraints.is_empty() {
            self.constraints.push(Constraint {
                root: self.numbers.gates.constant(true),
                weight: None,
                span: 0..0,
            });
            self.ground.origins.list.push(Origin { choice: None, purpose: Purpose::Background });
        }
        let (dag, constraints) =
            (core::mem::take(&mut self.numbers.gates.dag), core::mem::take(&mut self.constraints));
        Formula { dag, definitions: Vec::new(), constraints }
    }

    fn formula(&self, term: Term) -> NodeId {
        let Encoded::Formula(node) = self.encoded[term.index()] else {
            unreachable!("the grounder has checked its sort")
        };
        node
    }

    fn encode(&mut self, term: Term) -> Result<Encoded, Snag> {
        let (operation, operands, facts) =
            (self.terms.operation(term), self.terms.operands(term), self.terms.facts(term));
        let formulas = || Vec::from_iter(operands.iter().map(|&operand| self.formula(operand)));
        let node = match operation {
            Operation::Unknown(unknown) => return Ok(self.unknown(unknown as usize)),
            _ if self.wants[term.index()] == [false; 2] => return Ok(Encoded::Unused),
            Operation::Constant if facts.sort == Sort::Formula => {
                self.numbers.gates.constant(facts.low == 1)
            }
            Operation::Constant => return Ok(self.keep(Number::constant(facts.low))),
            Operation::Not | Operation::All | Operation::Any | Operation::Xor => {
                let (nodes, gates) = (formulas(), &mut self.numbers.gates);
                match operation {
                    Operation::Not => gates.not(nodes[0]),
                    Operation::All => gates.all(&nodes),
                    Operation::Any => gates.any(&nodes),
                    _ => gates.xor(nodes[0], nodes[1]),
                }
            }
            _ => return self.encode_numeric(term),
        };
        Ok(Encoded::Formula(node))
    }

    fn encode_numeric(&mut self, term: Term) -> Result<Encoded, Snag> {
        let (operation, operands) = (self.terms.operation(term), self.terms.operands(term));
        let is_select = operation == Operation::Select;
        let conditions: Vec<_> = operands
            .iter()
            .step_by(2)
            .filter(|_| is_select)
            .map(|&own| self.formula(own))
            .collect();
        let values = operands.iter().skip(is_select.into()).step_by(1 + usize::from(is_select));
        let values: Vec<_> = values
            .map(|own| number_of(self.encoded[own.index()], &self.results, &self.numbers))
            .collect();
        let (inputs, numbers) =
            (Vec::from_iter(values.iter().map(|own| &**own)), &mut self.numbers);
        let number = match operation {
            Operation::Sum => numbers.sum(inputs),
            Operation::Abs => numbers.abs(inputs[0]),
            Operation::Min | Operation::Max => numbers.extreme(operation, &inputs),
            Operation::Select => numbers.select(conditions.into_iter().zip(inputs).collect()),
            Operation::Product | Operation::Quotient | Operation::Remainder => {
                numbers.operation(operation, inputs[0], inputs[1])
            }
            _ => {
                return Ok(Encoded::Formula(match operation {
                    Operation::Distinct => {
                        numbers.distinct(&inputs).ok_or_else(Snag::too_many_nodes)?
                    }
                    Operation::Is => numbers.is(inputs[0], inputs[1].constant),
                    Operation::AtMost => {
                        numbers.is_at_most(&numbers.difference(inputs[0], inputs[1]), 0)
                    }
                    _ => numbers.are_equal(inputs[0], inputs[1], self.wants[term.index()]),
                }));
            }
        };
        Ok(self.keep(number))
    }

    fn keep(&mut self, number: Number) -> Encoded {
        self.results.push(number);
        Encoded::Number(self.results.len() as u32 - 1)
    }

    fn unknown(&mut self, unknown: usize) -> Encoded {
        let position = self.ground.unknowns.array_of(unknown);
        let (array, numbers) = (&self.ground.unknowns.arrays[position], &mut self.numbers);
        let nodes: Vec<_> =
            array.variables(unknown).map(|var| numbers.gates.variable(var)).collect();
        let number = match (&array.spelling, &self.ground.domains[position]) {
            (_, Domain::Listed(codes)) => {
                numbers
                    .lemmas
                    .extend([numbers.gates.any(&nodes), numbers.gates.at_most_one(&nodes)]);
                numbers.of_cases(codes.iter().copied().zip(nodes).collect())
            }
            (&Spelling::Binary { base, .. }, &Domain::Interval(low, high)) => {
                let number = numbers.of_bits(base.into(), &nodes);
                let ends = [
                    numbers.is_at_most(&number.scaled(-1), -low),
                    numbers.is_at_most(&number, high),
                ];
                numbers.lemmas.extend(ends);
                number.within((low, high))
            }
            _ => return Encoded::Formula(nodes[0]),
        };
        self.keep(number)
    }

    fn state_line(&mut self) -> Result<(), Snag> {
        let Line { demand, ref span, choice, .. } = self.ground.lines[self.lines_done];
        let line = |root, weight| Constraint { root, weight, span: span.clone() };
        let mut stated = Vec::new();
        match demand {
            Demand::Declare => {}
            Demand::Require(root, weight) => stated.push(line(self.formula(root), weight)),
            Demand::Conclude(root) => self.conclusion = Some(line(self.formula(root), None)),
            Demand::Minimise(value) | Demand::Maximise(value) => {
                let maximises = matches!(demand, Demand::Maximise(_));
                let (sign, numbers) = (if maximises { -1 } else { 1 }, &mut self.numbers);
                let cost =
                    number_of(self.encoded[value.index()], &self.results, numbers).scaled(sign);
                let cost = numbers.for_objective(cost);
                self.objective = Some(Objective { maximises, ideal: sign * numbers.floor(&cost) });
                for &part in &cost.parts {
                    for level in 1..numbers.levels(part) {
                        let weight = u64::try_from(
                            numbers.height(part, level) - numbers.height(part, level - 1),
                        );
                        let weight = weight.map_err(|_| {
                            Snag::limit("a step of this objective goes past the limit of 2^64")
                        })?;
                        let reaches = numbers.reaches(part, level);
                        stated.push(line(numbers.gates.not(reaches), Some(weight)));
                    }
                }
            }
        }
        let background = self.numbers.gates.all(&core::mem::take(&mut self.numbers.lemmas));
        let background =
            (self.numbers.gates.value(background) != Some(true)).then(|| line(background, None));
        let purpose = if matches!(demand, Demand::Require(..)) {
            Purpose::Stated
        } else {
            Purpose::Objective
        };
        let background = background.map(|own| (own, Purpose::Background));
        for (constraint, purpose) in
            background.into_iter().chain(stated.into_iter().map(|own| (own, purpose)))
        {
            self.constraints.push(constraint);
            self.ground.origins.list.push(Origin { choice, purpose });
        }
        Ok(())
    }
}

fn number_of<'a>(encoded: Encoded, results: &'a [Number], numbers: &Numbers) -> Cow<'a, Number> {
    match encoded {
        Encoded::Number(position) => Cow::Borrowed(&results[position as usize]),
        Encoded::Formula(node) => Cow::Owned(numbers.of_flags(0, [(node, 1)])),
        Encoded::Unused => unreachable!("what is used has been encoded"),
    }
}
