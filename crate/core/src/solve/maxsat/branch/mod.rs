//! Branch and bound, for dense problems of few variables. There the optimum breaks so many clauses
//! that cores grow long and hard to find, while a tree search prunes well against a good incumbent.

mod bound;
mod node;
mod propagation;

use alloc::{vec, vec::Vec};
use core::mem;

use self::{
    bound::Bounder,
    node::{HARD, Node},
};
use super::{flat::Flat, incumbent::Incumbent};
use crate::{
    formula::Lit,
    work::{Pace, Tuning},
};

/// How many longer clauses a pair counts for in choosing a decision, as it is about to become a unit.
const PAIR_SAY: f64 = 4.0;

/// A node whose children are being searched.
struct Frame {
    node: Node,
    /// What each child fixes, with the next child last.
    children: Vec<Vec<Lit>>,
    /// How long the path to it is.
    depth: usize,
    /// The share of the whole tree that a child stands for.
    share: f64,
}

pub(super) struct Branching {
    frames: Vec<Frame>,
    /// Nodes whose room can be used again.
    spare: Vec<Node>,
    path: Vec<Lit>,
    /// By literal. All false between calls.
    is_true: Vec<bool>,
    bounder: Bounder,
    /// By literal: the weight of its longer clauses, and how much they speak for it as a decision.
    tallies: Vec<(u64, f64)>,
    nodes: u64,
    ticks: u64,
    searched_share: f64,
}

impl Branching {
    /// `None` if the problem is too large, or a cost may not fit.
    pub fn new(flat: &Flat, tuning: &Tuning) -> Option<Self> {
        let total: u128 = flat.weights.iter().flatten().map(|&weight| u128::from(weight)).sum();
        let size = flat.clauses.size() + flat.clauses.variable_count() as usize;
        if size > tuning.most_branching_literals || total + flat.unavoidable >= HARD.into() {
            return None;
        }
        let node = Node::root(flat);
        Some(Self {
            is_true: vec![false; node.units],
            frames: vec![Frame { node, children: vec![Vec::new()], depth: 0, share: 1.0 }],
            spare: Vec::new(),
            path: Vec::new(),
            bounder: Bounder::default(),
            tallies: Vec::new(),
            nodes: 0,
            ticks: 0,
            searched_share: 0.0,
        })
    }

    /// The ticks that the whole tree would take at the rate so far.
    pub fn projected_ticks(&self) -> f64 {
        self.ticks as f64 / self.searched_share
    }

    /// Goes on for about `ticks`. Says whether it has shown that the incumbent is optimal.
    pub async fn run(&mut self, ticks: u64, incumbent: &mut Incumbent, pace: &Pace) -> bool {
        let deadline = self.ticks.saturating_add(ticks);
        while self.ticks < deadline && !self.frames.is_empty() {
            let enough = incumbent.cost().try_into().unwrap_or(HARD);
            if let Some(cost) = self.step(enough) {
                incumbent.adopt(&self.values(), cost.into(), pace).await;
            }
            let ticks = 1 + mem::take(&mut self.bounder.propagation.ticks);
            self.ticks += ticks;
            pace.spend(ticks).await;
        }
        pace.report("nodes", self.nodes);
        for (uses, technique) in [
            (self.bounder.rewritten, "resolution of weights"),
            (self.bounder.failed, "failed literal bound"),
        ] {
            if uses > 0 {
                pace.note(technique);
            }
        }
        self.frames.is_empty()
    }

    /// A variable that is not on the path has no bearing on the cost.
    fn values(&self) -> Vec<bool> {
        let mut values = vec![false; self.is_true.len() / 2];
        self.path.iter().for_each(|lit| values[lit.var().index()] = lit.is_positive());
        values
    }

    /// Visits the next node. If `path` is then a model that costs less than `enough`, returns its cost.
    fn step(&mut self, enough: u64) -> Option<u64> {
        let frame = self.frames.last_mut()?;
        let Some(fixed) = frame.children.pop() else {
            self.spare.extend(self.frames.pop().map(|frame| frame.node));
            return None;
        };
        let share = frame.share;
        self.path.truncate(frame.depth);
        self.nodes += 1;
        let mut node = self.child(fixed, enough);
        let bound =
            if node.cost < enough { self.bounder.bound(&mut node, enough) } else { node.cost };
        let children =
            if bound < enough { self.children(&node, enough - bound) } else { Vec::new() };
        if children.is_empty() {
            self.searched_share += share;
            let cost = (bound < enough).then_some(node.cost);
            self.spare.push(node);
            return cost;
        }
        self.frames.push(Frame {
            share: share / children.len() as f64,
            node,
            children,
            depth: self.path.len(),
        });
        None
    }

