//! One value from many, as they come. Data is folded at once, so a long loop over it takes no memory.

use alloc::{vec, vec::Vec};

use super::{
    super::{
        flaw::Snag,
        terms::{Operation, Sort, Term, computed},
    },
    algebra::{Algebra, checked, truth_of},
    datum::{Datum, MAX_MEMBERS, too_many_members},
};
use crate::formula::{
    limits::MAX_GROUND_NODES,
    model::syntax::{Comparison, Gather},
};

pub(super) struct Gathering {
    gather: Gather,
    /// Of the data so far: how many formulas tell against `All` or for the others, or the sum, or the
    /// extreme.
    folded: Option<i128>,
    open: Vec<Term>,
    /// For `Distinct`, `Set` and `List`, and the symbols of `Min` and `Max`.
    kept: Vec<Datum>,
}

impl Gathering {
    pub fn new(gather: Gather) -> Self {
        Self { gather, folded: None, open: Vec::new(), kept: Vec::new() }
    }

    /// An empty one of the same kind.
    pub fn anew(&self) -> Self {
        Self::new(self.gather)
    }

    /// Whether data has settled an `All` or an `Any`.
    pub fn is_settled(&self) -> bool {
        self.folded > Some(0)
    }

    /// Adds the members of a collection, at any depth, or else the value itself.
    pub fn spread(&mut self, datum: Datum, algebra: &mut Algebra) -> Result<(), Snag> {
        let Some(size) = datum.size().filter(|_| datum.is_collection()) else {
            return self.add(datum, algebra);
        };
        algebra.spend(size)?;
        (0..size).try_for_each(|position| self.spread(datum.member(position), algebra))
    }

    pub fn add(&mut self, datum: Datum, algebra: &mut Algebra) -> Result<(), Snag> {
        let operation = self.operation();
        match (self.gather, &datum) {
            (Gather::Sum | Gather::Min | Gather::Max, &Datum::Number(number)) => {
                let folded =
                    self.folded.map_or(number, |before| computed(operation, before, number));
                self.folded = checked(folded)?.number();
            }
            (Gather::Min | Gather::Max, Datum::Symbol(_)) | (Gather::Set | Gather::List, _) => {
                self.kept.push(datum)
            }
            (Gather::Sum | Gather::Min | Gather::Max, &Datum::Truth(truth)) => {
                return self.add(Datum::Number(truth.into()), algebra);
            }
            (Gather::Sum | Gather::Min | Gather::Max, _) => {
                self.open.push(algebra.numeric(&datum)?)
            }
            (Gather::Distinct, Datum::Range(..) | Datum::Set(_) | Datum::List(_)) => {
                return Err(algebra.misfit(&datum, "one value"));
            }
            (Gather::Distinct, _) => self.kept.push(datum),
            (_, &Datum::Truth(truth)) => {
                *self.folded.get_or_insert(0) += i128::from(truth != (self.gather == Gather::All))
            }
            _ => self.open.push(algebra.formula(&datum)?),
        }
        match () {
            _ if self.kept.len() > MAX_MEMBERS => Err(too_many_members()),
            _ if self.open.len() as u64 > MAX_GROUND_NODES => Err(Snag::too_many_nodes()),
            _ => Ok(()),
        }
    }

    fn operation(&self) -> Operation {
        match self.gather {
            Gather::All => Operation::All,
            Gather::Any => Operation::Any,
            Gather::Min => Operation::Min,
            Gather::Max => Operation::Max,
            _ => Operation::Sum,
        }
    }

    pub fn finish(mut self, algebra: &mut Algebra) -> Result<Datum, Snag> {
        let (operation, terms) = (self.operation(), &mut algebra.terms);
        match self.gather {
            Gather::Set => Datum::set(self.kept),
            Gather::List => Datum::list(self.kept, None),
            Gather::Distinct => distinct(&self.kept, algebra).map(truth_of),
            Gather::All | Gather::Any if self.is_settled() => {
                Ok(Datum::Truth(self.gather == Gather::Any))
            }
            Gather::All | Gather::Any => Ok(truth_of(terms.junction(operation, self.open))),
            Gather::Parity => {
                let odd = self
                    .open
                    .into_iter()
                    .reduce(|left, right| terms.relation(Operation::Xor, &[left, right]));
                Ok(truth_of(
                    terms.being(odd.unwrap_or(Term::FALSE), self.folded.unwrap_or(0) % 2 == 0),
                ))
            }
            Gather::Min | Gather::Max if !self.kept.is_empty() => {
                if self.folded.is_some() || !self.open.is_empty() {
                    return Err(Snag::new("symbols and numbers have no order between them{with}"));
                }
                let sign = if self.gather == Gather::Min { 1 } else { -1 };
                Ok(self
                    .kept
                    .into_iter()
                    .min_by_key(|symbol| sign * algebra.code(symbol))
                    .expect("there is one"))
            }
            Gather::Min | Gather::Max if self.folded.is_none() && self.open.is_empty() => {
                Err(Snag::new("\"{it}\" has no value{with}, as there is nothing to choose from"))
            }
            _ if self.open.is_empty() => Ok(Datum::Number(self.folded.unwrap_or(0))),
            _ => {
                self.open.extend(self.folded.map(|number| terms.constant(number, Sort::Number)));
                terms.arithmetic(operation, &self.open).map(Datum::Open)
            }
        }
    }
}

fn distinct(values: &[Datum], algebra: &mut Algebra) -> Result<Term, Snag> {
    if !values.iter().any(Datum::is_open) {
        return Ok(Term::truth(Datum::set(values.to_vec())?.size() == Some(values.len() as u64)));
    }
    if values.iter().all(|value| algebra.sort(value).is_some()) {
        let terms: Vec<_> = values.iter().map(|value| algebra.term(value)).collect();
        let differ = algebra.terms.relation(Operation::Distinct, &terms);
        return Ok(algebra.terms.where_defined(differ, &terms));
    }
    algebra.spend((values.len() as u64).pow(2) / 2)?;
    let mut pairs = vec![algebra.where_defined(Term::TRUE, values)];
    for (position, left) in values.iter().enumerate() {
        for right in &values[..position] {
            pairs.push(algebra.compare(Comparison::Unequal, left, right)?);
        }
        if algebra.terms.count() as u64 > MAX_GROUND_NODES {
            return Err(Snag::too_many_nodes());
        }
    }
    Ok(algebra.terms.all(pairs))
}
