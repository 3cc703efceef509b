//! What is not linear: case by case where the cases are few, and otherwise in bits.

use alloc::{vec, vec::Vec};

use super::{
    super::terms::{Operation, bounds, computed},
    binary::width,
    number::{Cases, Number, Numbers},
};
use crate::formula::NodeId;

/// An operation on two numbers may go through this many pairs of their values.
const MOST_PAIRS: usize = 1_024;
/// A choice among numbers, or their extreme, may go through this many values in all.
const MOST_VALUES: usize = 1 << 20;

impl Numbers {
    /// Its values, unless telling them apart takes too many gates.
    pub fn cases(&mut self, number: &Number) -> Option<Cases> {
        if let [part] = number.parts[..] {
            let levels = 0..self.levels(part);
            return Some(
                levels
                    .map(|level| {
                        (number.constant + self.value(part, level), self.is_at(part, level))
                    })
                    .collect(),
            );
        } else if let Some(known) = self.known_cases.get(number) {
            return known.clone();
        }
        let cases = self.has_few_pairs(number).then(|| {
            let mut sums = Cases::from([(number.constant, self.gates.constant(true))]);
            for &part in &number.parts {
                let mut pairs = Vec::new();
                for level in 0..self.levels(part) {
                    let (value, node) = (self.value(part, level), self.is_at(part, level));
                    pairs.extend(
                        sums.iter()
                            .map(|&(sum, before)| (sum + value, self.gates.all(&[before, node]))),
                    );
                }
                sums = self.cases_of(pairs);
            }
            sums.iter()
                .copied()
                .filter(|(sum, _)| (number.low..=number.high).contains(sum))
                .collect()
        });
        self.known_cases.insert(number.clone(), cases.clone());
        cases
    }

    fn has_few_pairs(&self, number: &Number) -> bool {
        let (mut sums, mut span, mut pairs) = (1, 0, 0);
        number.parts.iter().all(|&part| {
            (sums, span) = (sums * self.levels(part) as i128, span + self.span(part));
            (pairs, sums) = (pairs + sums, sums.min(span + 1));
            pairs <= MOST_PAIRS as i128
        })
    }

    /// `Product`, `Quotient` or `Remainder`. A divisor that is 0 is taken for another of its values.
    pub fn operation(&mut self, operation: Operation, left: &Number, right: &Number) -> Number {
        match (operation, left.parts.is_empty(), right.parts.is_empty()) {
            (Operation::Product, true, _) => return right.scaled(left.constant),
            (Operation::Product, _, true) => return left.scaled(right.constant),
            (_, _, true) if right.constant == 0 => return Number::constant(0),
            _ => {}
        }
        let stand_in = if right.high == 0 { right.low } else { right.high };
        let result = |a, b| {
            computed(
                operation,
                a,
                if b == 0 && operation != Operation::Product { stand_in } else { b },
            )
        };
        if let (Some(a), Some(b)) = (self.cases(left), self.cases(right)) {
            if left == right {
                return self.of_cases(
                    a.iter().map(|&(value, node)| (result(value, value), node)).collect(),
                );
            } else if a.len().min(b.len()) <= 2 || a.len().saturating_mul(b.len()) <= MOST_PAIRS {
                let pairs = a.iter().flat_map(|&here| b.iter().map(move |&there| (here, there)));
                let cases = pairs
                    .map(|((a, here), (b, there))| (result(a, b), self.gates.all(&[here, there])))
                    .collect();
                return self.of_cases(cases);
            }
        }
        let bounds = bounds(operation, [left.low, left.high], [right.low, right.high]);
        if operation == Operation::Product {
            return self.product_by_bits(left, right, bounds);
        }
        let is_zero = self.is_zero(right, false);
        let divisor = self.either(is_zero, &Number::constant(stand_in), right);
        self.division(operation, left, &divisor).within(bounds)
    }

    /// Rounds down, from the division of the magnitudes.
    fn division(&mut self, operation: Operation, dividend: &Number, divisor: &Number) -> Number {
        let [above, below] = [dividend, divisor].map(|number| self.abs(number));
        let [is_negative, divisor_is_negative] =
            [dividend, divisor].map(|number| self.is_at_most(number, -1));
        let signs_differ = self.gates.xor(is_negative, divisor_is_negative);
        let [quotient, rest] = self.division_by_bits(&above, &below);
        let is_exact = self.is_zero(&rest, false);
        let is_inexact = self.gates.not(is_exact);
        if operation == Operation::Quotient {
            let rounded_up = self.sum([&quotient, &self.of_flags(0, [(is_inexact, 1)])]);
            return self.either(signs_differ, &rounded_up.scaled(-1), &quotient);
        }
        let wraps = self.gates.all(&[signs_differ, is_inexact]);
        let magnitude = self.either(wraps, &self.difference(&below, &rest), &rest);
        self.either(divisor_is_negative, &magnitude.scaled(-1), &magnitude)
    }

