//! Clausal abstraction (Rabe and Tentrup; Janota and Marques-Silva). Players move in the order of
//! their blocks, and all they see of earlier moves is which clauses those satisfy. One that cannot
//! move names the clauses to blame, and the last block of its side that could have changed one of
//! them must do so from then on.

use alloc::{vec, vec::Vec};

use super::{Win, expansion::Expansion, game::Game, player::Player};
use crate::work::Pace;

pub(super) async fn play(game: &Game, seed: u64, pace: &Pace) -> Win {
    let mut players = Vec::new();
    for block in 0..game.blocks.len() {
        players.push(Player::new(game, block, seed, pace).await);
    }
    let mut expansion = Expansion::new(game);
    let mut board = Board {
        game,
        values: vec![false; game.places.len()],
        is_satisfied: vec![false; game.parts.len()],
    };
    let (mut block, mut refinements) = (0, 0);
    loop {
        let (exists_wins, mut parts) = match players[block].choose(&board.is_satisfied, pace).await
        {
            Ok(values) => {
                board.enter(block, &values);
                pace.spend(2 * game.blocks[block].parts.len() as u64).await;
                block += 1;
                if block < players.len() {
                    continue;
                }
                (true, Vec::new())
            }
            Err(parts) => (players[block].is_universal(), parts),
        };
        // Back through the winner's blocks, and through those of the loser's that had no say.
        loop {
            let Some(earlier) = block.checked_sub(1) else {
                return Win { is_existential: exists_wins, values: board.values };
            };
            block = earlier;
            let is_losers = players[block].is_universal() == exists_wins;
            if is_losers && parts.iter().any(|&part| game.parts[part].block == block) {
                break;
            }
            if exists_wins && !is_losers {
                parts.extend(&game.blocks[block].clauses);
                parts.retain(|&part| !board.has_own_support(part, block));
                pace.spend(2 * game.blocks[block].clauses.len() as u64).await;
            }
            parts = parts.into_iter().filter_map(|part| game.before(part, block)).collect();
            parts.sort_unstable();
            parts.dedup();
            pace.spend(1 + parts.len() as u64).await;
        }
        players[block].refine(&parts);
        if !exists_wins {
            expansion.refine(&mut players[block], &board.values, pace).await;
        }
        refinements += 1;
        pace.report("refinements", refinements);
        pace.report("conflicts", players.iter().map(|player| player.solver.conflicts()).sum());
    }
}

/// The moves so far. What belongs to later blocks is left from earlier plays.
struct Board<'a> {
    game: &'a Game,
    values: Vec<bool>,
    is_satisfied: Vec<bool>,
}

impl Board<'_> {
    fn enter(&mut self, block: usize, values: &[bool]) {
        for (var, &value) in self.game.blocks[block].variables.iter().zip(values) {
            self.values[var.index()] = value;
        }
        for &part in &self.game.blocks[block].parts {
            self.is_satisfied[part] = self.has_own_support(part, block)
                || self.game.parts[part].outer.is_some_and(|outer| self.is_satisfied[outer]);
        }
    }

    fn has_own_support(&self, part: usize, block: usize) -> bool {
        let part = &self.game.parts[part];
        part.block == block && part.lits.iter().any(|lit| lit.holds_in(&self.values))
    }
}
