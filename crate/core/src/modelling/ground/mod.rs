//! Grounding: runs a model's loops and works out its data, which leaves terms over the unknowns.

mod algebra;
mod code;
mod datum;
mod declarations;
mod figures;
mod gathering;
mod indexing;
mod machine;
mod possible;
mod sieve;

use alloc::{string::String, vec, vec::Vec};

use hashbrown::HashTable;

use self::{algebra::Algebra, datum::Datum};
pub(super) use self::{algebra::Domain, machine::Machine};
use super::{
    flaw::Snag,
    terms::{Operation, Term},
};
use crate::formula::{
    Names,
    model::{
        Figure, Spelling, Unknowns, Value,
        origins::{Choice, Origins},
        syntax::{Action, Program, Span, Statement},
    },
};

#[derive(Clone, Copy)]
pub(super) enum Demand {
    /// That the unknowns declared here have proper values.
    Declare,
    /// With its weight, if it is soft.
    Require(Term, Option<u64>),
    Conclude(Term),
    Minimise(Term),
    Maximise(Term),
}

pub(super) struct Line {
    pub demand: Demand,
    pub span: Span,
    pub choice: Option<u32>,
    /// How many terms there were once it was made.
    pub terms_end: usize,
}

/// A model with its loops run.
#[derive(Default)]
pub(super) struct Ground {
    pub lines: Vec<Line>,
    /// Of the Boolean variables.
    pub names: Names,
    pub unknowns: Unknowns,
    /// For each array of the unknowns: the codes of its values, in the order of its spelling.
    pub domains: Vec<Domain>,
    pub origins: Origins,
    pub figures: Vec<Figure>,
    pub givens: Vec<(u32, Value)>,
    /// What the reader should be told, and where.
    pub warnings: Vec<(Span, String)>,
    /// For each array: its slot, and its index sets.
    shapes: Vec<(usize, Vec<Datum>)>,
    labelled: HashTable<(Datum, u32)>,
    has_soft: bool,
    has_objective: bool,
    has_show: bool,
}

impl Ground {
    fn add(
        &mut self,
        demand: Demand,
        span: Span,
        choice: Option<u32>,
        algebra: &Algebra,
    ) -> Result<(), Snag> {
        let is_objective = matches!(demand, Demand::Minimise(_) | Demand::Maximise(_));
        if is_objective && self.has_objective {
            return Err(Snag::new("a model has one objective; to weigh two, add them up"));
        }
        self.has_objective |= is_objective;
        self.has_soft |= matches!(demand, Demand::Require(_, Some(_)));
        if self.has_objective && self.has_soft {
            return Err(Snag::new(
                "a model has an objective or soft constraints, not both; a Boolean counts as 0 or 1, so add each wish to the objective",
            ));
        }
        self.lines.push(Line { demand, span, choice, terms_end: algebra.terms.count() });
        Ok(())
    }

    /// Keeps a loop variable's value, for the constraints that are made under it.
    fn record(&mut self, outer: Option<u32>, slot: usize, value: &Datum, algebra: &Algebra) -> u32 {
        let Origins { choices, labels, .. } = &mut self.origins;
        let is_same = |(known, _): &(Datum, u32)| {
            core::mem::discriminant(known) == core::mem::discriminant(value) && known.is_same(value)
        };
        let label = self
            .labelled
            .find(value.fingerprint(), is_same)
            .map(|&(_, label)| label)
            .unwrap_or_else(|| {
                labels.push(algebra.label(value));
                let label = labels.len() as u32 - 1;
                if !value.is_open() && !value.is_collection() {
                    self.labelled.insert_unique(
                        value.fingerprint(),
                        (value.clone(), label),
                        |(own, _)| own.fingerprint(),
                    );
                }
                label
            });
        choices.push(Choice { outer, slot: slot as u32, label });
        choices.len() as u32 - 1
    }

