//! Exact model counting, plain, projected and weighted. The clauses are simplified, a search by
//! components compiles them to a circuit, and the circuit is evaluated.

mod cache;
mod circuit;
mod components;
mod decomposition;
mod graph;
mod hidden;
mod preparation;
mod product;
mod rows;
mod search;
mod shorten;
mod support;
mod thin;
mod tree;
mod weighing;
mod wide;

use alloc::vec::Vec;

use self::{
    circuit::{Circuit, Scale},
    preparation::{Preparation, Prepared},
    search::Counter,
    weighing::Weighing,
};
use crate::{
    formula::{Cnf, Var},
    work::{Claim, Mailbox, Pace, Query, Refusal, Search},
};

/// What a variable does to the count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Counted {
    /// One value that extends to a model is enough.
    Hidden,
    /// The counts under its two values add up.
    Shown,
    /// The same, each times its weight.
    Weighted,
    /// The count under true is taken from that under false.
    Sign,
}

/// A question to a solver may cost a pass over the clauses, so with too many, few would be asked.
fn is_worth_asking(cnf: &Cnf, ticks: u64) -> bool {
    cnf.size() as u64 <= ticks / 200
}

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (cnf, seed) = (query.clauses()?, query.seed);
    let (projection, weighing) = (query.problem.projection.clone(), Weighing::of(query));
    let mailbox = query.mailbox.clone();
    Ok(query.search(move |pace| count(cnf, projection, weighing, seed, mailbox, pace)))
}

async fn count(
    cnf: Cnf,
    projection: Option<Vec<Var>>,
    weighing: Option<Weighing>,
    seed: u64,
    mailbox: Mailbox,
    pace: Pace,
) -> Claim {
    // Helpers follow from the user's variables. Under a projection they are hidden all the same,
    // since they may follow from hidden ones.
    let usual = if projection.is_some() { Counted::Hidden } else { Counted::Shown };
    let mut counted = alloc::vec![usual; cnf.variable_count() as usize];
    projection.iter().flatten().for_each(|var| counted[var.index()] = Counted::Shown);
    let odds = weighing.iter().flat_map(|weighing| &weighing.odds);
    odds.for_each(|(var, _)| counted[var.index()] = Counted::Weighted);

    let compile = async |Prepared { cnf, counted, priorities }| {
        let mut scales = alloc::vec![Scale::new(&counted, &[])];
        scales.extend(weighing.as_ref().map(|weighing| Scale::new(&counted, &weighing.odds)));
        let circuit = Circuit::new(scales);
        Counter::new(cnf, counted, priorities, circuit, seed, &pace).await.compile(&mailbox).await
    };
    let preparation = Preparation::begin(cnf, counted, &pace).await;
    let trial = match preparation.draft(pace.tuning()) {
        Some(draft) => pace.within(pace.tuning().count_trial_ticks, compile(draft)).await,
        None => None,
    };
    let mut circuit = match trial {
        Some(circuit) => {
            pace.note("trial count");
            circuit
        }
        None => compile(preparation.finish(&pace).await).await,
    };

    let count = circuit.value(0, &pace).await;
    let count = count.to_biguint().expect("no more is subtracted than was added");
    match weighing {
        Some(weighing) => weighing.conclude(count, circuit, &pace).await,
        None => Claim::Count(count),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        generate::ksat,
        work::{Coroutine, Tuning, Work},
    };

    #[test]
    fn a_cache_that_keeps_overflowing_gives_the_same_count() {
        static CRAMPED: Tuning = Tuning { count_cache_bytes: 2_000, ..*Tuning::DEFAULT };
        for seed in 0..10 {
            let [roomy, cramped] = [Tuning::DEFAULT, &CRAMPED].map(|tuning| {
                let cnf = ksat(3, 30, 45, seed).unwrap();
                let mut search = Coroutine::new(tuning, |pace| {
                    count(cnf, None, None, 0, Mailbox::default(), pace)
                });
                let Claim::Count(count) = search.finish() else { panic!("not a count") };
                (count, search.progress().counters[0].1)
            });
            assert_eq!(roomy.0, cramped.0);
            assert!(roomy.1 < cramped.1, "the small cache must have forgotten something");
        }
    }
}
