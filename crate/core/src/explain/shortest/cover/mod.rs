//! The cheapest primes that meet every row. McCluskey's reductions settle most of them, and each independent
//! part of what is left is a MaxSAT problem. Cores are quick on a sparse part, but cannot count: that
//! "3 to 6 of 9" takes 84 terms is a pigeonhole argument. So a [search with linear bounds](branch) and a
//! [walk] take turns with them.

mod branch;
mod reduce;
mod relaxation;
mod walk;

use alloc::{rc::Rc, vec, vec::Vec};
use core::{cell::RefCell, cmp::Reverse, mem, pin::pin};

use self::reduce::{Table, columns_of};
use super::table::Row;
use crate::{
    formula::{Cnf, Lit, Task, Var, WeightedCnf},
    solve::maxsat,
    work::{Claim, Pace, Query},
};

const FIRST_TURN_TICKS: u64 = 50_000;

/// Primes, and then literals.
type Cost = [usize; 2];

/// An independent part, with its primes numbered anew, and the best cover of it so far.
struct Part {
    rows: Vec<Row>,
    lengths: Vec<usize>,
    best: RefCell<(Cost, Vec<u32>)>,
}

impl Part {
    fn cost_of(&self, primes: &[u32]) -> Cost {
        [primes.len(), primes.iter().map(|&prime| self.lengths[prime as usize]).sum()]
    }

    fn best_cost(&self) -> Cost {
        self.best.borrow().0
    }

    fn offer(&self, cover: &[u32]) {
        if self.cost_of(cover) < self.best_cost() {
            self.best.replace((self.cost_of(cover), cover.into()));
        }
    }
}

/// Fewer primes are cheaper, and then fewer `lengths` in all. Says which are chosen, and whether that is
/// known to be the cheapest; after about `ticks` it settles for a cover with none to spare.
pub(super) async fn cheapest(
    rows: &[Row],
    lengths: &[usize],
    ticks: u64,
    pace: &Pace,
) -> (Vec<bool>, bool) {
    let (mut table, deadline) = (Table::new(rows.into()), pace.now() + ticks);
    while pace.now() < deadline && table.reduce(lengths, pace).await {}
    let (mut parts, mut is_cheapest) = (independent_parts(&table.rows, lengths.len()), true);
    parts.sort_by_key(Vec::len);
    for rows in parts {
        let mut primes = Vec::from_iter(rows.iter().flat_map(|&row| &table.rows[row]).copied());
        primes.sort_unstable();
        primes.dedup();
        let inwards = |prime: &u32| primes.partition_point(|own| own < prime) as u32;
        let part = Part {
            rows: rows.iter().map(|&row| table.rows[row].iter().map(inwards).collect()).collect(),
            lengths: primes.iter().map(|&prime| lengths[prime as usize]).collect(),
            best: RefCell::new(([usize::MAX; 2], (0..primes.len() as u32).collect())),
        };
        is_cheapest &= pace
            .within(deadline.saturating_sub(pace.now()).max(1), solve(&part, pace))
            .await
            .is_some();
        table.taken.extend(part.best.take().1.into_iter().map(|prime| primes[prime as usize]));
    }
    (without_spare(rows, lengths, table.taken), is_cheapest)
}

/// The positions of the rows, in groups that share no prime.
fn independent_parts(rows: &[Row], primes: usize) -> Vec<Vec<usize>> {
    let (mut columns, mut is_met) = (columns_of(rows, primes), vec![false; rows.len()]);
    let part_from = |first: usize| {
        let (mut part, mut pending) = (Vec::new(), vec![first as u32]);
        while let Some(row) = pending.pop().map(|row| row as usize) {
            if !mem::replace(&mut is_met[row], true) {
                part.push(row);
                rows[row].iter().for_each(|&prime| pending.append(&mut columns[prime as usize]));
            }
        }
        part
    };
    (0..rows.len()).map(part_from).filter(|part| !part.is_empty()).collect()
}

/// Ends once the part's best cover is known to be the cheapest.
async fn solve(part: &Part, pace: &Pace) {
    let query = Query::new(Rc::new(as_maxsat(part).into()), Task::MaxSat);
    let mut cores = maxsat::start(&query).expect("clauses are never refused");
    let (mut walking, mut branching) =
        (pin!(walk::walk(part, pace)), pin!(branch::branch(part, pace)));
    let offer = |values: Vec<bool>| {
        part.offer(&Vec::from_iter(
            (0..).zip(values).filter_map(|(prime, value)| value.then_some(prime)),
        ));
    };
    for ticks in (0..).map(|turn| FIRST_TURN_TICKS << turn.min(8)) {
        if let Some(Claim::Optimum { values, .. }) =
            pace.attempt(ticks / 4, |budget| cores.advance(budget)).await
        {
            return offer(values);
        }
        query.mailbox.borrow_mut().best.take().into_iter().for_each(|(values, _)| offer(values));
        pace.within(ticks, walking.as_mut()).await;
        if pace.within(2 * ticks, branching.as_mut()).await.is_some() {
            return;
        }
    }
}

fn as_maxsat(Part { rows, lengths, .. }: &Part) -> WeightedCnf {
    let shortest = lengths.iter().copied().min().unwrap_or(0);
    let extras = lengths.iter().map(|length| (length - shortest) as u64);
    // One prime outweighs all the literals that any cover has beyond the least.
    let weight = 1 + extras.clone().sum::<u64>();
    let (mut cnf, taken) =
        (Cnf::default(), |prime: u32| -> Lit { Var::from_index(prime).lit(true) });
    rows.iter().for_each(|row| cnf.add_clause(row.iter().copied().map(taken)));
    (0..lengths.len() as u32).for_each(|prime| cnf.add_clause([!taken(prime)]));
    WeightedCnf::new(
        cnf,
        rows.iter().map(|_| None).chain(extras.map(|extra| Some(weight + extra))).collect(),
    )
}

/// For each prime, whether it stays once those whose rows are all met by others are dropped, longest first.
fn without_spare(rows: &[Row], lengths: &[usize], mut cover: Vec<u32>) -> Vec<bool> {
    let (columns, mut counts) = (columns_of(rows, lengths.len()), vec![0; rows.len()]);
    cover
        .iter()
        .flat_map(|&prime| &columns[prime as usize])
        .for_each(|&row| counts[row as usize] += 1);
    cover.sort_by_key(|&prime| Reverse(lengths[prime as usize]));
    let mut is_chosen = vec![false; lengths.len()];
    for prime in cover.into_iter().map(|prime| prime as usize) {
        is_chosen[prime] = columns[prime].iter().any(|&row| counts[row as usize] == 1);
        columns[prime]
            .iter()
            .for_each(|&row| counts[row as usize] -= usize::from(!is_chosen[prime]));
    }
    is_chosen
}
