//! Which variable each level tests.

use alloc::{borrow::Cow, format, string::String, vec, vec::Vec};
use core::{cmp::Reverse, mem};

use hashbrown::HashMap;

use crate::{
    formats::{
        language::{Speller, tidied_name},
        quoted,
        text::is_blank,
    },
    formula::{Cnf, Lit, Names, Problem, Var},
    work::{DiagramSettings, Refusal},
};

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Order {
    /// From the top.
    pub variables: Vec<Var>,
    levels: Vec<u32>,
}

impl Order {
    /// Each variable where it is first met. Every one from 0 to `count` must be.
    pub fn new(count: u32, variables: impl Iterator<Item = Var>) -> Self {
        let mut is_met = vec![false; count as usize];
        let variables =
            Vec::from_iter(variables.filter(|var| !mem::replace(&mut is_met[var.index()], true)));
        let mut levels = vec![0; count as usize];
        (0..).zip(&variables).for_each(|(level, var)| levels[var.index()] = level);
        Self { variables, levels }
    }

    /// As they first appear in the text, after the `leading` ones.
    pub fn of_appearance(problem: &Problem, leading: &[Var]) -> Self {
        let count = problem.names.count();
        // A formula's variables are numbered as they appear, but those of DIMACS are not.
        let in_clauses = problem.body.clauses().into_iter().flat_map(Cnf::clauses).flatten();
        let rest = in_clauses.map(|lit| lit.var()).chain((0..count).map(Var::from_index));
        Self::new(count, leading.iter().copied().chain(rest))
    }

    /// For joining the clauses one at a time as they come: it keeps the variables of each close together. On
    /// random 3-CNF the diagrams on the way are a third as large as under the variables' own order, or less.
    pub fn for_clauses(cnf: &Cnf) -> Self {
        let count = cnf.variable_count();
        let numbered = Self::new(count, (0..count).rev().map(Var::from_index));
        let span = |order: &Self| -> u64 {
            let of_clause = |clause: &[Lit]| {
                let levels = || clause.iter().map(|lit| order.level(lit.var()));
                levels().max().zip(levels().min()).map_or(0, |(low, top)| u64::from(low - top))
            };
            cnf.clauses().map(of_clause).sum()
        };
        let greedy = Self::new(count, closest_first(cnf).into_iter());
        if span(&greedy) < span(&numbered) { greedy } else { numbered }
    }

    pub fn of(problem: &Problem, settings: &DiagramSettings) -> Result<Self, Refusal> {
        let (names, mut leading) = (&problem.names, Vec::new());
        let (mut is_named, mut other_names) = (vec![false; names.count() as usize], None);
        for name in split(&settings.order).into_iter().map(|name| tidied_name(&name).into_owned()) {
            let found = names.find(&name).map(|var| vec![var]).or_else(|| {
                other_names.get_or_insert_with(|| other_names_of(names)).get(&*name).cloned()
            });
            let fault = match &found {
                None => "which is not a variable here",
                Some(own) if own.iter().any(|var| is_named[var.index()]) => "which it has already",
                Some(own) => {
                    own.iter().for_each(|var| is_named[var.index()] = true);
                    leading.extend(own);
                    continue;
                }
            };
            if !settings.skips_unknown {
                return Err(Refusal::BadOrder(format!("the order has {}, {fault}", quoted(&name))));
            }
        }
        Ok(Self::of_appearance(problem, &leading))
    }

    pub fn level(&self, var: Var) -> u32 {
        self.levels[var.index()]
    }
}

/// Each next variable is the one that does most to finish the clauses that are begun, and begins the fewest.
fn closest_first(cnf: &Cnf) -> Vec<Var> {
    /// By how many of a clause's variables are placed.
    const PULL: [i64; 3] = [-3, 10, 30];
    let count = cnf.variable_count() as usize;
    // The diagram is largest after about two clauses a variable, so the later ones only break ties.
    let weight = |clause: usize| if clause < 2 * count { 100 } else { 1 };
    let clauses = Vec::from_iter(cnf.clauses());
    let (mut pulls, mut occurrences) = (vec![0; count], vec![Vec::new(); count]);
    for (index, clause) in clauses.iter().enumerate() {
        for lit in *clause {
            occurrences[lit.var().index()].push(index);
            pulls[lit.var().index()] += weight(index) * PULL[0];
        }
    }
    let (mut left, mut placed_of) = (Vec::from_iter(0..count), vec![0; clauses.len()]);
    let mut order = Vec::new();
    while let Some(best) = (0..left.len()).max_by_key(|&at| (pulls[left[at]], Reverse(at))) {
        let var = left.remove(best);
        order.push(Var::from_index(var as u32));
        for &index in &occurrences[var] {
            if let [before, after, ..] = PULL[placed_of[index]..] {
                placed_of[index] += 1;
                let gain = weight(index) * (after - before);
                clauses[index].iter().for_each(|lit| pulls[lit.var().index()] += gain);
            }
        }
    }
    order
}

/// At commas, semicolons, `<` and spaces, but not within the brackets of a name such as `q[1, 2]`.
fn split(order: &str) -> Vec<String> {
    let (mut names, mut name, mut depth) = (Vec::new(), String::new(), 0_usize);
    for letter in order.chars() {
        depth = match letter {
            '(' | '[' | '{' => depth + 1,
            ')' | ']' | '}' => depth.saturating_sub(1),
            _ => depth,
        };
        let is_space = is_blank(letter) || letter.is_whitespace();
        if depth == 0 && (is_space || matches!(letter, ',' | ';' | '<')) {
            names.push(mem::take(&mut name));
        } else if !is_space {
            name.push(letter);
        }
    }
    names.into_iter().chain([name]).filter(|name| !name.is_empty()).collect()
}

/// `x7` for DIMACS variable 7, and a model's unknown for all the variables that spell its value.
fn other_names_of(names: &Names) -> HashMap<Cow<'_, str>, Vec<Var>> {
    let (speller, mut found) = (Speller::of(names), HashMap::<_, Vec<_>>::new());
    for var in (0..names.count()).map(Var::from_index) {
        found.entry(speller.variable(var)).or_default().push(var);
        if let Some((unknown, _)) = names.name(var).split_once(['=', '.']) {
            found.entry(String::from(unknown).into()).or_default().push(var);
        }
    }
    found
}
