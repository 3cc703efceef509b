//! Literals that are equal in every model, because gates are alike or pairs imply each other in a
//! cycle. One of each class takes the place of the rest, which only two pairs then tie to it.

use alloc::{vec, vec::Vec};
use core::mem;

use super::{Solver, arena::Arena};
use crate::{
    formula::{Cnf, Lit, Var},
    solve::{circuit::congruent_literals, two_sat::Implications},
    work::Pace,
};

impl Solver {
    /// Looks for gates under the first `fixed` literals of the trail alone. A learnt unit may hide a
    /// gate of one circuit, and leave its twin in the other.
    pub(super) async fn merge_gates(&mut self, fixed: usize, pace: &Pace) {
        if !self.return_to_root() {
            return;
        }
        let cnf = self.given_clauses_under(fixed, pace).await;
        if cnf.size() > self.tuning.most_gate_literals {
            return;
        }
        let derived =
            congruent_literals(&cnf, &self.trail.lits()[fixed..], &mut self.proof, pace).await;
        derived.clauses().for_each(|clause| self.add_clause(clause));
        if derived.clause_count() > 0 {
            self.after("congruence");
        }
    }

    /// Sorted, and simplified by the first `fixed` literals of the trail.
    pub(in crate::solve) async fn given_clauses_under(&self, fixed: usize, pace: &Pace) -> Cnf {
        let mut holds = vec![false; 2 * self.variable_count() as usize];
        self.trail.lits()[..fixed].iter().for_each(|lit| holds[lit.code()] = true);
        let (mut cnf, mut open) = (Cnf::new(self.variable_count()), Vec::<Lit>::new());
        for clause in self.arena.clauses().filter(|&clause| self.arena.glue(clause).is_none()) {
            let lits = self.arena.lits(clause);
            if !lits.iter().any(|lit| holds[lit.code()]) {
                open.extend(lits.iter().filter(|&&lit| !holds[(!lit).code()]));
                open.sort_unstable();
                cnf.add_clause(open.drain(..));
            }
            pace.spend(1 + lits.len() as u64).await;
        }
        cnf
    }

    pub(super) async fn substitute_equivalents(&mut self, pace: &Pace) {
        if !self.return_to_root() {
            return;
        }
        let mut edges = Vec::new();
        for clause in self.arena.clauses() {
            let mut open =
                self.arena.lits(clause).iter().filter(|&&lit| self.value(lit) != Some(false));
            if let (Some(&a), Some(&b), None) = (open.next(), open.next(), open.next())
                && self.value(a).or(self.value(b)).is_none()
            {
                edges.extend([(!a, b), (!b, a)]);
            }
        }
        let graph = Implications::with_edges(self.variable_count(), &edges).solved(pace).await;
        let (leaders, mut ties) = (graph.leaders(), Vec::new());
        for lit in (0..self.variable_count()).map(|index| Var::from_index(index).lit(true)) {
            let leader = leaders[lit.code()];
            if leader == leaders[(!lit).code()] {
                self.proof.add(&[lit]);
                return self.refute();
            }
            if leader != lit {
                ties.extend([[lit, !leader], [!lit, leader]]);
            }
        }
        if ties.is_empty() {
            return;
        }
        let old = self.take_arena();
        for tie in ties {
            self.proof.add(&tie);
            self.add_clause(&tie);
        }
        self.add_renamed(&old, &leaders, pace).await;
        self.after("substitution");
    }

    /// Leaves the solver with no clause but its units. Expects no guess on the trail.
    pub(super) fn take_arena(&mut self) -> Arena {
        self.trail.lits().iter().for_each(|&unit| self.proof.add(&[unit]));
        self.watches.clear();
        mem::take(&mut self.arena)
    }

    async fn add_renamed(&mut self, old: &Arena, leaders: &[Lit], pace: &Pace) {
        let mut renamed = Vec::new();
        for clause in old.clauses() {
            let lits = old.lits(clause);
            renamed.clear();
            renamed.extend(lits.iter().map(|lit| leaders[lit.code()]));
            if renamed != lits {
                if let Some(set) = Lit::normalised(&renamed) {
                    self.proof.add(&set);
                    renamed = set;
                }
                self.proof.delete(lits);
            }
            if let Some(kept) = self.add_as(&renamed, old.glue(clause)) {
                self.arena.copy_marks(kept, old, clause);
            }
            pace.spend(8 + lits.len() as u64).await;
        }
    }
}