    fn carry_out(
        &mut self,
        Statement { span, action }: &Statement,
        mut operands: Vec<Datum>,
        algebra: &mut Algebra,
        slots: &mut [Datum],
        program: &Program,
    ) -> Result<(), Snag> {
        let demand = match action {
            Action::Rule(_) => return Ok(()),
            Action::Param { array, .. } => {
                slots[array.name.slot] = declarations::table(operands, algebra)?;
                return Ok(());
            }
            Action::Let { name, .. } => {
                slots[name.slot] = operands.remove(0);
                return Ok(());
            }
            Action::ShowGrid { .. } | Action::ShowGraph { .. } => {
                return self.show(action, &operands, algebra, slots, program);
            }
            Action::Var { arrays, domain } => {
                self.declare((arrays, domain.as_ref()), span, &operands, algebra, slots)?;
                Demand::Declare
            }
            Action::Conclusion(_) => {
                Demand::Conclude(algebra.formula(&operands[0]).map_err(|snag| snag.at(0))?)
            }
            Action::Objective { maximises, .. } => {
                let value = algebra.numeric(&operands[0]).map_err(|snag| snag.at(0))?;
                let defined = algebra.terms.facts(value).defined;
                if defined != Term::TRUE {
                    self.add(Demand::Require(defined, None), span.clone(), None, algebra)?;
                }
                if *maximises { Demand::Maximise(value) } else { Demand::Minimise(value) }
            }
        };
        self.add(demand, span.clone(), None, algebra)
    }

    fn finish(&mut self, algebra: &mut Algebra, slots: &[Datum], program: &Program) {
        if !self.has_show {
            self.show_by_default(algebra, slots, program);
        }
        self.domains = algebra.domains.drain(..).map(|(_, domain)| domain).collect();
        self.find_givens(algebra);
    }

    /// `x = 5`, `p` and `!p`, alone or joined by "and".
    fn find_givens(&mut self, Algebra { terms, .. }: &Algebra) {
        let hard = |line: &Line| {
            if let Demand::Require(root, None) = line.demand { Some((root, true)) } else { None }
        };
        let (mut pending, mut is_seen) =
            (Vec::from_iter(self.lines.iter().filter_map(hard)), vec![[false; 2]; terms.count()]);
        while let Some((term, holds)) = pending.pop() {
            let operands = terms.operands(term);
            match (terms.operation(term), holds) {
                _ if core::mem::replace(&mut is_seen[term.index()][usize::from(holds)], true) => {}
                (Operation::Unknown(unknown), _) => {
                    self.givens.push((unknown, Value::Truth(holds)))
                }
                (Operation::Not, _) => pending.push((operands[0], !holds)),
                (Operation::All, true) | (Operation::Any, false) => {
                    pending.extend(operands.iter().map(|&own| (own, holds)))
                }
                (Operation::Equal | Operation::Is, true) => {
                    for [side, other] in [[operands[0], operands[1]], [operands[1], operands[0]]] {
                        if let (Operation::Unknown(unknown), Operation::Constant) =
                            (terms.operation(side), terms.operation(other))
                        {
                            let value = self.value_of(unknown as usize, terms.facts(other).low);
                            self.givens.extend(value.map(|value| (unknown, value)));
                        }
                    }
                }
                _ => {}
            }
        }
        self.givens.sort_by_key(|&(unknown, _)| unknown);
        self.givens.dedup_by_key(|(unknown, _)| *unknown);
    }

    fn value_of(&self, unknown: usize, code: i128) -> Option<Value> {
        let array = self.unknowns.array_of(unknown);
        match (&self.unknowns.arrays[array].spelling, &self.domains[array]) {
            (Spelling::Truth, _) => (0..=1).contains(&code).then_some(Value::Truth(code == 1)),
            (Spelling::Listed(values), Domain::Listed(codes)) => {
                Some(values[codes.iter().position(|&own| own == code)?].clone())
            }
            _ => i64::try_from(code).ok().map(Value::Number),
        }
    }
}
