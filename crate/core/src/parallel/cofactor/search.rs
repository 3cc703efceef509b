//! A worker's depth-first walk through its part of a decomposition. Nodes are made as the walk
//! reaches them, so the whole tree never exists at once.

use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

use super::{
    Node, Split,
    leaf::{Leaf, Purpose},
    reduce::{Reduced, Reducer},
    split::{Cases, divide},
};
use crate::{
    formula::{Lit, Task, limits::Grouped},
    parallel::{
        NodePicture, ParallelSearch, Report,
        messages::{Job, Tally, WHOLE},
        picture::TOP_DEPTH,
    },
    solve::brute,
    work::{Budget, Query, Refusal},
};

/// Each node is reduced from scratch, which costs a pass over the whole formula.
pub(crate) const MAX_VARIABLES: u32 = 100_000;
/// Beyond this, a full list of models would not fit in memory.
const MAX_LISTED_VARIABLES: u32 = 1_000;
/// A search's leaves go to clause learning, which is better at depth than more splitting is.
const DEEPEST_SEARCH_CUBE: usize = 10;
/// The default n0 where leaves go through a truth table.
const TABLE_LEAF_VARIABLES: usize = 18;
/// A leaf that has taken this long is divided after all, if another worker is idle.
const LONG_LEAF_TICKS: u64 = 2_000_000;
const MOST_SIGHTS: usize = 400;

pub(crate) fn parallel_search(query: &Query) -> Result<Box<dyn ParallelSearch>, Refusal> {
    let cnf = query.own_clauses()?;
    let variables = cnf.variable_count();
    let limit = if query.task == Task::Enumerate { MAX_LISTED_VARIABLES } else { MAX_VARIABLES };
    if variables > limit {
        return Err(Refusal::TooLarge(format!(
            "for this task the method cofactor takes at most {} variables; as clauses, this input has {}",
            Grouped(limit.into()),
            Grouped(variables.into()),
        )));
    }
    let (shown, hidden) = query.task.split_variables(&query.problem);
    let needs_all = matches!(query.task, Task::Count | Task::Enumerate);
    let default = 3 * variables as usize / 4;
    let leaf_variables = match (query.parallel.leaf_variables, needs_all) {
        (Some(chosen), true) => chosen.min(brute::MAX_VARIABLES) as usize,
        (Some(chosen), false) => chosen as usize,
        (None, true) => default.min(TABLE_LEAF_VARIABLES),
        (None, false) => default,
    };
    let mut may_split = vec![true; variables as usize];
    hidden.iter().for_each(|var| may_split[var.index()] = false);
    Ok(Box::new(Walk {
        reducer: Reducer::new(&cnf),
        purpose: Purpose { task: query.task, shown, seed: query.seed },
        split: query.parallel.split,
        may_split,
        needs_all,
        leaf_variables,
        limits_depth: !needs_all && query.parallel.leaf_variables.is_none(),
        sights_left: if query.parallel.shows { MOST_SIGHTS } else { 0 },
        waiting: Vec::new(),
        leaf: None,
    }))
}

struct Walk {
    reducer: Reducer,
    purpose: Purpose,
    split: Split,
    /// Not on what a projection hides: its cases would overlap in the answer.
    may_split: Vec<bool>,
    needs_all: bool,
    /// The paper's n0.
    leaf_variables: usize,
    limits_depth: bool,
    sights_left: usize,
    /// The next is last, and the largest first.
    waiting: Vec<Node>,
    leaf: Option<(Node, Leaf)>,
}

impl Walk {
    fn visit(&mut self, node: Node, report: &mut Report) {
        report.tally.nodes += 1;
        let Some(reduced) = self.reducer.reduce(&node.cube) else {
            report.tally.share += node.share;
            return self.show(&node, None, None, Some("0".into()), report);
        };
        let hides_none = reduced.variables.iter().all(|var| self.may_split[var.index()]);
        let is_small = reduced.variables.len() <= self.leaf_variables
            || (self.limits_depth && node.cube.len() >= DEEPEST_SEARCH_CUBE);
        if (is_small && hides_none) || !self.divide(&node, &reduced, report) {
            self.leaf =
                Some((node, Leaf::new(reduced, self.needs_all && hides_none, self.purpose.seed)));
        }
    }