    pub fn abs(&mut self, number: &Number) -> Number {
        if number.low >= 0 || number.high <= 0 {
            return number.scaled(if number.low >= 0 { 1 } else { -1 });
        } else if let Some(cases) = self.cases(number) {
            return self.of_cases(cases.iter().map(|&(value, node)| (value.abs(), node)).collect());
        }
        let is_negative = self.is_at_most(number, -1);
        self.either(is_negative, &number.scaled(-1), number).within((0, i128::MAX))
    }

    fn either(&mut self, condition: NodeId, then: &Number, otherwise: &Number) -> Number {
        let fails = self.gates.not(condition);
        self.select(vec![(condition, then), (fails, otherwise)])
    }

    /// Exactly one of the conditions holds.
    pub fn select(&mut self, mut options: Vec<(NodeId, &Number)>) -> Number {
        options.retain(|&(condition, _)| self.gates.value(condition) != Some(false));
        if options.len() < 2 {
            return options.pop().map_or(Number::constant(0), |(_, only)| only.clone());
        }
        self.select_by_cases(&options).unwrap_or_else(|| self.select_by_bits(&options))
    }

    fn select_by_cases(&mut self, options: &[(NodeId, &Number)]) -> Option<Number> {
        let (mut all, mut count) = (Vec::new(), 0);
        for &(condition, number) in options {
            let cases = self.cases(number)?;
            count += cases.len();
            all.push((count <= MOST_VALUES.max(options.len())).then_some((condition, cases))?);
        }
        let pairs = all.iter().flat_map(|(condition, cases)| {
            cases.iter().map(|&(value, node)| (value, [*condition, node]))
        });
        let cases = pairs.map(|(value, both)| (value, self.gates.all(&both))).collect();
        Some(self.of_cases(cases))
    }

    fn select_by_bits(&mut self, options: &[(NodeId, &Number)]) -> Number {
        let (low, high) = options.iter().fold((i128::MAX, i128::MIN), |(low, high), (_, own)| {
            (low.min(own.low), high.max(own.high))
        });
        let base = if low >= 0 && width(high) <= width(high - low) + 1 { 0 } else { low };
        let rows: Vec<_> = options
            .iter()
            .map(|(_, number)| self.wrapped(&number.shifted(-base), width(high - base)))
            .collect();
        let bit = |place: usize| {
            let set: Vec<_> = options
                .iter()
                .zip(&rows)
                .map(|(&(condition, _), row)| self.gates.all(&[condition, row[place]]))
                .collect();
            self.gates.any(&set)
        };
        let bits: Vec<_> = (0..width(high - base)).map(bit).collect();
        self.of_bits(base, &bits).within((low, high))
    }

    /// `Min` or `Max`, of one number or more.
    pub fn extreme(&mut self, operation: Operation, numbers: &[&Number]) -> Number {
        self.extreme_by_ladders(operation, numbers).unwrap_or_else(|| {
            numbers[1..].iter().fold(numbers[0].clone(), |best, &next| {
                let is_at_most = self.is_at_most(&self.difference(&best, next), 0);
                let keeps = self.gates.being(is_at_most, operation == Operation::Min);
                self.either(keeps, &best, next).within(bounds(
                    operation,
                    [best.low, best.high],
                    [next.low, next.high],
                ))
            })
        })
    }

    /// The largest reaches a value if any does, and the least if all do.
    fn extreme_by_ladders(&mut self, operation: Operation, numbers: &[&Number]) -> Option<Number> {
        let ends = numbers.iter().map(|own| (own.low, own.high));
        let (low, high) = ends.reduce(|a, b| bounds(operation, [a.0, a.1], [b.0, b.1]))?;
        let mut values = Vec::new();
        for number in numbers {
            let cases = (number.parts.len() <= 1).then(|| self.cases(number))??;
            values.extend(
                cases.iter().map(|&(value, _)| value).filter(|value| (low..=high).contains(value)),
            );
        }
        values.sort_unstable();
        values.dedup();
        if values.len().saturating_mul(numbers.len()) > MOST_VALUES {
            return None;
        }
        let (mut ladder, mut cases) = (Vec::new(), Vec::new());
        let mut above = self.gates.constant(false);
        for &value in values.iter().rev() {
            let short: Vec<_> =
                numbers.iter().map(|number| self.is_at_most(number, value - 1)).collect();
            let is_short = if operation == Operation::Max {
                self.gates.all(&short)
            } else {
                self.gates.any(&short)
            };
            let both = [self.gates.not(is_short), self.gates.not(above)];
            cases.push((value, self.gates.all(&both)));
            ladder.push(both[0]);
            above = both[0];
        }
        ladder.reverse();
        Some(self.with_ladder(cases.into_iter().rev().collect(), ladder))
    }
}
