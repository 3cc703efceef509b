//! Comparisons of numbers. Each takes the encoding that propagates best among those that stay small.

use alloc::{vec, vec::Vec};
use core::{cmp::Reverse, ops::Range};

use super::{
    binary::width,
    number::{Number, Numbers, Part},
};
use crate::formula::NodeId;

/// A decision diagram may have this many edges, and this many more for each level of its parts.
const DIAGRAM_EDGES: usize = 3_000;
const DIAGRAM_EDGES_A_LEVEL: usize = 12;
/// Past this many formulas, a count is made by adders and not by sorting.
const MOST_SORTED: usize = 4_096;

impl Numbers {
    pub fn is_at_most(&mut self, number: &Number, bound: i128) -> NodeId {
        if bound < number.low || bound >= number.high {
            return self.gates.constant(bound >= number.high);
        }
        self.is_at_most_directly(number, bound)
            .unwrap_or_else(|| self.is_at_most_by_bits(number, bound))
    }

    /// Without adders, unless that would be too large.
    fn is_at_most_directly(&mut self, number: &Number, bound: i128) -> Option<NodeId> {
        let (parts, room) = (&number.parts, bound - self.floor(number));
        let unit = self.span(parts[0]);
        if !parts.iter().all(|&part| self.levels(part) == 2 && self.span(part) == unit) {
            return self.diagram(parts, room);
        }
        let (flags, most) =
            (Vec::from_iter(parts.iter().map(|&part| self.is_at(part, 1))), room.div_euclid(unit));
        let mut negated = || Vec::from_iter(flags.iter().map(|&flag| self.gates.not(flag)));
        let (node, holds) = match (most, flags.len() as i128 - most) {
            (..0, _) | (_, ..=0) => (self.gates.constant(most >= 0), true),
            (0, _) => (self.gates.any(&flags), false),
            (_, 1) => (self.gates.all(&flags), false),
            (1, _) => (self.gates.at_most_one(&flags), true),
            (_, 2) => {
                let misses = negated();
                (self.gates.at_most_one(&misses), false)
            }
            _ => match self.diagram(parts, room) {
                None if flags.len() <= MOST_SORTED => {
                    (self.gates.sorted(flags)[most as usize], false)
                }
                diagram => (diagram?, true),
            },
        };
        Some(self.gates.being(node, holds))
    }

    /// That the parts together rise at most `room` above their least values, as a decision diagram over
    /// their ladders (after Abío and Stuckey). For formulas of one weight it is a sequential counter.
    fn diagram(&mut self, parts: &[Part], room: i128) -> Option<NodeId> {
        let mut parts = parts.to_vec();
        parts.sort_by_key(|&part| Reverse(self.span(part)));
        let mut still_to_come: i128 = parts.iter().map(|&part| self.span(part)).sum();
        if !(0..still_to_come).contains(&room) {
            return Some(self.gates.constant(room >= 0));
        }
        let mut edges_left = DIAGRAM_EDGES
            + DIAGRAM_EDGES_A_LEVEL * parts.iter().map(|&part| self.levels(part)).sum::<usize>();
        // For each part: the rooms that can be left for it, and the span of the parts after it.
        let (mut layers, mut rooms) = (Vec::new(), vec![room]);
        for &part in &parts {
            still_to_come -= self.span(part);
            let mut next = Vec::new();
            for &room in &rooms {
                let open = self.undecided(part, room, still_to_come);
                edges_left = edges_left.checked_sub(open.len() + 1)?;
                next.extend(open.map(|level| room - self.height(part, level)));
            }
            next.sort_unstable();
            next.dedup();
            layers.push((core::mem::replace(&mut rooms, next), still_to_come));
        }
        let (mut below, mut demands) = (Vec::new(), Vec::new());
        for (&part, (own_rooms, still_to_come)) in parts.iter().zip(layers).rev() {
            let mut node_for = |room: i128| {
                let (open, mut last) =
                    (self.undecided(part, room, still_to_come), self.gates.constant(true));
                demands.clear();
                for level in open.start..self.levels(part).min(open.end + 1) {
                    let left = rooms.binary_search(&(room - self.height(part, level)));
                    let rest_fits =
                        left.map_or(self.gates.constant(false), |position| below[position]);
                    if core::mem::replace(&mut last, rest_fits) != rest_fits {
                        let reaches = self.reaches(part, level);
                        demands.push(self.gates.implies(reaches, rest_fits));
                    }
                }
                self.gates.all(&demands)
            };
            below = own_rooms.iter().map(|&room| node_for(room)).collect();
            rooms = own_rooms;
        }
        Some(below[0])
    }

    /// The levels at which it is up to the later parts whether all fit.
    fn undecided(&self, part: Part, room: i128, still_to_come: i128) -> Range<usize> {
        self.level_above(part, room - still_to_come)..self.level_above(part, room)
    }

    /// The wants say whether the formula is somewhere wanted to fail, and whether to hold.
    pub fn are_equal(
        &mut self,
        left: &Number,
        right: &Number,
        [fails, holds]: [bool; 2],
    ) -> NodeId {
        let difference = self.difference(left, right);
        // Little follows from "not equal" until all is known, so the sides' own adders do best.
        if !holds && difference.parts.len() > 2 && difference.low < 0 && difference.high > 0 {
            let width = width(difference.high.max(-difference.low));
            let [left, right] = [left, right].map(|side| self.wrapped(side, width));
            return self.have_same_bits(&left, &right);
        }
        self.is_zero(&difference, !fails)
    }

