//! Brute force as jobs: stretches of the truth table, halved on request.

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};
use core::ops::Range;

use super::{
    ParallelSearch, Report,
    messages::{EarlyAnswer, Job, WHOLE},
    picture::MAP_CELLS,
};
use crate::{
    formula::Task,
    solve::brute::{self, Table},
    work::{Budget, Query, Refusal},
};

pub(crate) fn parallel_search(query: &Query) -> Result<Box<dyn ParallelSearch>, Refusal> {
    brute::admit(&query.problem)?;
    let table = Table::of(Rc::clone(&query.problem));
    Ok(Box::new(Sweep {
        table,
        blocks: 0..0,
        seeks: query.task == Task::Sat,
        shows: query.parallel.shows,
    }))
}

struct Sweep {
    table: Table,
    blocks: Range<u64>,
    seeks: bool,
    shows: bool,
}

impl ParallelSearch for Sweep {
    fn take(&mut self, job: Job) {
        self.blocks = if let Job::Blocks(blocks) = job { blocks } else { 0..self.table.blocks() };
    }

    fn work(&mut self, budget: &mut Budget, report: &mut Report) {
        let first = self.blocks.start;
        let (count, found) = self.table.sift(&mut self.blocks, self.seeks, budget);
        let block_rows = self.table.rows() / self.table.blocks();
        let rows = first * block_rows..found.unwrap_or(self.blocks.start * block_rows);
        report.tally.count += count;
        report.tally.assignments += rows.end - rows.start + u64::from(found.is_some());
        report.tally.share += (rows.end - rows.start) * (WHOLE / self.table.rows());
        report.tally.early_answer =
            found.map(|row| EarlyAnswer { witness: Some(self.table.values(row, 0)), racer: None });
        if self.shows {
            let size = self.table.rows().div_ceil(MAP_CELLS);
            report.picture.cell_size = size;
            report.picture.map.resize((self.table.rows() / size) as usize, 0);
            for cell in rows.start / size..rows.end.div_ceil(size) {
                report.picture.map[cell as usize] +=
                    rows.end.min((cell + 1) * size) - rows.start.max(cell * size);
            }
        }
    }

    fn share(&mut self, report: &mut Report) {
        let middle = self.blocks.start.midpoint(self.blocks.end);
        if middle > self.blocks.start {
            report.given.push(Job::Blocks(middle..self.blocks.end));
            self.blocks.end = middle;
        }
    }

    fn holdings(&self) -> Vec<Job> {
        if self.is_busy() { vec![Job::Blocks(self.blocks.clone())] } else { Vec::new() }
    }

    fn is_busy(&self) -> bool {
        !self.blocks.is_empty()
    }
}
