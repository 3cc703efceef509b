//! Shortens a refutation by local search. A round picks a line, bars some of the lines behind it, and has
//! the prover derive it afresh. The new line may have any literal that is resolved away on every path
//! below it (as in the RecyclePivots of Fontaine, Merz and Woltzenlogel Paleo).

use alloc::{vec, vec::Vec};

use super::prover::{Line, Prover, clashes};
use crate::{formula::Lit, work::Inference};

/// A second or so.
const MOST_TICKS: u64 = 250_000_000;
/// It ends after this many rounds without a gain, and this many more for each resolvent.
const PATIENCE: (usize, usize) = (200, 400);
/// One round in this many may add a line, to get out of a dead end.
const UPHILL: usize = 20;

/// Resolvents, then input clauses, then literals.
type Cost = [usize; 3];

/// Between rounds, the prover's lines are the inputs and then just the resolvents that `root` needs.
pub(super) struct Shortener {
    prover: Prover,
    root: usize,
    cost: Cost,
    best: (Cost, Vec<Line>, usize),
}

impl Shortener {
    pub fn new(prover: Prover, root: usize) -> Self {
        let mut this = Self { prover, root, cost: [0; 3], best: ([usize::MAX; 3], Vec::new(), 0) };
        let (is_needed, cost) = this.needs_of(root);
        this.adopt(root, &is_needed, cost);
        this
    }

    /// Of the best refutation so far.
    pub fn lines(&self) -> usize {
        self.best.0[0] + self.best.0[1]
    }

    pub async fn run(&mut self) {
        let (pace, mut idle) = (self.prover.pace.clone(), 0);
        let deadline = pace.now() + MOST_TICKS;
        // One resolvent cannot be bettered, unless the empty clause is given; the prover sees that first.
        while self.best.0[0] > 1
            && idle < PATIENCE.0 + PATIENCE.1 * self.best.0[0]
            && pace.now() < deadline
        {
            let (fewest, end) = (self.best.0[0], self.prover.lines.len());
            if self.round().await.is_none() {
                self.prover.lines.truncate(end);
            }
            idle = if self.best.0[0] < fewest { 0 } else { idle + 1 };
            pace.report("lines", self.lines() as u64);
            pace.spend(100 + 8 * end as u64).await;
        }
    }

    /// `None` if it changes nothing.
    async fn round(&mut self) -> Option<()> {
        let (inputs, end) = (self.prover.inputs, self.prover.lines.len());
        let is_afresh = self.prover.below(8 + self.cost[0]) == 0;
        let target = if is_afresh { self.root } else { inputs + self.prover.below(end - inputs) };
        let mut is_barred = vec![false; end];
        is_barred[target] = true;
        for line in target + 1..end {
            is_barred[line] = self.parents(line).any(|parent| is_barred[parent]);
        }
        let later = Vec::from_iter((target..end).filter(|&line| is_barred[line]));
        let reach = if is_afresh { end } else { 1 << self.prover.below(6) };
        let barred = self.bar_behind(target, reach, &mut is_barred);
        let allowed = self.safe_literals(&later);
        let derived = self.prover.derive(&allowed, &is_barred, 4 + 2 * barred).await.ok()?;

        let mut images = Vec::from_iter(0..end);
        images[target] = derived;
        for &line in &later[1..] {
            let (parents, pivot) = self.prover.lines[line].from?;
            images[line] = self.rejoin(parents.map(|parent| images[parent]), pivot)?;
        }
        let root = images[self.root];
        let (is_needed, cost) = self.needs_of(root);
        let may_climb = self.cost[0] <= self.best.0[0] + 1 && self.prover.below(UPHILL) == 0;
        (cost[0] <= self.cost[0] + usize::from(may_climb))
            .then(|| self.adopt(root, &is_needed, cost))
    }

    fn parents(&self, line: usize) -> impl Iterator<Item = usize> + use<> {
        self.prover.lines[line].from.into_iter().flat_map(|(parents, _)| parents)
    }

    /// Bars up to `reach` resolvents next to each other, and now and then an input clause that they use,
    /// so that other inputs get a turn. Says how many.
    fn bar_behind(&mut self, target: usize, reach: usize, is_barred: &mut [bool]) -> usize {
        let (mut frontier, mut barred) = (Vec::from_iter(self.parents(target)), 1);
        let mut bars_input = self.prover.below(6) == 0;
        while barred < reach && !frontier.is_empty() {
            let line = frontier.swap_remove(self.prover.below(frontier.len()));
            if line < self.prover.inputs {
                is_barred[line] |= core::mem::take(&mut bars_input);
            } else if !core::mem::replace(&mut is_barred[line], true) {
                frontier.extend(self.parents(line));
                barred += 1;
            }
        }
        barred
    }