    /// The last frame's node with `fixed`, and with what the hard clauses then force.
    fn child(&mut self, mut fixed: Vec<Lit>, enough: u64) -> Node {
        let mut latest: Option<Node> = None;
        loop {
            let parent = latest.as_ref().unwrap_or(&self.frames[self.frames.len() - 1].node);
            let mut node = self.spare.pop().unwrap_or_default();
            fixed.iter().for_each(|lit| self.is_true[lit.code()] = true);
            node.restrict(parent, &fixed, &self.is_true);
            fixed.iter().for_each(|lit| self.is_true[lit.code()] = false);
            self.bounder.propagation.ticks += 2 * parent.size() as u64;
            self.path.append(&mut fixed);
            self.spare.extend(latest.take());
            if node.cost < enough {
                fixed.extend(
                    (0..node.units)
                        .filter(|&unit| node.weights[unit] >= enough - node.cost)
                        .map(Lit::from_code),
                );
            }
            if fixed.is_empty() {
                return node;
            }
            latest = Some(node);
        }
    }

    /// Two that differ in one decision, or one if every open variable has a value that is as good
    /// as the other, or none if no variable is open. A better model adds less than `gap` to the bound.
    fn children(&mut self, node: &Node, gap: u64) -> Vec<Vec<Lit>> {
        self.tallies.clear();
        self.tallies.resize(node.units, (0, 0.0));
        for (clause, lits) in node.long_clauses() {
            let weight = node.weights[clause];
            let say = weight.min(gap) as f64 * if lits.len() == 2 { PAIR_SAY } else { 1.0 };
            for lit in lits {
                let tally = &mut self.tallies[lit.code()];
                *tally = (tally.0.saturating_add(weight), tally.1 + say);
            }
        }
        let (mut forced, mut best) = (Vec::new(), (0.0, None));
        for sides in node.variables().map(|var| [var.lit(true), var.lit(false)]) {
            let total =
                |lit: Lit| self.tallies[lit.code()].0.saturating_add(node.weights[lit.code()]);
            if sides.map(total) == [0, 0] {
                continue;
            }
            let is_forced = |lit: &Lit| {
                self.bounder.propagation.left[lit.code()] >= gap
                    || node.weights[lit.code()] >= total(!*lit)
            };
            if let Some(lit) = sides.into_iter().find(is_forced) {
                forced.push(lit);
                continue;
            }
            let [yes, no] =
                sides.map(|lit| self.tallies[lit.code()].1 + node.weights[lit.code()] as f64);
            if yes * no + yes + no > best.0 {
                best = (yes * no + yes + no, Some(sides[usize::from(no > yes)]));
            }
        }
        match best.1 {
            Some(lit) => [!lit, lit].map(|lit| [&forced[..], &[lit]].concat()).into(),
            None => Vec::from_iter((!forced.is_empty()).then_some(forced)),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, option, prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::formula::{Cnf, Var};

    const VARIABLES: u32 = 11;

    fn cost(flat: &Flat, values: &[bool]) -> u64 {
        let clauses = flat.clauses.clauses().zip(&flat.weights);
        let broken = clauses.filter(|(lits, _)| !lits.iter().any(|lit| lit.holds_in(values)));
        broken.fold(0, |sum, (_, weight)| sum.saturating_add(weight.unwrap_or(HARD)))
    }

    fn flat() -> impl Strategy<Value = Flat> {
        let lit = || {
            (0..VARIABLES, any::<bool>()).prop_map(|(index, sign)| Var::from_index(index).lit(sign))
        };
        let lits = move || prop_oneof![6 => vec(lit(), 2), 3 => vec(lit(), 1..5)];
        let heaviest = prop_oneof![Just(1), Just(9), Just(1_u64 << 55)];
        let clauses = heaviest
            .prop_flat_map(move |most| vec((lits(), option::weighted(0.93, 1..=most)), 0..130));
        clauses.prop_map(|clauses| {
            let mut flat =
                Flat { clauses: Cnf::new(VARIABLES), weights: Vec::new(), unavoidable: 0 };
            clauses.into_iter().for_each(|(lits, weight)| flat.add(&lits, weight));
            flat
        })
    }

    /// Alone, so that no other search can have found the model that it wrongly prunes. A bound that is
    /// only just above the optimum leaves it the least room.
    #[test]
    fn it_finds_the_optimum_that_brute_force_does() {
        let config = ProptestConfig {
            cases: 1_500,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        };
        let uses = core::cell::Cell::new((0, 0));
        proptest!(config, |(flat in flat())| {
            let row = |row: u32| Vec::from_iter((0..VARIABLES).map(|bit| row >> bit & 1 == 1));
            let least = (0..1 << VARIABLES).map(|number| cost(&flat, &row(number))).min().unwrap();
            for mut enough in [HARD, least.saturating_add(1)] {
                let mut search = Branching::new(&flat, Tuning::DEFAULT).unwrap();
                while !search.frames.is_empty() {
                    let Some(found) = search.step(enough) else { continue };
                    prop_assert_eq!(cost(&flat, &search.values()), found);
                    enough = found;
                }
                prop_assert_eq!(enough, least);
                uses.set((uses.get().0 + search.bounder.rewritten, uses.get().1 + search.bounder.failed));
            }
        });
        assert!(uses.get().0 > 1_000 && uses.get().1 > 1_000, "{uses:?}");
    }
}
