//! Works out a model's expressions by walking them. `None` is for what the grounder would have refused.

use alloc::{collections::BTreeSet, vec::Vec};
use core::cmp::Ordering;

use super::thing::Thing;
use crate::formula::model::syntax::{
    Clause, Comparison, Expr, Factor, Gather, Item, Kind, Pattern, Unary,
};

pub(super) struct Evaluator {
    pub slots: Vec<Thing>,
}

type Body<'a> = &'a mut dyn FnMut(&mut Evaluator) -> Option<()>;

impl Evaluator {
    pub fn holds(&mut self, formula: &Expr) -> Option<bool> {
        if let Kind::Compare(comparisons, sides) = &formula.kind
            && let [left, right] = &sides[..]
            && let (Some(left), Some(right)) = (self.small(left), self.small(right))
        {
            return Some(accepts(comparisons[0], left.cmp(&right)));
        }
        Some(self.value(formula)? == true.into())
    }

    /// A short cut for sums of small numbers, which is what the tests of long loops are.
    fn small(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            Kind::Number(number) => (*number).try_into().ok(),
            Kind::Slot(slot) => {
                if let Thing::Number(number) = self.slots[*slot] {
                    number.try_into().ok()
                } else {
                    None
                }
            }
            Kind::Unary(Unary::Negate, operand) => self.small(operand)?.checked_neg(),
            Kind::Gather(Gather::Sum, items) => items.iter().try_fold(0_i64, |sum, item| {
                sum.checked_add(item.clauses.is_empty().then(|| self.small(&item.value))??)
            }),
            _ => None,
        }
    }

    pub fn values(&mut self, exprs: &[Expr]) -> Option<Vec<Thing>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    pub fn value(&mut self, expr: &Expr) -> Option<Thing> {
        Some(match &expr.kind {
            Kind::Number(number) => Thing::Number(*number),
            Kind::Truth(truth) => Thing::from(*truth),
            Kind::Text(text) => Thing::text(&Vec::from_iter(text.chars())),
            Kind::Symbol(symbol) => Thing::Symbol(*symbol),
            Kind::Slot(slot) => self.slots[*slot].clone(),
            Kind::Name(_) | Kind::Mistake(_) => return None,
            Kind::Index(parts) => self.entry(parts)?,
            Kind::Tuple(parts) => {
                Thing::Tuple(self.values(parts)?.into_iter().map(Thing::listed).collect())
            }
            Kind::Unary(operator, operand) => match (operator, self.value(operand)?) {
                (Unary::Size, collection) => Thing::Number(collection.size()?),
                (Unary::Not, truth) => (truth != true.into()).into(),
                (Unary::Negate, Thing::Number(number)) => Thing::Number(-number),
                (Unary::Abs, Thing::Number(number)) => Thing::Number(number.abs()),
                _ => Thing::Undefined,
            },
            Kind::Range(ends) => match self.values(&**ends)?[..] {
                [Thing::Number(first), Thing::Number(last)] => {
                    Thing::Range(first.try_into().ok()?, last.try_into().ok()?)
                }
                _ => return None,
            },
            Kind::Member(sides) => self.is_member(sides)?.into(),
            Kind::Product(first, rest) => {
                let first = self.value(first)?;
                rest.iter().try_fold(first, |left, (factor, right)| {
                    product(left, *factor, self.value(right)?)
                })?
            }
            Kind::Compare(comparisons, sides) => {
                let (mut left, mut holds) = (self.value(&sides[0])?, true);
                for (&comparison, right) in comparisons.iter().zip(&sides[1..]) {
                    let right = self.value(right)?;
                    holds &= compares(left, comparison, right.clone());
                    left = right;
                }
                holds.into()
            }
            Kind::If(parts) => {
                let branch = if self.holds(&parts[0])? { &parts[1] } else { &parts[2] };
                self.value(branch)?
            }
            Kind::Gather(gather, items) => self.gathered(*gather, items)?,
        })
    }

    fn entry(&mut self, parts: &[Expr]) -> Option<Thing> {
        let (mut entry, mut keys) = (self.value(&parts[0])?, self.values(&parts[1..])?);
        if keys.iter().any(|key| matches!(key, Thing::Tuple(_))) {
            keys = keys.iter().flat_map(Thing::parts).collect();
        }
        let mut keys = keys.into_iter();
        while keys.len() > 0 {
            entry = entry.entry(&mut keys)?;
        }
        Some(entry)
    }

    fn is_member(&mut self, [element, collection]: &[Expr; 2]) -> Option<bool> {
        let element = self.value(element)?.listed();
        if let Kind::Range(ends) = &collection.kind {
            let (low, high) = (self.value(&ends[0])?, self.value(&ends[1])?);
            return Some(
                matches!((low, element, high), (Thing::Number(low), Thing::Number(own), Thing::Number(high)) if low <= own && own <= high),
            );
        }
        Some(self.value(collection)?.position(&element).is_some() && element.is_defined())
    }

    fn gathered(&mut self, gather: Gather, items: &[Item]) -> Option<Thing> {
        let mut tally = Tally { gather, count: 0, result: None, kept: Vec::new() };
        for item in items {
            if item.clauses.is_empty() {
                tally.add(self.value(&item.value)?, item.spreads)?;
            } else {
                self.each_choice(&item.clauses, &mut |own| {
                    tally.add(own.value(&item.value)?, false)
                })?;
            }
            if matches!(gather, Gather::All | Gather::Any) && tally.count > 0 {
                break;
            }
        }
        Some(match gather {
            Gather::All => (tally.count == 0).into(),
            Gather::Any => (tally.count > 0).into(),
            Gather::Parity => (tally.count % 2 == 1).into(),
            Gather::Count => Thing::Number(tally.count),
            Gather::Sum => tally.result.unwrap_or(Thing::Number(0)),
            Gather::Min | Gather::Max => tally.result?,
            Gather::Distinct => {
                let differ = BTreeSet::from_iter(&tally.kept).len() == tally.kept.len();
                (differ && tally.kept.iter().all(Thing::is_defined)).into()
            }
            Gather::Set => Thing::set(tally.kept),
            Gather::List => Thing::list(tally.kept),
        })
    }

    pub fn each_choice(&mut self, clauses: &[Clause], body: Body<'_>) -> Option<()> {
        match clauses {
            [] => body(self),
            [Clause::Where(test), rest @ ..] => {
                if self.holds(test)? {
                    self.each_choice(rest, body)
                } else {
                    Some(())
                }
            }
            [Clause::Each(patterns, source), rest @ ..] => {
                let source = self.value(source)?;
                self.each_binding(patterns, &source, rest, body)
            }
        }
    }

    fn each_binding(
        &mut self,
        patterns: &[Pattern],
        source: &Thing,
        rest: &[Clause],
        body: Body<'_>,
    ) -> Option<()> {
        let Some((pattern, later)) = patterns.split_first() else {
            return self.each_choice(rest, body);
        };
        if let (Pattern::Name(binder), &Thing::Range(first, last)) = (pattern, source) {
            return (first..=last).try_for_each(|number| {
                self.slots[binder.slot] = Thing::Number(number.into());
                self.each_binding(later, source, rest, body)
            });
        }
        source.members()?.try_for_each(|member| {
            self.bind(pattern, member)?;
            self.each_binding(later, source, rest, body)
        })
    }

    fn bind(&mut self, pattern: &Pattern, value: Thing) -> Option<()> {
        match pattern {
            Pattern::Name(binder) => self.slots[binder.slot] = value,
            Pattern::Tuple(parts, _) => parts
                .iter()
                .zip(value.members()?)
                .try_for_each(|(part, own)| self.bind(part, own))?,
        }
        Some(())
    }
}

