//! Quantified formulas, as a game in which "exists" wants every clause true and "forall" one false.
//!
//! Clauses hide a circuit's structure from the universal player. So a circuit is played twice, in
//! turns: as it is, and negated, with the players' parts swapped. The first game to end answers.

mod abstraction;
mod expansion;
mod game;
mod player;

use alloc::vec::Vec;

use self::game::Game;
use crate::{
    convert::Prenex,
    formula::{Body, Cnf, Lit, Quantifier, Var},
    work::{Claim, Coroutine, Pace, Query, Refusal, Search, Work},
};

struct Win {
    /// Whether "exists" is the winner.
    is_existential: bool,
    /// Among them, those of the first block, which win if the winner moves first.
    values: Vec<bool>,
}

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let prenex = Prenex::of(&query.problem)?;
    let first_block = prenex.prefix[..prenex.given].chunk_by(|a, b| a.0 == b.0).next();
    let first_block = first_block.unwrap_or_default().to_vec();
    let games = games(query, &prenex, &[])?;
    Ok(query.search(|pace| race(games, first_block, pace)))
}

/// Claims the value of the formula once `first_move`, which ascends, has been made.
pub(crate) fn after_move(query: &Query, first_move: &[Lit]) -> Result<Search, Refusal> {
    let games = games(query, &Prenex::of(&query.problem)?, first_move)?;
    Ok(query.search(|pace| race(games, Vec::new(), pace)))
}

/// Each with the value of the formula if "exists" wins it.
fn games(
    query: &Query,
    prenex: &Prenex,
    fixed: &[Lit],
) -> Result<Vec<(bool, Coroutine<Win>)>, Refusal> {
    let is_circuit = matches!(query.problem.body, Body::Formula(_));
    let mut games = Vec::new();
    for value in [true, false].into_iter().filter(|&value| value || is_circuit) {
        let ((mut prefix, mut cnf), seed) = (prenex.clauses(value)?, query.seed);
        // Whoever made the move, it is no longer a choice.
        let is_fixed = |var: Var| fixed.binary_search_by_key(&var, |lit| lit.var()).is_ok();
        prefix
            .iter_mut()
            .filter(|(_, var)| is_fixed(*var))
            .for_each(|binder| binder.0 = Quantifier::Exists);
        fixed.iter().for_each(|&lit| cnf.add_clause([lit]));
        games.push((
            value,
            Coroutine::new(query.solver.tuning, |pace| play(prefix, cnf, seed, pace)),
        ));
    }
    Ok(games)
}

async fn play(prefix: Vec<(Quantifier, Var)>, cnf: Cnf, seed: u64, pace: Pace) -> Win {
    let game = Game::new(&prefix, cnf, &pace).await;
    abstraction::play(&game, seed, &pace).await
}

async fn race(
    mut games: Vec<(bool, Coroutine<Win>)>,
    first_block: Vec<(Quantifier, Var)>,
    pace: Pace,
) -> Claim {
    let mut turn = 0;
    let (truth, values) = loop {
        let (value, game) = &mut games[turn];
        let (value, win) = (
            *value,
            pace.attempt(pace.tuning().game_turn_ticks, |budget| game.advance(budget)).await,
        );
        let counters: Vec<_> =
            games.iter().flat_map(|(_, game)| game.progress().counters).collect();
        for &(name, _) in &counters {
            pace.report(
                name,
                counters.iter().filter(|entry| entry.0 == name).map(|entry| entry.1).sum(),
            );
        }
        match win {
            Some(Win { is_existential, values }) => break (is_existential == value, values),
            None => turn = (turn + 1) % games.len(),
        }
    };
    games.iter().for_each(|(_, game)| pace.note_all(&game.progress().techniques));
    let winner = if truth { Quantifier::Exists } else { Quantifier::Forall };
    if first_block.first().is_none_or(|&(quantifier, _)| quantifier != winner) {
        return Claim::Truth(truth);
    }
    let mut winning_move: Vec<_> =
        first_block.iter().map(|(_, var)| var.lit(values[var.index()])).collect();
    winning_move.sort_unstable();
    Claim::Win(truth, winning_move)
}
