//! Cuts what is left of a component into parts that share no variable.
//!
//! Components lie on one stack, each part above its parent, so a split allocates nothing. Only
//! clauses of three literals or more are listed: a pair is open exactly when both its variables are.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{
    Counted,
    cache::push_set,
    circuit::Factor,
    rows::{Rows, place, variables_in},
};
use crate::{
    formula::{Cnf, Lit, Var},
    solve::cdcl::Solver,
    work::Pace,
};

const NONE: u32 = u32::MAX;

/// Ranges of the [`Splitter`]'s stacks.
#[derive(Clone, Default)]
pub(super) struct Component {
    /// Ascending.
    variables: Range<usize>,
    /// Ascending. None is satisfied.
    clauses: Range<usize>,
    /// Equal keys mean equal formulas: the variables, then the clauses that have lost a literal.
    /// Any other clause is there exactly when all its variables are.
    key: Range<usize>,
    /// Whether the witness already satisfies it.
    pub is_witnessed: bool,
}

/// How high the stacks are.
#[derive(Clone, Copy)]
pub(super) struct Height([usize; 3]);

/// A bit for each of 64 variables. Between splits, all but `witness` are 0.
#[derive(Clone, Copy, Default)]
struct Word {
    open: u64,
    ungrouped: u64,
    made_true: u64,
    made_false: u64,
    /// Satisfies every component that is waiting to be counted.
    witness: u64,
}

/// What a split knows of an open variable.
#[derive(Clone, Copy, Default)]
struct Cell {
    group: u32,
    /// Its open clauses.
    frequency: u32,
}

/// Variables that pairs link, in a union-find forest of what the longer clauses link.
struct Group {
    parent: u32,
    part: u32,
    is_witnessed: bool,
}

#[derive(Clone, Copy)]
struct OpenClause {
    index: u32,
    group: u32,
    is_shortened: bool,
}

pub(super) struct Splitter {
    pub counted: Vec<Counted>,
    /// For each literal, those with which it makes a pair.
    partners: Rows,
    long: Rows,
    variables: Vec<Var>,
    clauses: Vec<u32>,
    keys: Vec<u8>,
    words: Vec<Word>,
    cells: Vec<Cell>,
    groups: Vec<Group>,
    open: Vec<OpenClause>,
    queue: Vec<Var>,
    /// For each entry of `clauses` that the last split made.
    is_shortened: Vec<bool>,
    pub ticks: u64,
}

impl Splitter {
    /// Also gives the whole formula as a component.
    pub async fn new(cnf: &Cnf, counted: Vec<Counted>, pace: &Pace) -> (Self, Component) {
        let (count, mut pairs) = (counted.len(), Vec::new());
        let (mut partners, mut long) = (Rows::default(), Rows::default());
        for clause in cnf.clauses() {
            pace.spend(4 * clause.len() as u64).await;
            match Lit::normalised(clause).as_deref() {
                None | Some([] | [_]) => {}
                Some(&[a, b]) => pairs.extend([(a, b), (b, a)]),
                Some(lits) => long.push(lits.iter().copied()),
            }
        }
        pairs.sort_unstable();
        let mut pairs = pairs.into_iter().peekable();
        for lit in (0..2 * count).map(Lit::from_code) {
            partners.push(core::iter::from_fn(|| Some(pairs.next_if(|pair| pair.0 == lit)?.1)));
        }
        let whole =
            Component { variables: 0..count, clauses: 0..long.len(), ..Component::default() };
        let splitter = Self {
            counted,
            variables: (0..count as u32).map(Var::from_index).collect(),
            clauses: (0..long.len() as u32).collect(),
            partners,
            long,
            keys: Vec::new(),
            words: vec![Word::default(); count.div_ceil(64)],
            cells: vec![Cell::default(); count],
            groups: Vec::new(),
            open: Vec::new(),
            queue: Vec::new(),
            is_shortened: Vec::new(),
            ticks: 0,
        };
        (splitter, whole)
    }

    pub fn variables(&self, component: &Component) -> &[Var] {
        &self.variables[component.variables.clone()]
    }

    pub fn key(&self, component: &Component) -> &[u8] {
        &self.keys[component.key.clone()]
    }

