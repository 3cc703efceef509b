//! Simplification for counting, for quantified formulas and for long searches. The result says the same as the input
//! about the variables that are kept, whatever values they take.

mod blocked;
mod definition;
mod eliminate;
mod removed;
mod subsume;

use alloc::{
    collections::{BTreeSet, VecDeque},
    vec,
    vec::Vec,
};
use core::mem;

pub(super) use self::removed::Removed;
use super::cdcl::Proof;
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Pace, Tuning},
};

/// A variable's place in the prefix. Block 0 is kept, and so free as far as these rules go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Role {
    pub block: u32,
    pub is_universal: bool,
}

impl Role {
    pub const KEPT: Self = Self { block: 0, is_universal: false };
    pub const HIDDEN: Self = Self { block: 1, is_universal: false };
}

/// When a variable that is kept may go all the same, because that does not change the count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leave {
    Never,
    /// If a gate defines it from other kept ones.
    IfDefined,
    /// It is known to be defined by some that never go.
    Freely,
}

pub(super) struct Simplified {
    pub cnf: Cnf,
    /// The kept variables that went all the same, because the other kept ones define them.
    pub is_defined: Vec<bool>,
}

/// `leaves` has an entry for each variable, or none if every kept one is to stay.
pub(super) async fn simplify(
    cnf: &Cnf,
    roles: &[Role],
    leaves: &[Leave],
    slack: usize,
    pace: &Pace,
) -> Simplified {
    let store = Store { leaves, slack, ..Store::new(roles, pace.tuning()) };
    store.run(cnf, pace.tuning().preprocessing_ticks, pace).await.finish()
}

/// Keeps what the clauses say of the frozen variables, and notes in `removed` how to complete a model. An elimination may
/// make `slack` more clauses than it removes. The units that are found are among the clauses.
pub(super) async fn eliminate_for_search(
    cnf: &Cnf,
    is_frozen: &[bool],
    (slack, ticks): (usize, u64),
    removed: &mut Removed,
    proof: &mut Proof,
    pace: &Pace,
) -> Cnf {
    let role = |&is_frozen: &bool| if is_frozen { Role::KEPT } else { Role::HIDDEN };
    let roles: Vec<_> = is_frozen.iter().map(role).collect();
    let store = Store {
        slack,
        removed: Some(removed),
        proof: mem::take(proof),
        ..Store::new(&roles, pace.tuning())
    };
    let mut store = store.run(cnf, ticks, pace).await;
    *proof = mem::take(&mut store.proof);
    store.finish().cnf
}

impl Store<'_> {
    async fn run(mut self, cnf: &Cnf, ticks: u64, pace: &Pace) -> Self {
        let deadline =
            pace.now() + ticks + self.tuning.simplify_ticks_a_literal * cnf.size() as u64;
        for clause in cnf.clauses() {
            self.insert(clause, true);
            pace.spend(mem::take(&mut self.ticks)).await;
        }
        let mut round = Vec::new();
        while !self.is_refuted {
            if let Some(unit) = self.units.pop() {
                self.propagate(unit);
            } else if let Some(index) = self.stale.pop_first() {
                self.rewrite(index);
            } else if pace.now() > deadline {
                break;
            } else if let Some(clause) = self.unsubsumed.pop_front() {
                self.subsume_with(clause);
            } else if let Some(var) = round.pop() {
                self.visit(var);
            } else if self.touched.is_empty() {
                break;
            } else {
                round = self.cheapest_last();
            }
            self.forgotten.drain(..).for_each(|clause| self.proof.delete(&clause));
            pace.spend(1 + mem::take(&mut self.ticks)).await;
        }
        self
    }
}

struct Store<'a> {
    tuning: &'static Tuning,
    roles: &'a [Role],
    leaves: &'a [Leave],
    slack: usize,
    /// Present in a search for a model.
    removed: Option<&'a mut Removed>,
    proof: Proof,
    /// The proof may delete these only after it has what was derived from them.
    forgotten: Vec<Vec<Lit>>,
    /// Sorted, with two literals or more. A removed clause is empty.
    clauses: Vec<Vec<Lit>>,
    /// For each clause, a bit for each of its variables modulo 64. Most comparisons end here.
    signatures: Vec<u64>,
    /// For each literal, its clauses and some that have been removed.
    occurrences: Vec<Vec<u32>>,
    values: Vec<Option<bool>>,
    units: Vec<Lit>,
    /// Wide clauses with a false literal. They wait for the last unit, to be rewritten only once.
    stale: BTreeSet<u32>,
    unsubsumed: VecDeque<u32>,
    /// The variables that have lost a clause since they were last visited.
    touched: Vec<Var>,
    is_touched: Vec<bool>,
    is_defined: Vec<bool>,
    is_refuted: bool,
    ticks: u64,
}

impl<'a> Store<'a> {
    fn new(roles: &'a [Role], tuning: &'static Tuning) -> Self {
        let count = roles.len();
        Self {
            tuning,
            roles,
            leaves: &[],
            slack: 0,
            removed: None,
            proof: Proof::default(),
            forgotten: Vec::new(),
            clauses: Vec::new(),
            signatures: Vec::new(),
            occurrences: vec![Vec::new(); 2 * count],
            values: vec![None; count],
            units: Vec::new(),
            stale: BTreeSet::new(),
            unsubsumed: VecDeque::new(),
            touched: (0..count as u32).map(Var::from_index).collect(),
            is_touched: vec![true; count],
            is_defined: vec![false; count],
            is_refuted: false,
            ticks: 0,
        }
    }

