//! The rows that are still to be met, and McCluskey's rules for making them fewer and shorter.

use alloc::{vec, vec::Vec};

use super::Row;
use crate::work::Pace;

#[derive(Clone)]
pub(super) struct Table {
    pub rows: Vec<Row>,
    /// For each row, its position at the start.
    pub origins: Vec<usize>,
    pub taken: Vec<u32>,
}

/// For each prime, the rows that have it.
pub(super) fn columns_of(rows: &[Row], primes: usize) -> Vec<Vec<u32>> {
    let mut columns = vec![Vec::new(); primes];
    for (position, row) in (0..).zip(rows) {
        row.iter().for_each(|&prime| columns[prime as usize].push(position));
    }
    columns
}

impl Table {
    pub fn new(rows: Vec<Row>) -> Self {
        Self { origins: (0..rows.len()).collect(), rows, taken: Vec::new() }
    }

    /// The primes must ascend.
    pub fn take(&mut self, primes: &[u32]) {
        let is_met = |row: &Row| row.iter().any(|prime| primes.binary_search(prime).is_ok());
        self.drop_rows(&Vec::from_iter(self.rows.iter().map(is_met)));
        self.taken.extend(primes);
    }

    pub fn drop_primes(&mut self, is_dropped: impl Fn(usize) -> bool) {
        self.rows.iter_mut().for_each(|row| row.retain(|&prime| !is_dropped(prime as usize)));
    }

    fn drop_rows(&mut self, is_dropped: &[bool]) {
        let (mut for_rows, mut for_origins) = (is_dropped.iter(), is_dropped.iter());
        self.rows.retain(|_| for_rows.next() == Some(&false));
        self.origins.retain(|_| for_origins.next() == Some(&false));
    }

    pub fn size(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    /// One round, which keeps some cheapest cover. Says whether it has changed anything.
    pub async fn reduce(&mut self, lengths: &[usize], pace: &Pace) -> bool {
        let before = self.size();
        pace.spend((16 * before + 4 * lengths.len()) as u64).await;
        let mut needed =
            Vec::from_iter(self.rows.iter().filter(|row| row.len() == 1).map(|row| row[0]));
        needed.sort_unstable();
        needed.dedup();
        self.take(&needed);

        // A row is met whenever one within it is.
        let (columns, mut is_spare) =
            (columns_of(&self.rows, lengths.len()), vec![false; self.rows.len()]);
        for row in 0..self.rows.len() {
            if !is_spare[row] {
                supersets(row, &self.rows, &columns, pace)
                    .await
                    .for_each(|own| is_spare[own] = true);
            }
        }
        self.drop_rows(&is_spare);

        // A prime can give way to one that is no longer, and meets all its rows.
        let (columns, mut is_spare) =
            (columns_of(&self.rows, lengths.len()), vec![false; lengths.len()]);
        for prime in (0..lengths.len()).rev().filter(|&prime| !columns[prime].is_empty()) {
            let mut rivals = supersets(prime, &columns, &self.rows, pace).await;
            is_spare[prime] = rivals.any(|own| !is_spare[own] && lengths[own] <= lengths[prime]);
        }
        self.drop_primes(|prime| is_spare[prime]);
        self.size() < before
    }
}

/// The other sets that have all of the one at `position`, unless that is empty.
async fn supersets<'a>(
    position: usize,
    sets: &'a [Vec<u32>],
    holders: &'a [Vec<u32>],
    pace: &Pace,
) -> impl Iterator<Item = usize> + use<'a> {
    let own = &sets[position];
    let rarest = own.iter().map(|&member| &holders[member as usize]).min_by_key(|list| list.len());
    pace.spend(own.len() as u64 + 4 * rarest.map_or(0, Vec::len) as u64).await;
    let has_all = |other: &[u32]| {
        other.len() >= own.len() && own.iter().all(|member| other.binary_search(member).is_ok())
    };
    let candidates = rarest.into_iter().flatten().map(|&other| other as usize);
    candidates.filter(move |&other| other != position && has_all(&sets[other]))
}