    /// False if there is nothing to divide it on.
    fn divide(&mut self, node: &Node, reduced: &Reduced, report: &mut Report) -> bool {
        let Some(cases) = divide(reduced, self.split, |var| self.may_split[var.index()]) else {
            return false;
        };
        self.show(
            node,
            Some(reduced),
            Some(&cases),
            cases.cubes.is_empty().then(|| "0".into()),
            report,
        );
        let share = node.share.checked_div(cases.cubes.len() as u64).unwrap_or(0);
        report.tally.share += node.share - share * cases.cubes.len() as u64;
        for (index, case) in cases.cubes.iter().enumerate().rev() {
            let (cube, path) =
                ([&node.cube[..], case].concat(), [&node.path[..], &[index as u16]].concat());
            self.waiting.push(Node { cube, inherited: node.cube.len(), path, share });
        }
        true
    }

    fn finish_leaf(&mut self, found: Tally, report: &mut Report) {
        let Some((node, leaf)) = self.leaf.take() else { return };
        let models = &found.count + found.models.len() + u8::from(found.early_answer.is_some());
        self.show(&node, Some(leaf.reduced()), None, Some(models.to_string()), report);
        report.tally.add(Tally { share: node.share, leaves: 1, ..found });
    }

    fn show(
        &mut self,
        node: &Node,
        reduced: Option<&Reduced>,
        cases: Option<&Cases>,
        models: Option<String>,
        report: &mut Report,
    ) {
        if self.sights_left > 0 && models.as_deref().is_some_and(|models| models != "0") {
            report.picture.fruitful.push(node.path.clone());
        }
        let is_near_top = node.path.len() <= TOP_DEPTH && self.sights_left > 0;
        if self.sights_left <= 1 && !is_near_top {
            return;
        }
        self.sights_left = (self.sights_left - 1).max(1);
        let numbers = |lits: &[Lit]| lits.iter().map(|lit| lit.to_dimacs()).collect();
        report.picture.nodes.push(NodePicture {
            path: node.path.clone(),
            choice: numbers(&node.cube[node.inherited..]),
            variables: reduced.map_or(0, |reduced| reduced.variables.len()),
            clauses: reduced.map_or(1, |reduced| reduced.cnf.clause_count()),
            sample: reduced.map_or(vec![Vec::new()], |reduced| {
                reduced.cnf.clauses().take(12).map(numbers).collect()
            }),
            partition: cases.and_then(|cases| cases.partition),
            children: cases.map_or(0, |cases| cases.cubes.len()),
            models,
            worker: 0,
            has_model: false,
            is_settled: false,
        });
    }
}

impl ParallelSearch for Walk {
    fn take(&mut self, job: Job) {
        let root = Node { cube: Vec::new(), inherited: 0, path: Vec::new(), share: WHOLE };
        self.waiting.push(if let Job::Node(node) = job { node } else { root });
    }

    fn work(&mut self, budget: &mut Budget, report: &mut Report) {
        while !budget.is_spent()
            && report.tally.early_answer.is_none()
            && report.tally.models.len() < 4096
        {
            if let Some((_, leaf)) = &mut self.leaf {
                if let Some(found) = leaf.advance(&self.purpose, budget) {
                    self.finish_leaf(found, report);
                }
            } else if let Some(node) = self.waiting.pop() {
                budget.spend(self.reducer.ticks());
                self.visit(node, report);
            } else {
                return;
            }
        }
    }

    fn share(&mut self, report: &mut Report) {
        let long_leaf =
            self.leaf.take_if(|(_, leaf)| self.waiting.is_empty() && leaf.ticks > LONG_LEAF_TICKS);
        if let Some((node, leaf)) = long_leaf
            && !self.divide(&node, leaf.reduced(), report)
        {
            self.leaf = Some((node, leaf));
        }
        if self.waiting.len() + usize::from(self.leaf.is_some()) >= 2 {
            report.given.push(Job::Node(self.waiting.remove(0)));
        }
    }

    fn holdings(&self) -> Vec<Job> {
        self.leaf
            .iter()
            .map(|(node, _)| node)
            .chain(self.waiting.iter().rev())
            .cloned()
            .map(Job::Node)
            .collect()
    }

    fn is_busy(&self) -> bool {
        self.leaf.is_some() || !self.waiting.is_empty()
    }
}