    /// For a variable of the last split.
    pub fn frequency(&self, var: Var) -> u32 {
        self.cells[var.index()].frequency
    }

    pub fn witnessed(&self, var: Var) -> Lit {
        let (word, bit) = place(var);
        var.lit(self.words[word].witness & bit != 0)
    }

    pub fn read_witness(&mut self, component: &Component, solver: &Solver) {
        for &var in &self.variables[component.variables.clone()] {
            let ((word, bit), is_true) = (place(var), solver.value(var.lit(true)) == Some(true));
            let witness = &mut self.words[word].witness;
            *witness = if is_true { *witness | bit } else { *witness & !bit };
        }
    }

    pub fn height(&self) -> Height {
        Height([self.variables.len(), self.clauses.len(), self.keys.len()])
    }

    /// Drops the components that were made since.
    pub fn return_to(&mut self, Height([variables, clauses, keys]): Height) {
        self.variables.truncate(variables);
        self.clauses.truncate(clauses);
        self.keys.truncate(keys);
    }

    /// Sets `parts`, and adds to `factors` what the variables in none of them are worth. False if a
    /// sign is left in no clause, since its two values then cancel.
    pub fn split(
        &mut self,
        parent: &Component,
        solver: &Solver,
        factors: &mut Vec<Factor>,
        parts: &mut Vec<Component>,
    ) -> bool {
        self.ticks += 8 + 3 * parent.variables.len() as u64 + parent.clauses.len() as u64;
        for &var in &self.variables[parent.variables.clone()] {
            let ((word, bit), value) = (place(var), solver.value(var.lit(true)));
            let word = &mut self.words[word];
            match value {
                Some(true) => word.made_true |= bit,
                Some(false) => word.made_false |= bit,
                None => (word.open, word.ungrouped) = (word.open | bit, word.ungrouped | bit),
            }
            if let (Some(value), Counted::Weighted | Counted::Sign) =
                (value, self.counted[var.index()])
            {
                factors.push(Factor::Holds(var.lit(value)));
            }
        }
        self.group_by_pairs(parent);
        self.link_by_long_clauses(parent);
        parts.clear();
        let is_alive = self.measure_parts(parent, factors, parts);
        self.fill_parts(parts);
        for &var in &self.variables[parent.variables.clone()] {
            let word = &mut self.words[place(var).0];
            *word = Word { witness: word.witness, ..Word::default() };
        }
        is_alive
    }

    fn group_by_pairs(&mut self, parent: &Component) {
        self.groups.clear();
        for &first in &self.variables[parent.variables.clone()] {
            let (word, bit) = place(first);
            if self.words[word].ungrouped & bit == 0 {
                continue;
            }
            self.words[word].ungrouped ^= bit;
            self.queue.push(first);
            let (group, mut unwitnessed) = (self.groups.len() as u32, 0);
            while let Some(var) = self.queue.pop() {
                let (mut frequency, held) = (0, self.witnessed(var));
                for (lit, needs_partners) in [(held, 0), (!held, u64::MAX)] {
                    let row = self.partners.row(lit.code());
                    self.ticks += row.len() as u64;
                    for piece in row {
                        let word = &mut self.words[piece.word as usize];
                        frequency += (piece.variables() & word.open).count_ones();
                        unwitnessed |= needs_partners & word.open & piece.holding(!word.witness);
                        let new = piece.variables() & word.ungrouped;
                        word.ungrouped ^= new;
                        variables_in(piece.word, new).for_each(|var| self.queue.push(var));
                    }
                }
                self.cells[var.index()] = Cell { group, frequency };
            }
            self.groups.push(Group { parent: group, part: NONE, is_witnessed: unwitnessed == 0 });
        }
    }

