//! A second lesson from each defeat of an existential block (Janota and others; Tentrup): its next
//! move must beat the same universal values, so its solver gets a copy of the later clauses under
//! those values. Copies share a variable for as long as the universal values before it agree.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::{game::Game, player::Player};
use crate::{
    formula::{Lit, Var},
    work::Pace,
};

pub(super) struct Expansion {
    /// For each player, its tree of universal moves: from a node and a move to the next node.
    trees: Vec<HashMap<(u32, Vec<bool>), u32>>,
    /// For each player, the copy of a variable under a node.
    copies: Vec<HashMap<(u32, Var), Lit>>,
    literals: u64,
}

impl Expansion {
    pub fn new(game: &Game) -> Self {
        let count = game.blocks.len();
        Self {
            trees: vec![HashMap::new(); count],
            copies: vec![HashMap::new(); count],
            literals: 0,
        }
    }

    pub async fn refine(&mut self, player: &mut Player<'_>, values: &[bool], pace: &Pace) {
        if self.literals > pace.tuning().most_expanded_literals {
            return;
        }
        let (game, own) = (player.game, player.block);
        let (tree, copies) = (&mut self.trees[own], &mut self.copies[own]);
        let known_nodes = tree.len() as u32;
        let mut nodes = vec![0; game.blocks.len()];
        for block in own + 1..game.blocks.len() {
            nodes[block] = nodes[block - 1];
            if game.blocks[block].is_universal {
                let choice =
                    game.blocks[block].variables.iter().map(|var| values[var.index()]).collect();
                let next = tree.len() as u32 + 1;
                nodes[block] = *tree.entry((nodes[block], choice)).or_insert(next);
            }
        }
        let new_blocks = (own + 1..game.blocks.len()).filter(|&block| nodes[block] > known_nodes);
        for &clause in new_blocks.flat_map(|block| &game.blocks[block].clauses) {
            let later = || {
                game.starts_of(clause)
                    .map(|part| &game.parts[part])
                    .take_while(|part| part.block > own)
            };
            let is_universal = |block: usize| game.blocks[block].is_universal;
            let mut universal =
                later().filter(|part| is_universal(part.block)).flat_map(|part| &part.lits);
            if universal.any(|lit| lit.holds_in(values)) {
                pace.spend(4).await;
                continue;
            }
            let mut lits =
                Vec::from_iter(game.before(clause, own + 1).map(|part| player.selector(part)));
            for part in later().filter(|part| !is_universal(part.block)) {
                for lit in &part.lits {
                    let copy = *copies
                        .entry((nodes[part.block], lit.var()))
                        .or_insert_with(|| player.solver.fresh());
                    lits.push(copy.var().lit(lit.is_positive()));
                }
            }
            player.solver.add_clause(&lits);
            pace.note("expansion");
            self.literals += lits.len() as u64;
            pace.spend(16 + 4 * lits.len() as u64).await;
        }
    }
}
