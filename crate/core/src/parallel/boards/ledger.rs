//! The ledger of failed candidates, and its sequential search through those that are left.

use alloc::{collections::VecDeque, vec, vec::Vec};

use hashbrown::HashMap;

use super::{ModelRow, random::Shuffle};
use crate::{
    parallel::{
        Report,
        messages::{News, WHOLE},
        picture::MAP_CELLS,
    },
    solve::brute::Table,
    work::{Block, Budget},
};

/// News beyond this is dropped. That only means testing some candidates again.
const LONGEST_BACKLOG: usize = 4_096;

pub(super) struct Ledger {
    /// Every block before this one has failed.
    pub cursor: u64,
    /// A bit for each block that has failed whole.
    failed: Vec<u64>,
    /// The failed rows of blocks that have others left.
    failed_rows: HashMap<u64, Block>,
    backlog: VecDeque<News>,
    /// The failed blocks in each part of the map.
    cells: Vec<u64>,
    blocks: u64,
}

impl Ledger {
    pub fn new(blocks: u64, cursor: u64) -> Self {
        let size = blocks.div_ceil(MAP_CELLS);
        let cells =
            (0..blocks / size).map(|cell| cursor.saturating_sub(cell * size).min(size)).collect();
        let failed = vec![0; blocks.div_ceil(64) as usize];
        Self {
            cursor,
            failed,
            failed_rows: HashMap::new(),
            backlog: VecDeque::new(),
            cells,
            blocks,
        }
    }

    pub fn hear(&mut self, news: &News) {
        if self.backlog.len() < LONGEST_BACKLOG {
            self.backlog.push_back(news.clone());
        }
    }

    /// Spends up to half the budget on entering news, and the rest on searching.
    pub fn advance(
        &mut self,
        table: &mut Table,
        shuffle: &Shuffle,
        budget: &mut Budget,
        report: &mut Report,
    ) -> Option<ModelRow> {
        let half = budget.left() / 2;
        while budget.left() > half && self.enter_news(shuffle, budget) {}

        let block_rows = table.rows() / self.blocks;
        while self.cursor < self.blocks {
            let block = self.cursor;
            if !self.has_failed(block) {
                report.tally.assignments += block_rows;
                if let Some(lane) = table.models(block, budget).ones().next() {
                    return Some(Some(block << Block::INDEX_BITS | u64::from(lane)));
                }
            }
            self.mark(block);
            self.cursor += 1;
            report.tally.share += WHOLE / self.blocks;
            budget.spend(1);
            if budget.is_spent() {
                return None;
            }
        }
        Some(None)
    }

    /// Enters a little of the oldest news. False if there is none.
    fn enter_news(&mut self, shuffle: &Shuffle, budget: &mut Budget) -> bool {
        match self.backlog.pop_front() {
            None => return false,
            Some(News::Turns(slices, mut turns)) => {
                for turn in turns.by_ref().take(64) {
                    shuffle.blocks(slices.clone(), turn).for_each(|block| self.mark(block));
                    budget.spend(2 * (slices.end - slices.start));
                }
                if !turns.is_empty() {
                    self.backlog.push_front(News::Turns(slices, turns));
                }
            }
            Some(News::Rows(rows)) => rows.into_iter().for_each(|row| self.mark_row(row)),
            Some(News::Before(_)) => {}
        }
        budget.spend(1);
        true
    }

    fn has_failed(&self, block: u64) -> bool {
        block < self.cursor || self.failed[(block / 64) as usize] >> (block % 64) & 1 == 1
    }

    fn mark(&mut self, block: u64) {
        if !self.has_failed(block) {
            self.failed[(block / 64) as usize] |= 1 << (block % 64);
            let per_cell = self.blocks.ilog2() - self.cells.len().ilog2();
            self.cells[(block >> per_cell) as usize] += 1;
        }
    }

    fn mark_row(&mut self, row: u64) {
        let block = row >> Block::INDEX_BITS;
        let rows = self.failed_rows.entry(block).or_insert(Block::spread(false));
        *rows = rows.or(Block::from_bits(1 << (row % u64::from(Block::BITS))));
        if rows.flipped().is_empty() {
            self.mark(block);
        }
    }

    /// How many candidates of each equal part have failed, and how many a part has.
    pub fn map(&self, rows: u64) -> (Vec<u64>, u64) {
        let (size, block_rows) = (rows.div_ceil(MAP_CELLS), rows / self.blocks);
        if size >= block_rows {
            return (self.cells.iter().map(|blocks| blocks * block_rows).collect(), size);
        }
        let has_failed = |row: &u64| {
            let block = row / block_rows;
            let lane_failed = |lanes: &Block| lanes.to_bits() >> (row % block_rows) & 1 == 1;
            self.has_failed(block) || self.failed_rows.get(&block).is_some_and(lane_failed)
        };
        let cell = |cell: u64| (cell * size..(cell + 1) * size).filter(has_failed).count() as u64;
        ((0..rows / size).map(cell).collect(), size)
    }
}
