//! The operators of the language. On data they are worked out; on anything else they make a term.

use alloc::{format, rc::Rc, string::String, vec, vec::Vec};
use core::cmp::Ordering;

use hashbrown::HashMap;

use super::{
    super::{
        flaw::Snag,
        terms::{Operation, Sort, Term, Terms, computed},
    },
    datum::Datum,
};
use crate::formula::{
    limits::{MAX_LOOP_STEPS, MAX_MODEL_NUMBER},
    model::syntax::{Comparison, Factor, Unary},
};

const FIRST_SYMBOL: i128 = 1 << 104;
const FIRST_TEXT: i128 = FIRST_SYMBOL + (1 << 32);
/// Of an unknown's values and of a range's ends: JavaScript holds these exactly.
pub(super) const MAX_VALUE: i128 = (1 << 53) - 1;

/// The codes that an unknown can have.
pub(in crate::modelling) enum Domain {
    Interval(i128, i128),
    Listed(Vec<i128>),
}

pub(super) struct Algebra {
    pub terms: Terms,
    pub symbols: Vec<String>,
    /// For each declaration: the end of its unknowns, and their domain.
    pub domains: Vec<(usize, Domain)>,
    /// Loop steps so far, and the members that operators have gone through.
    pub steps: u64,
    texts: Vec<Rc<[char]>>,
    text_codes: HashMap<Rc<[char]>, i128>,
}

impl Algebra {
    pub fn new(symbols: Vec<String>) -> Self {
        Self {
            terms: Terms::new(),
            symbols,
            domains: Vec::new(),
            steps: 0,
            texts: Vec::new(),
            text_codes: HashMap::new(),
        }
    }

