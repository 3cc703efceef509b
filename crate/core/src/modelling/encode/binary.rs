//! Numbers as bits, from the lowest up: for wide domains, and for sums too large for anything else.

use alloc::{collections::VecDeque, rc::Rc, vec, vec::Vec};

use super::number::{Number, Numbers, Part};
use crate::formula::NodeId;

/// The bits that the numbers from 0 to `most` take.
pub(super) fn width(most: i128) -> usize {
    (i128::BITS - most.leading_zeros()) as usize
}

impl Numbers {
    pub fn of_bits(&self, base: i128, bits: &[NodeId]) -> Number {
        let flags = bits.iter().enumerate().map(|(place, &bit)| (bit, 1 << place));
        Number { is_binary: true, ..self.of_flags(base, flags) }
    }

    /// The number modulo 2^`width`, by adding up each column of bits in turn.
    pub fn wrapped(&mut self, number: &Number, width: usize) -> Vec<NodeId> {
        let (floor, nothing) = (self.floor(number), self.gates.constant(false));
        let (mut carries, mut bits) = (VecDeque::new(), Vec::new());
        for place in 0..width {
            let mut column =
                VecDeque::from_iter((floor >> place & 1 == 1).then(|| self.gates.constant(true)));
            for &part in &number.parts {
                column.extend(Some(self.bit(part, place)).filter(|&bit| bit != nothing));
            }
            column.append(&mut carries);
            while column.len() > 1 {
                let [sum, carry] =
                    self.gates.full_adder([(); 3].map(|()| column.pop_front().unwrap_or(nothing)));
                column.push_back(sum);
                carries.extend(Some(carry).filter(|&bit| bit != nothing));
            }
            bits.push(column.pop_front().unwrap_or(nothing));
        }
        bits
    }

    /// Of the part's height above its least value.
    fn bit(&mut self, part: Part, place: usize) -> NodeId {
        let (set, clear): (Vec<_>, Vec<_>) =
            (0..self.levels(part)).partition(|&level| self.height(part, level) >> place & 1 == 1);
        let mut is_at_any = |levels: &[usize]| {
            let nodes = Vec::from_iter(levels.iter().map(|&level| self.is_at(part, level)));
            self.gates.any(&nodes)
        };
        let bit = is_at_any(&set);
        // Without this, a bit that is set would not rule out the values that lack it.
        if set.len() > 1 {
            let lacks_it = is_at_any(&clear);
            self.lemmas
                .extend([self.gates.not_both(bit, lacks_it), self.gates.any(&[bit, lacks_it])]);
        }
        bit
    }

    /// A base, and the bits of the number less that. The base is 0 where that costs at most one bit.
    pub fn unsigned(&mut self, number: &Number) -> (i128, Rc<[NodeId]>) {
        let is_near_zero =
            number.low >= 0 && width(number.high) <= width(number.high - number.low) + 1;
        let base = if is_near_zero { 0 } else { number.low };
        if let Some(bits) = self.known_bits.get(number) {
            return (base, Rc::clone(bits));
        }
        let bits = Rc::from(self.wrapped(&number.shifted(-base), width(number.high - base)));
        self.known_bits.insert(number.clone(), Rc::clone(&bits));
        (base, bits)
    }

    /// One number with many values is minimised bit by bit, which halves the range at each step. Rung by
    /// rung, each would take a proof of its own.
    pub fn for_objective(&mut self, cost: Number) -> Number {
        if !matches!(cost.parts[..], [only] if self.levels(only) > 8) {
            return cost;
        }
        let (base, bits) = self.unsigned(&cost);
        self.of_bits(base, &bits)
    }

    pub fn have_same_bits(&mut self, left: &[NodeId], right: &[NodeId]) -> NodeId {
        let differences: Vec<_> =
            left.iter().zip(right).map(|(&a, &b)| self.gates.xor(a, b)).collect();
        let differ = self.gates.any(&differences);
        self.gates.not(differ)
    }

    /// `value` lies within the number's bounds.
    pub fn is_by_bits(&mut self, number: &Number, value: i128) -> NodeId {
        let (base, bits) = self.unsigned(number);
        let fitting = |(place, &bit)| self.gates.being(bit, (value - base) >> place & 1 == 1);
        let fitting: Vec<_> = bits.iter().enumerate().map(fitting).collect();
        self.gates.all(&fitting)
    }

    /// What is added and what is taken away are summed apart, so that `x + y = z` is one adder.
    pub fn is_zero_by_bits(&mut self, number: &Number) -> NodeId {
        let (added, taken) = number.parts.iter().partition(|part| part.factor > 0);
        let left = Number { parts: added, constant: number.constant.max(0), ..*number };
        let right = Number { parts: taken, constant: number.constant.min(0), ..*number }.scaled(-1);
        let width = width(number.high.max(-number.low));
        let [left, right] = [left, right].map(|side| self.wrapped(&side, width));
        self.have_same_bits(&left, &right)
    }

    /// `bound` lies within the number's bounds.
    pub fn is_at_most_by_bits(&mut self, number: &Number, bound: i128) -> NodeId {
        let (base, bits) = self.unsigned(number);
        bits.iter().enumerate().fold(self.gates.constant(true), |lower_fit, (place, &bit)| {
            let either = [self.gates.not(bit), lower_fit];
            if (bound - base) >> place & 1 == 1 {
                self.gates.any(&either)
            } else {
                self.gates.all(&either)
            }
        })
    }

    /// Long multiplication.
    pub fn product_by_bits(
        &mut self,
        left: &Number,
        right: &Number,
        bounds: (i128, i128),
    ) -> Number {
        let [(left_base, left), (right_base, right)] =
            [left, right].map(|factor| self.unsigned(factor));
        let mut flags = Vec::new();
        for (place, &bit) in left.iter().enumerate() {
            flags.push((bit, right_base << place));
            flags.extend(
                right
                    .iter()
                    .enumerate()
                    .map(|(other, &own)| (self.gates.all(&[bit, own]), 1 << (place + other))),
            );
        }
        flags.extend(right.iter().enumerate().map(|(place, &bit)| (bit, left_base << place)));
        let (base, bits) =
            self.unsigned(&self.of_flags(left_base * right_base, flags).within(bounds));
        self.of_bits(base, &bits).within(bounds)
    }

    /// Long division: the quotient and the remainder. The dividend is not negative, and the divisor is
    /// positive.
    pub fn division_by_bits(&mut self, dividend: &Number, divisor: &Number) -> [Number; 2] {
        let (digits, step) = (
            self.wrapped(dividend, width(dividend.high)),
            self.wrapped(divisor, width(divisor.high) + 1),
        );
        let (mut rest, mut quotient) = (vec![self.gates.constant(false); step.len()], Vec::new());
        for &digit in digits.iter().rev() {
            rest.pop();
            rest.insert(0, digit);
            let (mut fits, mut lessened) = (self.gates.constant(true), Vec::new());
            for (&own, &taken) in rest.iter().zip(&step) {
                let complement = self.gates.not(taken);
                let [bit, carry] = self.gates.full_adder([own, complement, fits]);
                lessened.push(bit);
                fits = carry;
            }
            rest.iter_mut()
                .zip(lessened)
                .for_each(|(own, less)| *own = self.gates.choice(fits, less, *own));
            quotient.insert(0, fits);
        }
        rest.pop();
        [
            self.of_bits(0, &quotient).within((0, dividend.high / divisor.low.max(1))),
            self.of_bits(0, &rest).within((0, dividend.high.min(divisor.high - 1))),
        ]
    }
}
