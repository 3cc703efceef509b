//! Sets of terms, read off a decision diagram: all the prime implicants (Coudert and Madre), or an
//! irredundant cover of them (Minato and Morreale). A set shares its parts as a diagram does, so its size
//! is known before it is listed.

use alloc::{boxed::Box, vec, vec::Vec};

use hashbrown::HashMap;

use crate::{
    bdd::{Full, Node, Operator, Order, Store},
    formula::Lit,
    work::Pace,
};

/// In the order of its variables.
pub(super) type Term = Vec<Lit>;

/// Equal sets are the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Set(u32);

const NO_TERM: Set = Set(0);
const EMPTY_TERM: Set = Set(1);
/// A step allocates, and grows a table or two.
const STEP_TICKS: u64 = 100;

/// The terms with the variable of `level` false, with it true, and without it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Split {
    level: u32,
    parts: [Set; 3],
}

pub(super) struct TermSets<'a> {
    store: Store,
    order: &'a Order,
    pace: &'a Pace,
    /// Each with its terms and its literals, which stop at `u128::MAX`.
    splits: Vec<(Split, (u128, u128))>,
    sets: HashMap<Split, Set>,
    primes: HashMap<Node, Set>,
    differences: HashMap<[Set; 2], Set>,
    covers: HashMap<[Node; 2], (Set, Node)>,
}

impl<'a> TermSets<'a> {
    pub fn new(store: Store, order: &'a Order, pace: &'a Pace) -> Self {
        let end = |set: Set| {
            (Split { level: u32::MAX, parts: [NO_TERM, NO_TERM, set] }, (set.0.into(), 0))
        };
        let (sets, differences, covers) = Default::default();
        let primes = [(Node::FALSE, NO_TERM), (Node::TRUE, EMPTY_TERM)].into_iter().collect();
        let splits = [NO_TERM, EMPTY_TERM].map(end).into();
        Self { store, order, pace, splits, sets, primes, differences, covers }
    }

    /// Its terms, and its literals.
    pub fn size(&self, set: Set) -> (u128, u128) {
        self.splits[set.0 as usize].1
    }

    fn split(&self, set: Set) -> Split {
        self.splits[set.0 as usize].0
    }

    fn join(&mut self, level: u32, parts: [Set; 3]) -> Set {
        if let [NO_TERM, NO_TERM, rest] = parts {
            return rest;
        }
        let [low, high, rest] = parts.map(|part| self.size(part));
        let sum =
            |numbers: &[u128]| numbers.iter().fold(0_u128, |sum, &own| sum.saturating_add(own));
        let size = (sum(&[low.0, high.0, rest.0]), sum(&[low.0, high.0, low.1, high.1, rest.1]));
        *self.sets.entry(Split { level, parts }).or_insert_with_key(|&split| {
            self.splits.push((split, size));
            Set(self.splits.len() as u32 - 1)
        })
    }

    /// In the order of a dictionary.
    pub fn list(&self, set: Set) -> Vec<Term> {
        let (mut terms, mut pending) = (Vec::new(), vec![(set, Term::new())]);
        while let Some((set, mut term)) = pending.pop() {
            if set == EMPTY_TERM {
                term.sort_unstable();
                terms.push(term);
            } else if set != NO_TERM {
                let Split { level, parts } = self.split(set);
                let var = self.order.variables[level as usize];
                let with = [false, true]
                    .map(|value| (parts[usize::from(value)], [&*term, &[var.lit(value)]].concat()));
                pending.extend(with.into_iter().chain([(parts[2], term)]));
            }
        }
        terms.sort_unstable();
        terms
    }

    /// A prime lacks the top variable if it is one of both cofactors together. Any other is one of a cofactor.
    pub async fn primes(&mut self, node: Node) -> Result<Set, Full> {
        if let Some(&known) = self.primes.get(&node) {
            return Ok(known);
        }
        self.pace.spend(STEP_TICKS).await;
        let own = self.store.at(node);
        let both = self.apply(Operator::And, own.low, own.high).await?;
        let mut parts = [Box::pin(self.primes(both)).await?; 3];
        for (side, cofactor) in [own.low, own.high].into_iter().enumerate() {
            let primes = Box::pin(self.primes(cofactor)).await?;
            parts[side] = self.difference([primes, parts[2]]).await;
        }
        let set = self.join(own.level, parts);
        self.primes.insert(node, set);
        Ok(set)
    }

    async fn difference(&mut self, sets @ [first, second]: [Set; 2]) -> Set {
        if first == NO_TERM || first == second {
            return NO_TERM;
        } else if let Some(&known) =
            self.differences.get(&sets).or((second == NO_TERM).then_some(&first))
        {
            return known;
        }
        self.pace.spend(STEP_TICKS).await;
        let level = self.split(first).level.min(self.split(second).level);
        let [mut parts, taken] = sets.map(|set| match self.split(set) {
            split if split.level == level => split.parts,
            _ => [NO_TERM, NO_TERM, set],
        });
        for (part, taken) in parts.iter_mut().zip(taken) {
            *part = Box::pin(self.difference([*part, taken])).await;
        }
        let set = self.join(level, parts);
        self.differences.insert(sets, set);
        set
    }

    /// Primes of the second function that cover the first, with none to spare; and their "or".
    pub async fn irredundant(&mut self, bounds: [Node; 2]) -> Result<(Set, Node), Full> {
        match (bounds, self.covers.get(&bounds)) {
            ([Node::FALSE, _], _) => return Ok((NO_TERM, Node::FALSE)),
            ([_, Node::TRUE], _) => return Ok((EMPTY_TERM, Node::TRUE)),
            (_, Some(&known)) => return Ok(known),
            _ => self.pace.spend(STEP_TICKS).await,
        }
        let level = self.store.at(bounds[0]).level.min(self.store.at(bounds[1]).level);
        let [needed, allowed] = bounds.map(|bound| self.store.cofactors(bound, level));
        let (mut parts, mut covered, mut left) = ([NO_TERM; 3], [Node::FALSE; 2], Node::FALSE);
        for side in 0..2 {
            let only_here = self.apply(Operator::Without, needed[side], allowed[1 - side]).await?;
            (parts[side], covered[side]) =
                Box::pin(self.irredundant([only_here, allowed[side]])).await?;
            let missed = self.apply(Operator::Without, needed[side], covered[side]).await?;
            left = self.apply(Operator::Or, left, missed).await?;
        }
        let on_both = self.apply(Operator::And, allowed[0], allowed[1]).await?;
        let rest;
        (parts[2], rest) = Box::pin(self.irredundant([left, on_both])).await?;
        for side in &mut covered {
            *side = self.apply(Operator::Or, *side, rest).await?;
        }
        let cover = (self.join(level, parts), self.store.decide(level, covered[0], covered[1])?);
        self.covers.insert(bounds, cover);
        Ok(cover)
    }

    async fn apply(&mut self, operator: Operator, first: Node, second: Node) -> Result<Node, Full> {
        self.store.apply(operator, [first, second], self.pace).await
    }
}