    /// `is_demanded` says that the formula is only ever wanted to hold.
    pub fn is_zero(&mut self, number: &Number, is_demanded: bool) -> NodeId {
        if number.low > 0 || number.high < 0 || number.parts.is_empty() {
            return self.gates.constant(number.low == 0 && number.high == 0);
        }
        let room = -self.floor(number);
        match number.parts[..] {
            [only] => self.has_height(only, room),
            [a, b] if is_demanded => {
                let mut demands =
                    self.matches(a, b, room, |own, here, there| own.gates.implies(here, there));
                demands.extend(
                    self.matches(b, a, room, |own, here, there| own.gates.implies(here, there)),
                );
                self.gates.all(&demands)
            }
            [a, b] => {
                let cases =
                    self.matches(a, b, room, |own, here, there| own.gates.all(&[here, there]));
                self.gates.any(&cases)
            }
            _ => self.is_zero_directly(number).unwrap_or_else(|| self.is_zero_by_bits(number)),
        }
    }

    fn is_zero_directly(&mut self, number: &Number) -> Option<NodeId> {
        let is_not_above = (!number.is_binary).then(|| self.is_at_most_directly(number, 0))??;
        let is_below = self.is_at_most_directly(number, -1)?;
        let is_not_below = self.gates.not(is_below);
        Some(self.gates.all(&[is_not_above, is_not_below]))
    }

    fn has_height(&mut self, part: Part, height: i128) -> NodeId {
        match self
            .level_above(part, height)
            .checked_sub(1)
            .filter(|&level| self.height(part, level) == height)
        {
            Some(level) => self.is_at(part, level),
            None => self.gates.constant(false),
        }
    }

    /// Joins each level of `a` with the level of `b` that fills the room.
    fn matches(
        &mut self,
        a: Part,
        b: Part,
        room: i128,
        join: fn(&mut Self, NodeId, NodeId) -> NodeId,
    ) -> Vec<NodeId> {
        let levels = 0..self.levels(a);
        let joined = |level| {
            let (here, there) =
                (self.is_at(a, level), self.has_height(b, room - self.height(a, level)));
            join(self, here, there)
        };
        levels.map(joined).collect()
    }

    /// For a number that is compared with many values, which then share their gates.
    pub fn is(&mut self, number: &Number, value: i128) -> NodeId {
        if value < number.low || value > number.high || number.parts.len() <= 1 {
            return self.is_zero(&number.shifted(-value), false);
        }
        match self.cases(number) {
            Some(cases) => cases
                .binary_search_by_key(&value, |&(own, _)| own)
                .map_or(self.gates.constant(false), |at| cases[at].1),
            None => self.is_by_bits(number, value),
        }
    }

    /// `None` if it would take too many nodes.
    pub fn distinct(&mut self, numbers: &[&Number]) -> Option<NodeId> {
        let (count, mut takers) = (numbers.len() as i128, Vec::new());
        for &number in numbers {
            let span = number.high - number.low;
            match self.cases(number) {
                Some(cases) => takers.extend_from_slice(&cases),
                // A node for each value is then no more than a node for each bit of each pair.
                None if span <= count * width(span) as i128 => {
                    takers.extend(
                        (number.low..=number.high)
                            .map(|value| (value, self.is_by_bits(number, value))),
                    );
                }
                None => return self.distinct_by_pairs(numbers),
            }
            if self.gates.is_full(takers.len() as u64) {
                return None;
            }
        }
        takers.sort_by_key(|&(value, _)| value);
        let values = takers.chunk_by(|a, b| a.0 == b.0);
        let spare_values = values.clone().count() as i128 - count;
        let mut demands = vec![self.gates.constant(spare_values >= 0)];
        for same in values.filter(|_| spare_values >= 0) {
            let nodes = Vec::from_iter(same.iter().map(|&(_, node)| node));
            // In a permutation every value is taken, which is how people solve a Sudoku.
            demands.extend((spare_values == 0).then(|| self.gates.any(&nodes)));
            demands.push(self.gates.at_most_one(&nodes));
        }
        Some(self.gates.all(&demands))
    }

    fn distinct_by_pairs(&mut self, numbers: &[&Number]) -> Option<NodeId> {
        let (low, high) =
            (numbers.iter().map(|own| own.low).min()?, numbers.iter().map(|own| own.high).max()?);
        let width = width(high - low);
        if self.gates.is_full((numbers.len() as u64).pow(2) / 2 * width as u64) {
            return None;
        }
        let rows: Vec<_> = numbers.iter().map(|number| self.wrapped(number, width)).collect();
        let pairs = rows
            .iter()
            .enumerate()
            .flat_map(|(at, row)| rows[..at].iter().map(move |earlier| (earlier, row)));
        let clashes: Vec<_> =
            pairs.map(|(earlier, row)| self.have_same_bits(earlier, row)).collect();
        let has_clash = self.gates.any(&clashes);
        Some(self.gates.not(has_clash))
    }
}
