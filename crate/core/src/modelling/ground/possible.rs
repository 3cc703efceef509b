//! The values that a term can take. They are exact for a term over few unknowns, as most indices are;
//! for any other they are all those between its bounds.

use alloc::{collections::BTreeSet, vec, vec::Vec};

use super::{
    super::{
        flaw::Snag,
        terms::{Operation, Term, computed},
    },
    algebra::{Algebra, Domain},
};

/// Trying every assignment may cost this many visits to a term.
const MOST_VISITS: usize = 1 << 18;
const MOST_PARTS: usize = 500;
/// Of choices within choices.
const DEEPEST: usize = 2;

impl Algebra {
    /// In ascending order, and at most `most` of them unless they were listed anyway.
    pub(super) fn possible(&self, term: Term, most: usize) -> Result<Vec<i128>, Snag> {
        let mut codes = BTreeSet::new();
        if self.add_possible(term, most, 0, &mut codes) {
            return Ok(codes.into_iter().collect());
        }
        Err(Snag::new(
            "\"{it}\" may divide by 0{with}, so it cannot be an index; take 0 out of the divisor's domain",
        ))
    }

    /// False if the term may be undefined.
    fn add_possible(
        &self,
        term: Term,
        most: usize,
        depth: usize,
        codes: &mut BTreeSet<i128>,
    ) -> bool {
        let facts = self.terms.facts(term);
        let operation = self.terms.operation(term);
        if let Operation::Unknown(unknown) = operation {
            codes.extend(self.domain(unknown).take(most));
        } else if let Some(is_defined) = self.try_all(term, codes) {
            return is_defined;
        } else if operation == Operation::Select && depth < DEEPEST {
            let mut values = self.terms.operands(term).iter().skip(1).step_by(2);
            return values.all(|&value| self.add_possible(value, most, depth + 1, codes));
        } else {
            codes.extend((facts.low..=facts.high).take(most));
        }
        facts.defined == Term::TRUE
    }

    fn domain(&self, unknown: u32) -> impl Iterator<Item = i128> {
        let (_, domain) =
            &self.domains[self.domains.partition_point(|&(end, _)| end <= unknown as usize)];
        let (interval, listed) = match domain {
            Domain::Interval(low, high) => (*low..*high + 1, &[][..]),
            Domain::Listed(codes) => (0..0, &codes[..]),
        };
        interval.chain(listed.iter().copied())
    }

    /// Whether the term is always defined, unless there are too many assignments to try.
    fn try_all(&self, term: Term, codes: &mut BTreeSet<i128>) -> Option<bool> {
        let defined = self.terms.facts(term).defined;
        let (mut parts, mut pending) = (BTreeSet::new(), vec![term, defined]);
        while let Some(part) = pending.pop() {
            if parts.insert(part) {
                let operands = self.terms.operands(part);
                (parts.len() + pending.len() + operands.len() <= MOST_PARTS)
                    .then(|| pending.extend(operands))?;
            }
        }
        let parts = Vec::from_iter(parts);
        let (mut domains, mut assignments) = (Vec::new(), 1);
        for &part in &parts {
            let room = MOST_VISITS / parts.len() / assignments.max(1);
            domains.push(match self.terms.operation(part) {
                Operation::Unknown(unknown) => Vec::from_iter(self.domain(unknown).take(room + 1)),
                _ => vec![0],
            });
            assignments *= Some(domains[domains.len() - 1].len()).filter(|&size| size <= room)?;
        }
        let position = |part: &Term| parts.binary_search(part).expect("it is among the parts");
        let (mut values, mut inputs) = (Vec::new(), Vec::new());
        for mut assignment in 0..assignments {
            values.clear();
            for (&part, domain) in parts.iter().zip(&domains) {
                inputs.clear();
                inputs.extend(
                    self.terms.operands(part).iter().map(|operand| values[position(operand)]),
                );
                values.push(self.value(part, &inputs, domain[assignment % domain.len()]));
                assignment /= domain.len();
            }
            if values[position(&defined)] == 0 {
                return Some(false);
            }
            codes.insert(values[position(&term)]);
        }
        Some(true)
    }

    fn value(&self, term: Term, inputs: &[i128], if_unknown: i128) -> i128 {
        match self.terms.operation(term) {
            Operation::Constant => self.terms.facts(term).low,
            Operation::Unknown(_) => if_unknown,
            Operation::Not => 1 - inputs[0],
            Operation::All => (!inputs.contains(&0)).into(),
            Operation::Any => inputs.contains(&1).into(),
            Operation::Xor => inputs[0] ^ inputs[1],
            Operation::Equal | Operation::Is => (inputs[0] == inputs[1]).into(),
            Operation::AtMost => (inputs[0] <= inputs[1]).into(),
            Operation::Distinct => (BTreeSet::from_iter(inputs).len() == inputs.len()).into(),
            Operation::Abs => inputs[0].abs(),
            Operation::Select => {
                inputs.chunks(2).find(|case| case[0] == 1).map_or(0, |case| case[1])
            }
            Operation::Quotient | Operation::Remainder if inputs[1] == 0 => {
                self.terms.facts(term).low
            }
            operation => {
                inputs[1..].iter().fold(inputs[0], |left, &right| computed(operation, left, right))
            }
        }
    }
}