    /// Those of the first of `later`, which goes on with all the lines that depend on it. Its own come first.
    fn safe_literals(&self, later: &[usize]) -> Vec<Lit> {
        let (lines, words) = (&self.prover.lines, (2 * self.prover.variables).div_ceil(64));
        let mut safe = vec![u64::MAX; words * later.len()];
        safe[words * (later.len() - 1)..].fill(0);
        for (position, &line) in later.iter().enumerate().skip(1).rev() {
            let Some((parents, pivot)) = lines[line].from else { continue };
            for (parent, lit) in parents.into_iter().zip([pivot, !pivot]) {
                let Ok(above) = later.binary_search(&parent) else { continue };
                for word in 0..words {
                    let own = u64::from(lit.code() / 64 == word) << (lit.code() % 64);
                    safe[words * above + word] &= safe[words * position + word] | own;
                }
            }
        }
        let codes =
            (0..2 * self.prover.variables).filter(|code| safe[code / 64] >> (code % 64) & 1 == 1);
        lines[later[0]].clause.iter().copied().chain(codes.map(Lit::from_code)).collect()
    }

    /// A parent that has lost the pivot stands in for the resolvent. `None` if that would be a tautology.
    fn rejoin(&mut self, parents: [usize; 2], pivot: Lit) -> Option<usize> {
        let [first, second] = parents.map(|parent| &self.prover.lines[parent].clause);
        match (first.contains(&pivot), second.contains(&!pivot)) {
            (true, true) => {
                (clashes(first, second).count() == 1).then(|| self.prover.resolve(parents, pivot))
            }
            (false, false) => Some(parents[0].min(parents[1])),
            (has_first, _) => Some(parents[usize::from(has_first)]),
        }
    }

    fn needs_of(&self, root: usize) -> (Vec<bool>, Cost) {
        let (mut is_needed, mut cost) = (vec![false; self.prover.lines.len()], [0; 3]);
        is_needed[root] = true;
        for line in (0..=root).rev() {
            if is_needed[line] {
                self.parents(line).for_each(|parent| is_needed[parent] = true);
                cost[usize::from(line < self.prover.inputs)] += 1;
                cost[2] += self.prover.lines[line].clause.len();
            }
        }
        (is_needed, cost)
    }

    fn adopt(&mut self, root: usize, is_needed: &[bool], cost: Cost) {
        let (inputs, lines) = (self.prover.inputs, &mut self.prover.lines);
        let mut images = Vec::from_iter(0..lines.len());
        for (old, mut line) in
            (inputs..).zip(lines.split_off(inputs)).filter(|own| is_needed[own.0])
        {
            line.from = line.from.map(|(parents, pivot)| (parents.map(|own| images[own]), pivot));
            images[old] = lines.len();
            lines.push(line);
        }
        (self.root, self.cost) = (images[root], cost);
        if cost < self.best.0 {
            self.best = (cost, lines[inputs..].to_vec(), self.root);
        }
    }

    /// Each resolvent soon after its parents; and which inputs the first lines are.
    pub fn into_best(mut self) -> (Vec<Inference>, Vec<usize>) {
        let root = self.best.2;
        self.prover.lines.splice(self.prover.inputs.., core::mem::take(&mut self.best.1));
        let is_needed = self.needs_of(root).0;
        let inputs = Vec::from_iter((0..self.prover.inputs).filter(|&line| is_needed[line]));
        let (mut positions, mut listed) = (vec![None; is_needed.len()], Vec::new());
        let mut path = Vec::from_iter([root].into_iter().chain(inputs.iter().copied().rev()));
        while let Some(line) = path.pop() {
            if let Some(parent) = self.parents(line).find(|&parent| positions[parent].is_none()) {
                path.extend([line, parent]);
            } else if positions[line].is_none() {
                positions[line] = Some(listed.len());
                let mut from = Vec::from_iter(self.parents(line).filter_map(|own| positions[own]));
                from.sort_unstable();
                let clause = self.prover.lines[line].clause.clone();
                listed.push(Inference { clause, from: from.try_into().ok() });
            }
        }
        (listed, inputs)
    }
}