    fn link_by_long_clauses(&mut self, parent: &Component) {
        self.open.clear();
        'clauses: for &index in &self.clauses[parent.clauses.clone()] {
            let row = self.long.row(index as usize);
            let (mut lost, mut witnesses) = (0, 0);
            for piece in row {
                let word = &self.words[piece.word as usize];
                if (piece.positive & word.made_true) | (piece.negative & word.made_false) != 0 {
                    continue 'clauses;
                }
                lost |= piece.variables() & !word.open;
                witnesses |= piece.holding(word.witness) & word.open;
            }
            let mut root = NONE;
            for piece in row {
                let open = piece.variables() & self.words[piece.word as usize].open;
                self.ticks += u64::from(open.count_ones());
                for var in variables_in(piece.word, open) {
                    let cell = &mut self.cells[var.index()];
                    cell.frequency += 1;
                    if cell.group != root {
                        let own = root_of(&mut self.groups, cell.group);
                        if root != NONE {
                            self.groups[own.max(root) as usize].parent = own.min(root);
                        }
                        // Its group's verdict on the witness is kept, as every group is read.
                        root = root.min(own);
                        cell.group = root;
                    }
                }
            }
            self.groups[root as usize].is_witnessed &= witnesses != 0;
            self.open.push(OpenClause { index, group: root, is_shortened: lost != 0 });
        }
    }

    /// Leaves the size of each part as the ends of its ranges.
    fn measure_parts(
        &mut self,
        parent: &Component,
        factors: &mut Vec<Factor>,
        parts: &mut Vec<Component>,
    ) -> bool {
        let (mut doublings, mut is_alive) = (0, true);
        self.queue.clear();
        for &var in &self.variables[parent.variables.clone()] {
            let ((word, bit), cell) = (place(var), &mut self.cells[var.index()]);
            if self.words[word].open & bit == 0 {
                continue;
            }
            if cell.frequency == 0 {
                match self.counted[var.index()] {
                    Counted::Hidden => {}
                    Counted::Shown => doublings += 1,
                    Counted::Weighted => factors.push(Factor::Free(var)),
                    Counted::Sign => is_alive = false,
                }
                continue;
            }
            cell.group = root_of(&mut self.groups, cell.group);
            let part = &mut self.groups[cell.group as usize].part;
            if *part == NONE {
                *part = parts.len() as u32;
                parts.push(Component { is_witnessed: true, ..Component::default() });
            }
            parts[*part as usize].variables.end += 1;
            self.queue.push(var);
        }
        factors.extend((doublings > 0).then_some(Factor::Doublings(doublings)));
        // A group's parent comes before it.
        for index in 0..self.groups.len() {
            let part = self.groups[self.groups[index].parent as usize].part;
            self.groups[index].part = part;
            if !self.groups[index].is_witnessed {
                parts[part as usize].is_witnessed = false;
            }
        }
        let part_of = |clause: &OpenClause| self.groups[clause.group as usize].part as usize;
        self.open.iter().for_each(|clause| parts[part_of(clause)].clauses.end += 1);
        is_alive
    }

    /// `queue` has the variables of all the parts.
    fn fill_parts(&mut self, parts: &mut [Component]) {
        let Height([mut variables, first_clause, _]) = self.height();
        let mut clauses = first_clause;
        for part in &mut *parts {
            for (range, height) in
                [(&mut part.variables, &mut variables), (&mut part.clauses, &mut clauses)]
            {
                (*range, *height) = (*height..*height, *height + range.end);
            }
        }
        self.variables.resize(variables, Var::from_index(0));
        self.clauses.resize(clauses, 0);
        self.is_shortened.resize(self.open.len(), false);
        for var in self.queue.drain(..) {
            let part = self.groups[self.cells[var.index()].group as usize].part;
            let end = &mut parts[part as usize].variables.end;
            self.variables[*end] = var;
            *end += 1;
        }
        for clause in &self.open {
            let end = &mut parts[self.groups[clause.group as usize].part as usize].clauses.end;
            self.clauses[*end] = clause.index;
            self.is_shortened[*end - first_clause] = clause.is_shortened;
            *end += 1;
        }
        for part in parts {
            let start = self.keys.len();
            let variables = self.variables[part.variables.clone()].iter();
            push_set(&mut self.keys, variables.map(|var| var.index() as u32));
            let shortened = part.clauses.clone().filter(|at| self.is_shortened[at - first_clause]);
            push_set(&mut self.keys, shortened.map(|at| self.clauses[at]));
            part.key = start..self.keys.len();
        }
    }
}

#[inline]
fn root_of(groups: &mut [Group], mut index: u32) -> u32 {
    loop {
        let parent = groups[index as usize].parent;
        let above = groups[parent as usize].parent;
        if parent == above {
            return parent;
        }
        groups[index as usize].parent = above;
        index = above;
    }
}
