//! A quantified CNF, simplified and cut up by its blocks.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use crate::{
    formula::{Cnf, Lit, Quantifier, Var},
    solve::simplify::{Role, simplify},
    work::Pace,
};

pub(super) struct Block {
    pub is_universal: bool,
    /// Those that are in some clause.
    pub variables: Vec<Var>,
    /// The parts that end in this block.
    pub parts: Vec<usize>,
    /// Those of them that are whole clauses.
    pub clauses: Vec<usize>,
}

/// The start of a clause: its literals up to some block. Clauses that start alike share their parts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Part {
    /// The literals of earlier blocks, if there are any.
    pub outer: Option<usize>,
    pub block: usize,
    pub lits: Vec<Lit>,
}

/// Blocks alternate, and the last is existential.
pub(super) struct Game {
    pub blocks: Vec<Block>,
    pub parts: Vec<Part>,
    /// For each variable, its block and its position there.
    pub places: Vec<(usize, u32)>,
}

impl Game {
    pub async fn new(prefix: &[(Quantifier, Var)], cnf: Cnf, pace: &Pace) -> Self {
        let mut roles = vec![Role::KEPT; cnf.variable_count() as usize];
        let given: Vec<_> = prefix.chunk_by(|a, b| a.0 == b.0).collect();
        // The first block is kept as it is, so that a winning move there wins the input too.
        for (block, binders) in (0..).zip(&given).skip(1) {
            for &(quantifier, var) in *binders {
                roles[var.index()] = Role { block, is_universal: quantifier == Quantifier::Forall };
            }
        }
        let cnf = simplify(&{ cnf }, &roles, &[], 0, pace).await.cnf;
        let mut game =
            Self { blocks: Vec::new(), parts: Vec::new(), places: vec![(0, 0); roles.len()] };
        game.lay_out_blocks(&given, &cnf);
        game.cut_clauses(&cnf, pace).await;
        game
    }

    /// Blocks that have lost all their variables go, and their neighbours join.
    fn lay_out_blocks(&mut self, given: &[&[(Quantifier, Var)]], cnf: &Cnf) {
        let mut is_used = vec![false; self.places.len()];
        cnf.clauses().flatten().for_each(|lit| is_used[lit.var().index()] = true);
        self.enter(given.first().is_some_and(|block| block[0].0 == Quantifier::Forall));
        for &(quantifier, var) in
            given.iter().copied().flatten().filter(|(_, var)| is_used[var.index()])
        {
            let block = self.enter(quantifier == Quantifier::Forall);
            let variables = &mut self.blocks[block].variables;
            self.places[var.index()] = (block, variables.len() as u32);
            variables.push(var);
        }
        self.enter(false);
    }

    fn enter(&mut self, is_universal: bool) -> usize {
        if self.blocks.last().is_none_or(|last| last.is_universal != is_universal) {
            let (variables, parts, clauses) = Default::default();
            self.blocks.push(Block { is_universal, variables, parts, clauses });
        }
        self.blocks.len() - 1
    }

    async fn cut_clauses(&mut self, cnf: &Cnf, pace: &Pace) {
        let mut known = HashMap::new();
        for clause in cnf.clauses() {
            let mut lits = clause.to_vec();
            lits.sort_by_key(|lit| self.places[lit.var().index()].0);
            let block_of = |lit: &Lit| self.places[lit.var().index()].0;
            let mut pieces: Vec<_> = lits
                .chunk_by(|a, b| block_of(a) == block_of(b))
                .map(|lits| (block_of(&lits[0]), lits))
                .collect();
            // Each clause ends in an existential block, if only with no literal.
            let last = pieces.last().map_or(0, |piece| piece.0);
            if pieces.is_empty() || self.blocks[last].is_universal {
                pieces.push((last + usize::from(self.blocks[last].is_universal), &[]));
            }
            let mut outer = None;
            for (block, lits) in pieces {
                let part = Part { outer, block, lits: lits.to_vec() };
                outer = Some(*known.entry(part).or_insert_with_key(|part: &Part| {
                    self.blocks[block].parts.push(self.parts.len());
                    self.parts.push(part.clone());
                    self.parts.len() - 1
                }));
            }
            outer
                .into_iter()
                .for_each(|whole| self.blocks[self.parts[whole].block].clauses.push(whole));
            pace.spend(16 + 4 * clause.len() as u64).await;
        }
    }

    /// The longest start of `part` that lies before `block`.
    pub fn before(&self, part: usize, block: usize) -> Option<usize> {
        self.starts_of(part).find(|&start| self.parts[start].block < block)
    }

    /// `part`, and its ever shorter starts.
    pub fn starts_of(&self, part: usize) -> impl Iterator<Item = usize> {
        core::iter::successors(Some(part), |&part| self.parts[part].outer)
    }
}
