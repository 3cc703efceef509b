//! Branch and bound on whether a prime is taken. One bound is on the number of primes. Where that can at
//! best equal the best cover's, a second is on the literals of the covers that do.

use alloc::{vec, vec::Vec};

use super::{
    Cost, Part,
    reduce::Table,
    relaxation::{Bound, Relaxation, WHOLE},
};
use crate::work::Pace;

/// The first bound holds for the whole search, so it is worth more effort.
const PATIENCE: [usize; 2] = [40, 3];

#[derive(Clone)]
struct Case {
    table: Table,
    /// For the primes, and for the literals.
    relaxations: [Relaxation; 2],
    /// No cover of this case is cheaper.
    floor: Cost,
}

/// Ends once no cover is cheaper than the part's best.
pub(super) async fn branch(part: &Part, pace: &Pace) {
    let (rows, primes) = (&part.rows, part.lengths.len());
    let relaxations = [Relaxation::for_counting(rows, primes), Relaxation::new(rows.len(), primes)];
    let mut pending =
        vec![Case { table: Table::new(part.rows.clone()), relaxations, floor: [0; 2] }];
    let mut patience = PATIENCE[0];
    while let Some(mut case) = pending.pop() {
        if let Some(prime) = case.examine(part, patience, pace).await {
            let mut without = case.clone();
            without.table.drop_primes(|own| own == prime as usize);
            case.table.take(&[prime]);
            pending.extend([without, case]);
        }
        patience = PATIENCE[1];
    }
}

impl Case {
    /// The prime to branch on, unless the case is settled.
    async fn examine(&mut self, part: &Part, patience: usize, pace: &Pace) -> Option<u32> {
        loop {
            if self.floor >= part.best_cost() || self.table.rows.iter().any(Vec::is_empty) {
                return None;
            }
            while self.table.reduce(&part.lengths, pace).await {}
            if self.table.rows.is_empty() {
                part.offer(&self.table.taken);
                return None;
            }
            let (size, best, spent) =
                (self.table.size(), part.best_cost(), part.cost_of(&self.table.taken));
            let room = best[0].min(part.lengths.len()).checked_sub(spent[0])?;
            let shortest = self
                .table
                .rows
                .iter()
                .flatten()
                .map(|&prime| part.lengths[prime as usize])
                .min()?;
            // What a cover with as many primes as the best may have beyond the shortest ones, if it is to win.
            let slack = best[1].checked_sub(spent[1] + room * shortest + 1);
            let most = room.checked_sub(usize::from(slack.is_none()))? as i64 * WHOLE;
            let mut bound =
                self.relaxations[0].bound(&self.table, |_| 1, None, (most, patience), pace).await;
            let fewest = rounded_up(bound.value);
            self.floor = self.floor.max([spent[0] + fewest, spent[1] + fewest * shortest]);
            let (mut limit, mut guide) = (most, 0);
            if let Some(slack) = slack.filter(|_| fewest == room && best[0] < usize::MAX) {
                let extra = |prime: usize| part.lengths[prime] - shortest;
                let (enough, on_primes) = (slack as i64 * WHOLE, bound);
                bound = self.relaxations[1]
                    .bound(&self.table, extra, Some(room), (enough, patience), pace)
                    .await;
                self.floor =
                    self.floor.max([best[0], spent[1] + room * shortest + rounded_up(bound.value)]);
                self.rule_out(&on_primes, most);
                (limit, guide) = (enough, 1);
            }
            if bound.value > limit {
                return None;
            }
            self.rule_out(&bound, limit);
            if self.table.size() == size {
                return self.most_doubtful(guide);
            }
        }
    }

    fn rule_out(&mut self, bound: &Bound, limit: i64) {
        self.table.drop_primes(|prime| bound.value + bound.surcharges[prime] > limit);
    }

    /// Nearest to being half taken, and in the most short rows.
    fn most_doubtful(&self, guide: usize) -> Option<u32> {
        let shares = &self.relaxations[guide].shares;
        let mut scores = vec![0.0_f32; shares.len()];
        for row in &self.table.rows {
            row.iter().for_each(|&prime| scores[prime as usize] += 1.0 / row.len() as f32);
        }
        let score = |&prime: &usize| scores[prime] * (0.01 + shares[prime] * (1.0 - shares[prime]));
        (0..shares.len()).max_by(|a, b| score(a).total_cmp(&score(b))).map(|prime| prime as u32)
    }
}

fn rounded_up(parts: i64) -> usize {
    (parts.max(0) as u64).div_ceil(WHOLE as u64) as usize
}
