//! The racers that one worker holds. They take turns, and go to other workers when those are idle.

use alloc::{boxed::Box, rc::Rc, vec::Vec};

use super::{
    ModelRow, Racer,
    join::Join,
    ledger::Ledger,
    random::{RandomSearch, SLICES, Shuffle},
};
use crate::{
    formula::Cnf,
    parallel::{
        ParallelSearch, Report,
        messages::{EarlyAnswer, Job, News},
    },
    solve::brute::Table,
    work::{Budget, Query, Refusal},
};

/// The ledger then takes 64 MB with SIMD.
pub(crate) const MAX_VARIABLES: u32 = 36;
const TURN_TICKS: u64 = 20_000;

pub(crate) fn parallel_search(query: &Query) -> Result<Box<dyn ParallelSearch>, Refusal> {
    let cnf = query.own_clauses()?;
    let variables = cnf.variable_count();
    if variables > MAX_VARIABLES {
        return Err(Refusal::TooManyVariables {
            method: "boards",
            limit: MAX_VARIABLES,
            variables,
        });
    }
    let table = Table::of(Rc::new(cnf.clone().into()));
    Ok(Box::new(Race {
        shuffle: Shuffle::new(table.blocks(), query.seed),
        user_variables: query.problem.names.count() as usize,
        seed: query.seed,
        shows: query.parallel.shows,
        cnf,
        table,
        join: None,
        ledger: None,
        random: None,
        known: 0,
        turns: 0,
    }))
}

struct Race {
    cnf: Cnf,
    table: Table,
    shuffle: Shuffle,
    user_variables: usize,
    seed: u64,
    shows: bool,
    join: Option<Join>,
    ledger: Option<Ledger>,
    random: Option<RandomSearch>,
    /// Every block before this one is known to have failed.
    known: u64,
    turns: usize,
}

impl Race {
    fn take_turn(
        &mut self,
        racer: Racer,
        budget: &mut Budget,
        report: &mut Report,
    ) -> Option<ModelRow> {
        let (news, decision) = match racer {
            Racer::Join => {
                let (join, mut failed) = (self.join.as_mut()?, Vec::new());
                let decision = join.advance(&self.cnf, &mut self.table, budget, &mut failed);
                report.tally.joined_rows += core::mem::take(&mut join.untallied_rows);
                if let Some(retired) = self.join.take_if(|join| join.is_retired) {
                    report.picture.join = self.shows.then(|| retired.sight());
                }
                report.tally.assignments += failed.len() as u64;
                ((!failed.is_empty()).then_some(News::Rows(failed)), decision)
            }
            Racer::Ledger => {
                let ledger = self.ledger.as_mut()?;
                let decision = ledger.advance(&mut self.table, &self.shuffle, budget, report);
                self.known = ledger.cursor;
                (None, decision)
            }
            Racer::Random => {
                let (news, decision) = self.random.as_mut()?.advance(
                    &mut self.table,
                    &self.shuffle,
                    self.known,
                    budget,
                    report,
                );
                if let Some(done) =
                    self.random.take_if(|random| random.turn == self.shuffle.turns())
                {
                    report.tally.slices += done.slices.end - done.slices.start;
                }
                (Some(news), decision)
            }
        };
        match (news, &mut self.ledger) {
            (Some(news), Some(ledger)) => ledger.hear(&news),
            (news, _) => report.news.extend(news),
        }
        decision
    }
}

impl ParallelSearch for Race {
    fn take(&mut self, job: Job) {
        match job {
            Job::Join => self.join = Some(Join::new(self.cnf.variable_count(), self.seed)),
            Job::Ledger(cursor) => self.ledger = Some(Ledger::new(self.table.blocks(), cursor)),
            Job::Random(slices, turn) => self.random = Some(RandomSearch { slices, turn }),
            _ => [Job::Join, Job::Ledger(0), Job::Random(0..SLICES, 0)]
                .into_iter()
                .for_each(|job| self.take(job)),
        }
    }

    fn work(&mut self, budget: &mut Budget, report: &mut Report) {
        while !budget.is_spent() && self.is_busy() {
            let racer = [Racer::Join, Racer::Ledger, Racer::Random][self.turns % 3];
            self.turns += 1;
            let ticks = budget.left().min(TURN_TICKS);
            let mut turn = Budget::new(ticks);
            let decision = self.take_turn(racer, &mut turn, report);
            budget.spend(ticks - turn.left());
            if let Some(row) = decision {
                let witness =
                    row.map(|row| self.table.values(row, 0)[..self.user_variables].into());
                report.tally.early_answer = Some(EarlyAnswer { witness, racer: Some(racer) });
                return;
            }
        }
    }

    /// The random search loses nothing by moving, and the join little; the ledger stays.
    fn share(&mut self, report: &mut Report) {
        let has_company = self.join.is_some() || self.ledger.is_some();
        if let Some(RandomSearch { slices, turn }) = self.random.take_if(|_| has_company) {
            report.given.push(Job::Random(slices, turn));
        } else if self.ledger.is_some() && self.join.take().is_some() {
            report.given.push(Job::Join);
        } else if let Some(RandomSearch { slices, turn }) = &mut self.random
            && slices.end - slices.start > 1
        {
            let middle = slices.start.midpoint(slices.end);
            report.given.push(Job::Random(middle..slices.end, *turn));
            slices.end = middle;
        }
    }

    fn holdings(&self) -> Vec<Job> {
        let join = self.join.as_ref().map(|_| Job::Join);
        let ledger = self.ledger.as_ref().map(|ledger| Job::Ledger(ledger.cursor));
        let random =
            self.random.as_ref().map(|random| Job::Random(random.slices.clone(), random.turn));
        [join, ledger, random].into_iter().flatten().collect()
    }

    fn is_busy(&self) -> bool {
        self.join.is_some() || self.ledger.is_some() || self.random.is_some()
    }

    fn hear(&mut self, news: Vec<News>) {
        for item in news {
            match (item, &mut self.ledger) {
                (News::Before(block), _) => self.known = self.known.max(block),
                (item, Some(ledger)) => ledger.hear(&item),
                (_, None) => {}
            }
        }
    }

    fn complete(&mut self, report: &mut Report) {
        report.news.extend(self.ledger.as_ref().map(|ledger| News::Before(ledger.cursor)));
        if !self.shows {
            return;
        }
        if let Some(join) = &self.join {
            report.picture.join = Some(join.sight());
        }
        if let Some(ledger) = &self.ledger {
            (report.picture.map, report.picture.cell_size) = ledger.map(self.table.rows());
            report.picture.replaces_map = true;
        }
    }
}
