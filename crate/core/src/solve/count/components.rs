//! Cuts what is left of a component into parts that share no variable.

use alloc::{vec, vec::Vec};

use super::wide::Counted;
use crate::{
    formula::{Cnf, Var},
    solve::cdcl::Solver,
};

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Component {
    /// Ascending, each with the number of its clauses.
    pub variables: Vec<(Var, u32)>,
    /// Ascending. None is satisfied.
    clauses: Vec<u32>,
    /// Equal keys mean equal formulas: the variables, then the clauses that have lost a literal.
    /// Any other clause is there exactly when all its variables are.
    pub key: Vec<u8>,
    /// Whether the witness already satisfies it.
    pub is_witnessed: bool,
}

impl Component {
    pub fn size(&self) -> usize {
        self.variables.len() + self.clauses.len()
    }
}

/// What a split knows of a variable.
#[derive(Clone, Copy, Default)]
struct Cell {
    /// A union-find forest.
    parent: u32,
    frequency: u32,
    /// For a root, the index of its part.
    part: u32,
}

struct OpenClause {
    index: u32,
    root: u32,
    is_shortened: bool,
    is_witnessed: bool,
}

pub(super) struct Splitter {
    cnf: Cnf,
    counted: Vec<Counted>,
    cells: Vec<Cell>,
    open: Vec<OpenClause>,
}

impl Splitter {
    pub fn new(cnf: Cnf, counted: Vec<Counted>) -> Self {
        Self { cnf, cells: vec![Cell::default(); counted.len()], counted, open: Vec::new() }
    }

    pub fn is_shown(&self, var: Var) -> bool {
        self.counted[var.index()] != Counted::Hidden
    }

    pub fn is_sign(&self, var: Var) -> bool {
        self.counted[var.index()] == Counted::Sign
    }

    pub fn whole(&self) -> Component {
        Component {
            variables: (0..self.cnf.variable_count())
                .map(|index| (Var::from_index(index), 0))
                .collect(),
            clauses: (0..self.cnf.clause_count() as u32).collect(),
            ..Component::default()
        }
    }

    /// How many shown variables are left in no clause, and the parts. `None` if a sign is left in
    /// none, since its two values then cancel.
    pub fn split(
        &mut self,
        parent: &Component,
        solver: &Solver,
        witness: &[bool],
    ) -> Option<(usize, Vec<Component>)> {
        for &(var, _) in &parent.variables {
            self.cells[var.index()] = Cell { parent: var.index() as u32, frequency: 0, part: NONE };
        }
        self.link(parent, solver, witness);

        let (mut free, mut parts) = (0, Vec::<Component>::new());
        for (position, &(var, _)) in parent.variables.iter().enumerate() {
            let frequency = self.cells[var.index()].frequency;
            if frequency == 0 {
                match self.counted[var.index()] {
                    _ if solver.value(var.lit(true)).is_some() => {}
                    Counted::Hidden => {}
                    Counted::Shown => free += 1,
                    Counted::Sign => return None,
                }
                continue;
            }
            let root = root_of(&mut self.cells, var.index() as u32) as usize;
            if self.cells[root].part == NONE {
                self.cells[root].part = parts.len() as u32;
                // The first part is mostly the only one.
                let room = |size: usize| if parts.is_empty() { size } else { 0 };
                parts.push(Component {
                    variables: Vec::with_capacity(room(parent.variables.len() - position)),
                    clauses: Vec::with_capacity(room(self.open.len())),
                    key: Vec::with_capacity(room(parent.key.len() + 16)),
                    is_witnessed: true,
                });
            }
            let part = &mut parts[self.cells[root].part as usize];
            let last = part.variables.last().map_or(0, |(last, _)| last.to_dimacs());
            push_number(&mut part.key, var.to_dimacs() - last);
            part.variables.push((var, frequency));
        }

        parts.iter_mut().for_each(|part| part.key.push(0));
        let mut last_shortened = vec![0; parts.len()];
        for clause in &self.open {
            let root = root_of(&mut self.cells, clause.root);
            let index = self.cells[root as usize].part as usize;
            let part = &mut parts[index];
            part.clauses.push(clause.index);
            part.is_witnessed &= clause.is_witnessed;
            if clause.is_shortened {
                push_number(&mut part.key, clause.index - last_shortened[index]);
                last_shortened[index] = clause.index;
            }
        }
        Some((free, parts))
    }

    /// Finds the clauses that are still open, and unites the variables of each.
    fn link(&mut self, parent: &Component, solver: &Solver, witness: &[bool]) {
        self.open.clear();
        for &index in &parent.clauses {
            let lits = self.cnf.clause(index as usize);
            if lits.iter().any(|&lit| solver.value(lit) == Some(true)) {
                continue;
            }
            let mut clause =
                OpenClause { index, root: NONE, is_shortened: false, is_witnessed: false };
            for &lit in lits {
                if solver.value(lit).is_some() {
                    clause.is_shortened = true;
                    continue;
                }
                clause.is_witnessed |= lit.holds_in(witness);
                self.cells[lit.var().index()].frequency += 1;
                let root = root_of(&mut self.cells, lit.var().index() as u32);
                if clause.root != NONE {
                    self.cells[root.max(clause.root) as usize].parent = root.min(clause.root);
                }
                clause.root = clause.root.min(root);
            }
            self.open.push(clause);
        }
    }
}

fn root_of(cells: &mut [Cell], mut index: u32) -> u32 {
    loop {
        let parent = cells[index as usize].parent;
        let above = cells[parent as usize].parent;
        if parent == above {
            return parent;
        }
        cells[index as usize].parent = above;
        index = above;
    }
}

/// Seven bits a byte. Gaps in a sorted list are small, so most take one.
fn push_number(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}