    fn role(&self, lit: Lit) -> Role {
        self.roles[lit.var().index()]
    }

    fn leave(&self, var: Var) -> Leave {
        match self.roles[var.index()] {
            Role::KEPT => self.leaves.get(var.index()).copied().unwrap_or(Leave::Never),
            _ => Leave::Freely,
        }
    }

    fn add(&mut self, clause: &[Lit]) {
        self.insert(clause, false);
    }

    fn insert(&mut self, clause: &[Lit], is_given: bool) {
        self.ticks += 8 + 2 * clause.len() as u64;
        let Some(mut lits) = Lit::normalised(clause) else { return };
        let value =
            |lit: &Lit| self.values[lit.var().index()].map(|value| value == lit.is_positive());
        if lits.iter().any(|lit| value(lit) == Some(true)) {
            return;
        }
        lits.retain(|lit| value(lit).is_none());
        // The universal player moves last in this clause, and will not help (universal reduction).
        let existential = lits.iter().map(|&lit| self.role(lit)).filter(|role| !role.is_universal);
        let last = existential.map(|role| role.block).max();
        lits.retain(|&lit| Some(self.role(lit).block) <= last);
        if !self.is_refuted && (!is_given || lits.len() < clause.len()) {
            self.proof.add(&lits);
        }
        match lits[..] {
            [] => self.is_refuted = true,
            [unit] => {
                self.values[unit.var().index()] = Some(unit.is_positive());
                self.units.push(unit);
            }
            _ => {
                let index = self.clauses.len() as u32;
                lits.iter().for_each(|lit| self.occurrences[lit.code()].push(index));
                self.unsubsumed.push_back(index);
                self.signatures
                    .push(lits.iter().fold(0, |bits, lit| bits | 1 << (lit.var().index() % 64)));
                self.clauses.push(lits);
            }
        }
    }

    fn remove(&mut self, index: u32) -> Vec<Lit> {
        let clause = mem::take(&mut self.clauses[index as usize]);
        self.signatures[index as usize] = 0;
        self.ticks += 1 + clause.len() as u64;
        self.forgotten.extend(self.proof.is_on().then(|| clause.clone()));
        for lit in &clause {
            if !mem::replace(&mut self.is_touched[lit.var().index()], true) {
                self.touched.push(lit.var());
            }
        }
        clause
    }

    fn strengthen(&mut self, index: u32, dropped: Lit) {
        let mut clause = self.remove(index);
        clause.retain(|&lit| lit != dropped);
        self.add(&clause);
    }

    fn clause(&self, index: u32) -> &[Lit] {
        &self.clauses[index as usize]
    }

    fn clauses_with(&mut self, lit: Lit) -> Vec<u32> {
        self.sweep(lit);
        self.occurrences[lit.code()].clone()
    }

    /// Takes the removed clauses out of a literal's list.
    fn sweep(&mut self, lit: Lit) {
        let list = &mut self.occurrences[lit.code()];
        self.ticks += 1 + list.len() as u64;
        list.retain(|&index| self.signatures[index as usize] != 0);
    }

    fn propagate(&mut self, unit: Lit) {
        for index in self.clauses_with(unit) {
            self.remove(index);
        }
        for index in self.clauses_with(!unit) {
            if self.is_wide(index) {
                self.stale.insert(index);
            } else {
                self.strengthen(index, !unit);
            }
        }
    }

    /// Drops the clause's false literals, unless it has been removed since.
    fn rewrite(&mut self, index: u32) {
        if !self.clause(index).is_empty() {
            let clause = self.remove(index);
            self.add(&clause);
        }
    }

    fn is_wide(&self, index: u32) -> bool {
        self.clause(index).len() > self.tuning.wide_clause
    }

    fn cheapest_last(&mut self) -> Vec<Var> {
        let mut round = mem::take(&mut self.touched);
        self.ticks += 8 * round.len() as u64;
        round.sort_by_key(|var| {
            let [yes, no] =
                [true, false].map(|value| self.occurrences[var.lit(value).code()].len() as u64);
            core::cmp::Reverse(yes * no)
        });
        round
    }

    fn visit(&mut self, var: Var) {
        self.is_touched[var.index()] = false;
        let role = self.roles[var.index()];
        // A search is better off with its blocked clauses.
        if role != Role::KEPT && self.removed.is_none() {
            self.drop_blocked(var.lit(true));
            self.drop_blocked(var.lit(false));
        }
        if !role.is_universal && self.leave(var) != Leave::Never && self.units.is_empty() {
            self.eliminate(var);
        }
    }

    fn finish(self) -> Simplified {
        let mut cnf = Cnf::new(self.roles.len() as u32);
        if self.is_refuted {
            cnf.add_clause([]);
        } else {
            let kept = (0..).zip(&self.values).filter(|&(index, _)| {
                self.roles[index as usize] == Role::KEPT || self.removed.is_some()
            });
            kept.filter_map(|(index, &value)| Some(Var::from_index(index).lit(value?)))
                .for_each(|unit| cnf.add_clause([unit]));
            let clauses = self.clauses.into_iter().filter(|clause| !clause.is_empty());
            clauses.for_each(|clause| cnf.add_clause(clause));
        }
        Simplified { cnf, is_defined: self.is_defined }
    }
}