struct Tally {
    gather: Gather,
    /// Of the formulas that fail, for `All`; else of those that hold.
    count: i128,
    result: Option<Thing>,
    kept: Vec<Thing>,
}

impl Tally {
    fn add(&mut self, thing: Thing, spreads: bool) -> Option<()> {
        if spreads && thing.is_collection() {
            return thing.members()?.try_for_each(|member| self.add(member, true));
        }
        match self.gather {
            Gather::All => self.count += i128::from(thing != true.into()),
            Gather::Any | Gather::Parity | Gather::Count => {
                self.count += i128::from(thing == true.into())
            }
            Gather::Distinct | Gather::Set | Gather::List => self.kept.push(thing),
            Gather::Sum | Gather::Min | Gather::Max => {
                self.result = Some(match (self.result.take(), thing) {
                    (None, first) => first,
                    (Some(Thing::Undefined), _) | (_, Thing::Undefined) => Thing::Undefined,
                    (Some(least), next) if self.gather == Gather::Min => least.min(next),
                    (Some(most), next) if self.gather == Gather::Max => most.max(next),
                    (Some(Thing::Number(sum)), Thing::Number(next)) => {
                        Thing::Number(sum.checked_add(next)?)
                    }
                    _ => return None,
                });
            }
        }
        Some(())
    }
}

fn product(left: Thing, factor: Factor, right: Thing) -> Option<Thing> {
    let (Thing::Number(left), Thing::Number(right)) = (left, right) else {
        return Some(Thing::Undefined);
    };
    if factor == Factor::Times {
        return left.checked_mul(right).map(Thing::Number);
    } else if right == 0 {
        return Some(Thing::Undefined);
    }
    let quotient = if right > 0 { left.div_euclid(right) } else { (-left).div_euclid(-right) };
    Some(Thing::Number(if factor == Factor::Div { quotient } else { left - quotient * right }))
}

fn compares(left: Thing, comparison: Comparison, right: Thing) -> bool {
    let order = match (left, right) {
        (Thing::Number(left), Thing::Number(right)) => left.cmp(&right),
        (left, right) if left.is_defined() && right.is_defined() => {
            left.listed().cmp(&right.listed())
        }
        _ => return false,
    };
    accepts(comparison, order)
}

fn accepts(comparison: Comparison, order: Ordering) -> bool {
    let accepted: &[Ordering] = match comparison {
        Comparison::Equal => &[Ordering::Equal],
        Comparison::Unequal => &[Ordering::Less, Ordering::Greater],
        Comparison::Less => &[Ordering::Less],
        Comparison::AtMost => &[Ordering::Less, Ordering::Equal],
        Comparison::Greater => &[Ordering::Greater],
        Comparison::AtLeast => &[Ordering::Greater, Ordering::Equal],
    };
    accepted.contains(&order)
}
