//! The solver of one block. A player *wants* a part satisfied if it is existential, and unsatisfied
//! if it is universal; with that word the two sides are alike.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::game::Game;
use crate::{
    formula::{Lit, Var},
    solve::cdcl::{Outcome, Solver},
    work::Pace,
};

pub(super) struct Player<'a> {
    pub game: &'a Game,
    pub block: usize,
    /// Its first variables are the block's.
    pub solver: Solver,
    /// For a part, the literal that says that the player has it as it wants.
    selectors: HashMap<usize, Lit>,
    /// Those of the parts that earlier blocks decide, in ascending order of literal.
    inherited: Vec<(Lit, usize)>,
}

impl<'a> Player<'a> {
    pub async fn new(game: &'a Game, block: usize, seed: u64, pace: &Pace) -> Self {
        let mut solver = Solver::tuned(seed, pace.tuning()).simplifying();
        solver.declare_variables(game.blocks[block].variables.len() as u32);
        let mut player =
            Self { game, block, solver, selectors: HashMap::new(), inherited: Vec::new() };
        for &clause in &game.blocks[block].clauses {
            let lits = player.ways_to_satisfy(clause);
            player.solver.add_clause(&lits);
            pace.spend(16 + lits.len() as u64).await;
        }
        player
    }

    pub fn is_universal(&self) -> bool {
        self.game.blocks[self.block].is_universal
    }

    fn local(&self, lit: Lit) -> Lit {
        Var::from_index(self.game.places[lit.var().index()].1).lit(lit.is_positive())
    }

    /// For a part that ends in this existential block.
    fn ways_to_satisfy(&mut self, part: usize) -> Vec<Lit> {
        let part = &self.game.parts[part];
        let outer = part.outer.map(|outer| self.selector(outer));
        part.lits.iter().map(|&lit| self.local(lit)).chain(outer).collect()
    }

    /// For a part that ends in this block or before it.
    pub fn selector(&mut self, index: usize) -> Lit {
        if let Some(&selector) = self.selectors.get(&index) {
            return selector;
        }
        let part = &self.game.parts[index];
        let selector = match (&part.lits[..], part.outer) {
            _ if part.block < self.block => {
                let selector = self.solver.fresh();
                self.inherited.push((selector, index));
                selector
            }
            (&[only], None) => self.local(if self.is_universal() { !only } else { only }),
            _ if self.is_universal() => {
                let selector = self.solver.fresh();
                let outer = part.outer.map(|outer| self.selector(outer));
                let needs: Vec<_> =
                    part.lits.iter().map(|&lit| !self.local(lit)).chain(outer).collect();
                needs.into_iter().for_each(|need| self.solver.add_clause(&[!selector, need]));
                selector
            }
            _ => {
                let (selector, mut ways) = (self.solver.fresh(), self.ways_to_satisfy(index));
                ways.push(!selector);
                self.solver.add_clause(&ways);
                selector
            }
        };
        self.selectors.insert(index, selector);
        selector
    }

    /// The player has lost because none of `parts` was as it wants, and must change one of them.
    pub fn refine(&mut self, parts: &[usize]) {
        let clause: Vec<_> = parts.iter().map(|&part| self.selector(part)).collect();
        self.solver.add_clause(&clause);
    }

    /// Values for the block that avoid every known defeat, or else the earlier parts that leave none.
    pub async fn choose(
        &mut self,
        is_satisfied: &[bool],
        pace: &Pace,
    ) -> Result<Vec<bool>, Vec<usize>> {
        let is_denied = |&&(_, part): &&(Lit, usize)| {
            is_satisfied[part] == self.game.blocks[self.block].is_universal
        };
        let denials: Vec<_> =
            self.inherited.iter().filter(is_denied).map(|&(selector, _)| !selector).collect();
        // A move that leans on little of what came before wins in more positions.
        self.solver.prefer(self.inherited.iter().map(|&(selector, _)| !selector));
        pace.spend(self.inherited.len() as u64).await;
        match self.solver.outcome(&denials, pace).await {
            Outcome::Model(values) => Ok(values),
            Outcome::Core(core) => Err(self
                .shrink(core, pace)
                .await
                .into_iter()
                .map(|denial| self.part_of(!denial))
                .collect()),
        }
    }

    async fn shrink(&mut self, mut core: Vec<Lit>, pace: &Pace) -> Vec<Lit> {
        let (drop_ticks, all_ticks) = pace.tuning().defeat_shrink_ticks;
        let deadline = pace.now() + all_ticks;
        // The latest parts go first, so that the defeat reaches back as far as it can.
        core.sort_by_key(|&denial| self.game.parts[self.part_of(!denial)].block);
        let mut needed = Vec::new();
        while pace.now() < deadline {
            let Some(lit) = core.pop() else { break };
            match self
                .solver
                .outcome_within(&[&core[..], &needed[..]].concat(), drop_ticks, pace)
                .await
            {
                Some(Outcome::Core(smaller)) => {
                    core.retain(|lit| smaller.binary_search(lit).is_ok())
                }
                _ => needed.push(lit),
            }
        }
        [core, needed].concat()
    }

    fn part_of(&self, selector: Lit) -> usize {
        self.inherited[self.inherited.partition_point(|&(known, _)| known < selector)].1
    }
}