    pub fn spend(&mut self, steps: u64) -> Result<(), Snag> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_LOOP_STEPS { Err(Snag::too_many_steps()) } else { Ok(()) }
    }

    pub fn label(&self, datum: &Datum) -> String {
        datum.label(&self.symbols)
    }

    /// `None` for what has members.
    pub fn sort(&self, datum: &Datum) -> Option<Sort> {
        match datum {
            Datum::Truth(_) => Some(Sort::Formula),
            Datum::Number(_) => Some(Sort::Number),
            Datum::Symbol(_) => Some(Sort::Symbol),
            Datum::Text(_) => Some(Sort::Mixed),
            Datum::Open(term) => Some(self.terms.facts(*term).sort),
            _ => None,
        }
    }

    /// For data that has a sort.
    pub fn code(&mut self, datum: &Datum) -> i128 {
        match datum {
            Datum::Symbol(symbol) => FIRST_SYMBOL + *symbol as i128,
            Datum::Text(text) => *self.text_codes.entry(Rc::clone(text)).or_insert_with(|| {
                self.texts.push(Rc::clone(text));
                FIRST_TEXT + self.texts.len() as i128 - 1
            }),
            _ => datum.number().expect("it is data"),
        }
    }

    pub fn decoded(&self, code: i128) -> Option<Datum> {
        match code {
            ..FIRST_SYMBOL => Some(Datum::Number(code)),
            FIRST_SYMBOL..FIRST_TEXT => usize::try_from(code - FIRST_SYMBOL)
                .ok()
                .filter(|&own| own < self.symbols.len())
                .map(Datum::Symbol),
            _ => self.texts.get(usize::try_from(code - FIRST_TEXT).ok()?).cloned().map(Datum::Text),
        }
    }

    /// For what has a sort.
    pub fn term(&mut self, datum: &Datum) -> Term {
        match *datum {
            Datum::Open(term) => term,
            Datum::Truth(truth) => Term::truth(truth),
            _ => {
                let (code, sort) = (self.code(datum), self.sort(datum).expect("it has a sort"));
                self.terms.constant(code, sort)
            }
        }
    }

    /// `datum` is not what is `wanted`.
    pub fn misfit(&self, datum: &Datum, wanted: &str) -> Snag {
        let (what, repair) = match (datum, self.sort(datum)) {
            (Datum::List(_), _) => {
                let repair = format!("; it takes {}", super::indexing::indices(self.arity(datum)));
                ("a list".into(), repair)
            }
            (Datum::Tuple(_), _) => ("a tuple".into(), String::new()),
            (_, None) => ("a set".into(), "; to test for a member, write e in S".into()),
            (_, Some(Sort::Number)) if wanted == "a formula" => (
                "a number".into(),
                "; compare it, as in {it} > 0. For \"not\", \"and\" and \"or\" write !, & and |"
                    .into(),
            ),
            (Datum::Open(_), Some(sort)) if !sort.is_numeric() => {
                ("an unknown that need not be a number".into(), "; compare it with = or in".into())
            }
            (Datum::Open(_), _) => ("an unknown".into(), String::new()),
            (Datum::Symbol(_), _) => (format!("the symbol {}", self.label(datum)), String::new()),
            _ => (self.label(datum), String::new()),
        };
        Snag::new(format!("\"{{it}}\" is {what}{{with}}, where {wanted} is needed{repair}"))
    }

    pub fn formula(&mut self, datum: &Datum) -> Result<Term, Snag> {
        if self.sort(datum) == Some(Sort::Formula) {
            Ok(self.term(datum))
        } else {
            Err(self.misfit(datum, "a formula"))
        }
    }

    pub fn numeric(&mut self, datum: &Datum) -> Result<Term, Snag> {
        if self.sort(datum).is_some_and(Sort::is_numeric) {
            Ok(self.term(datum))
        } else {
            Err(self.misfit(datum, "a number"))
        }
    }

    pub fn known_number(&self, datum: &Datum) -> Result<i128, Snag> {
        datum.number().ok_or_else(|| self.misfit(datum, "a number that is data"))
    }

    pub fn range(&self, low: &Datum, high: &Datum) -> Result<Datum, Snag> {
        let end = |datum, operand| self.known_number(datum).map_err(|snag| snag.at(operand));
        let (low, high) = (end(low, 0)?, end(high, 1)?);
        if low.abs().max(high.abs()) > MAX_VALUE {
            return Err(Snag::limit("the ends of a range must lie within ±2^53{with}"));
        }
        Ok(Datum::Range(low as i64, (high - low + 1).max(0) as u64))
    }

    pub fn unary(&mut self, operator: Unary, operand: &Datum) -> Result<Datum, Snag> {
        match (operator, operand.number()) {
            (Unary::Not, _) => {
                let formula = self.formula(operand)?;
                Ok(truth_of(self.terms.being(formula, false)))
            }
            (Unary::Size, _) => operand
                .size()
                .map(|size| Datum::Number(size.into()))
                .ok_or_else(|| self.misfit(operand, "a set or a list")),
            (Unary::Negate, Some(number)) => Ok(Datum::Number(-number)),
            (Unary::Abs, Some(number)) => Ok(Datum::Number(number.abs())),
            (Unary::Negate, None) => self.factor(Factor::Times, operand, &Datum::Number(-1)),
            (Unary::Abs, None) => {
                let term = self.numeric(operand)?;
                self.terms.arithmetic(Operation::Abs, &[term]).map(Datum::Open)
            }
        }
    }

    pub fn factor(&mut self, factor: Factor, left: &Datum, right: &Datum) -> Result<Datum, Snag> {
        let operation = match factor {
            Factor::Times => Operation::Product,
            _ if right.number() == Some(0) => {
                return Err(Snag::new("this divides by 0{with}").at(1));
            }
            Factor::Div => Operation::Quotient,
            Factor::Mod => Operation::Remainder,
        };
        if let (Some(left), Some(right)) = (left.number(), right.number()) {
            return checked(computed(operation, left, right));
        }
        let left = self.numeric(left).map_err(|snag| snag.at(0))?;
        let right = self.numeric(right).map_err(|snag| snag.at(1))?;
        self.terms.arithmetic(operation, &[left, right]).map(Datum::Open)
    }

    pub fn compare(
        &mut self,
        comparison: Comparison,
        left: &Datum,
        right: &Datum,
    ) -> Result<Term, Snag> {
        if let (Datum::Number(left), Datum::Number(right)) = (left, right) {
            return Ok(Term::truth(accepts(comparison, left.cmp(right))));
        }
        let (raw, holds) = match comparison {
            Comparison::Equal => (self.equal(left, right, Operation::Equal)?, true),
            Comparison::Unequal => (self.equal(left, right, Operation::Equal)?, false),
            Comparison::AtMost => (self.at_most([left, right], 0)?, true),
            Comparison::Greater => (self.at_most([left, right], 0)?, false),
            Comparison::AtLeast => (self.at_most([right, left], 1)?, true),
            Comparison::Less => (self.at_most([right, left], 1)?, false),
        };
        let formula = self.terms.being(raw, holds);
        Ok(self.where_defined(formula, [left, right]))
    }

    pub fn where_defined<'a>(
        &mut self,
        formula: Term,
        sides: impl IntoIterator<Item = &'a Datum>,
    ) -> Term {
        let parts = sides.into_iter().filter(|side| side.is_open()).flat_map(Datum::flattened);
        let open: Vec<_> = parts
            .filter_map(|part| if let Datum::Open(term) = part { Some(term) } else { None })
            .collect();
        self.terms.where_defined(formula, &open)
    }

    /// Whether or not the sides are defined. `relation` is `Equal`, or `Is` for data on the right.
    pub fn equal(
        &mut self,
        left: &Datum,
        right: &Datum,
        relation: Operation,
    ) -> Result<Term, Snag> {
        let is_row = |text: &Datum, other: &Datum| {
            matches!(text, Datum::Text(text) if text.len() > 1)
                && self.sort(other).is_some_and(Sort::is_numeric)
        };
        match (left, right) {
            (Datum::List(_), _) => Err(self.misfit(left, "one value").at(0)),
            (_, Datum::List(_)) => Err(self.misfit(right, "one value").at(1)),
            _ if is_row(left, right) || is_row(right, left) => {
                let snag = Snag::new(
                    "\"{it}\" is a row of characters{with}, where one value is needed; it takes 1 more index",
                );
                Err(snag.at(usize::from(is_row(right, left))))
            }
            (Datum::Tuple(a), Datum::Tuple(b)) if a.items.len() == b.items.len() => {
                self.spend(a.items.len() as u64)?;
                let parts = a.items.iter().zip(&b.items).map(|(a, b)| self.equal(a, b, relation));
                let parts = parts.collect::<Result<_, _>>()?;
                Ok(self.terms.all(parts))
            }
            _ if left.is_collection() && right.is_collection() => {
                self.spend(left.size().unwrap_or(0).saturating_add(right.size().unwrap_or(0)))?;
                Ok(Term::truth(left.clone().comparable()?.is_same(&right.clone().comparable()?)))
            }
            _ if left.is_collection() => Err(self.misfit(left, "one value").at(0)),
            _ if right.is_collection() => Err(self.misfit(right, "one value").at(1)),
            (Datum::Tuple(_), _) | (_, Datum::Tuple(_)) => Ok(Term::FALSE),
            _ if !left.is_open() && !right.is_open() => Ok(Term::truth(left.is_same(right))),
            _ => {
                let sides = [self.term(left), self.term(right)];
                Ok(self
                    .terms
                    .relation(if right.is_open() { Operation::Equal } else { relation }, &sides))
            }
        }
    }

    /// Numbers by size, symbols in the order in which they first stand, and tuples as in a dictionary.
    /// `first` is the operand that the first side is.
    fn at_most(&mut self, sides: [&Datum; 2], first: usize) -> Result<Term, Snag> {
        if let [Datum::Tuple(a), Datum::Tuple(b)] = sides {
            self.spend(a.items.len() as u64)?;
            let mut rest = Term::truth(a.items.len() <= b.items.len());
            for (a, b) in a.items.iter().zip(&b.items).rev() {
                let (is_at_most, is_at_least) =
                    (self.at_most([a, b], first)?, self.at_most([b, a], 1 - first)?);
                let is_less = self.terms.being(is_at_least, false);
                let decides = self.terms.junction(Operation::Any, vec![is_less, rest]);
                rest = self.terms.all(vec![is_at_most, decides]);
            }
            return Ok(rest);
        }
        if sides.iter().any(|side| self.sort(side) != Some(Sort::Symbol))
            && let Some(odd) =
                sides.iter().position(|side| !self.sort(side).is_some_and(Sort::is_numeric))
        {
            return Err(self.misfit(sides[odd], "a number").at(odd ^ first));
        }
        if sides.iter().any(|side| side.is_open()) {
            let terms = sides.map(|side| self.term(side));
            return Ok(self.terms.relation(Operation::AtMost, &terms));
        }
        Ok(Term::truth(self.code(sides[0]) <= self.code(sides[1])))
    }

    /// `element in low..high`, where the ends may be unknowns too.
    pub fn between(&mut self, [element, low, high]: [&Datum; 3]) -> Result<Term, Snag> {
        if let (Some(element), Some(low), Some(high)) =
            (element.number(), low.number(), high.number())
        {
            return Ok(Term::truth(low <= element && element <= high));
        }
        let low = self.numeric(low).map_err(|snag| snag.at(1))?;
        let high = self.numeric(high).map_err(|snag| snag.at(2))?;
        let element = match element {
            Datum::List(_) => return Err(self.misfit(element, "one value").at(0)),
            Datum::Open(_) | Datum::Number(_) | Datum::Truth(_) => self.term(element),
            _ => return Ok(Term::FALSE),
        };
        let sides = [[low, element], [element, high]]
            .map(|pair| self.terms.relation(Operation::AtMost, &pair));
        let both = self.terms.all(sides.into());
        Ok(self.terms.where_defined(both, &[element, low, high]))
    }

    pub fn member(&mut self, element: &Datum, collection: &Datum) -> Result<Term, Snag> {
        let size = match collection {
            &Datum::Range(first, size) => {
                let ends = [0, i128::from(size) - 1]
                    .map(|offset| Datum::Number(i128::from(first) + offset));
                return self.between([element, &ends[0], &ends[1]]);
            }
            Datum::Set(_) if !element.is_open() && !matches!(element, Datum::List(_)) => {
                return Ok(Term::truth(
                    collection.position(&element.clone().comparable()?).is_some(),
                ));
            }
            _ => collection.size().ok_or_else(|| self.misfit(collection, "a set").at(1))?,
        };
        self.spend(size)?;
        let mut cases = Vec::new();
        for member in (0..size).map(|position| collection.member(position)) {
            let is_it = self.equal(element, &member, Operation::Is)?;
            cases.push(self.where_defined(is_it, [element, &member]));
        }
        Ok(self.terms.junction(Operation::Any, cases))
    }

    /// The value of the one case whose condition holds. There is at least one case.
    pub fn choose(&mut self, cases: &[(Term, Datum)]) -> Result<Datum, Snag> {
        self.spend(cases.len() as u64)?;
        if let Datum::Tuple(first) = &cases[0].1 {
            let part = |at: usize| {
                let of_case = |(condition, value): &(Term, Datum)| match value {
                    Datum::Tuple(own) if own.items.len() == first.items.len() => {
                        Ok((*condition, own.items[at].clone()))
                    }
                    _ => Err(Snag::new(
                        "an unknown chooses between values of different shapes{with}",
                    )),
                };
                self.choose(&cases.iter().map(of_case).collect::<Result<Vec<_>, _>>()?)
            };
            return Datum::tuple((0..first.items.len()).map(part).collect::<Result<_, _>>()?);
        }
        let mut terms = Vec::new();
        for (condition, value) in cases {
            if self.sort(value).is_none() {
                let message = "an unknown chooses between lists or sets{with}, but can only choose one value; is an index missing?";
                return Err(Snag::new(message));
            }
            terms.push([*condition, self.term(value)]);
        }
        Ok(truth_of(self.terms.select(&terms)))
    }
}

/// A constant formula as data, and any other term as it is.
pub(super) fn truth_of(term: Term) -> Datum {
    if term <= Term::TRUE { Datum::Truth(term == Term::TRUE) } else { Datum::Open(term) }
}

pub(super) fn checked(number: i128) -> Result<Datum, Snag> {
    let fits = (-MAX_MODEL_NUMBER..=MAX_MODEL_NUMBER).contains(&number);
    if fits { Ok(Datum::Number(number)) } else { Err(Snag::number_too_large()) }
}

pub(super) fn accepts(comparison: Comparison, order: Ordering) -> bool {
    match comparison {
        Comparison::Equal => order.is_eq(),
        Comparison::Unequal => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::AtMost => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::AtLeast => order.is_ge(),
    }
}
