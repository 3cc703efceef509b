//! 2-SAT in linear time (Aspvall, Plass and Tarjan). A clause `a | b` says `!a -> b` and `!b -> a`.
//! There is no model exactly when a variable and its negation imply each other.

use alloc::{vec, vec::Vec};

use crate::{
    convert::forms::plain_groups,
    formula::{Lit, Problem, Task, Var},
    work::{Claim, Coroutine, Pace, Query, Refusal, Search, Tuning, Work},
};

pub(crate) const SHAPE: &str = "clauses of at most two literals (2-CNF)";

const UNSEEN: u32 = u32::MAX;

/// The implications of a 2-CNF, and their strongly connected components.
pub struct Implications {
    /// Those from the literal with code `c` are `targets[starts[c]..starts[c + 1]]`.
    starts: Vec<u32>,
    targets: Vec<Lit>,
    has_empty_clause: bool,
    /// Numbered so that no implication leads to a higher one.
    components: Vec<u32>,
}

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let graph = Implications::unsolved(&query.problem)?;
    Ok(query.search(async |pace| {
        let graph = graph.solved(&pace).await;
        pace.report("implications", graph.targets.len() as u64);
        pace.report("components", graph.components.iter().max().map_or(0, |&last| last + 1).into());
        graph.model().map_or(Claim::NoWitness, Claim::Witness)
    }))
}

impl Implications {
    /// Refuses a problem that is not 2-CNF.
    #[allow(clippy::disallowed_methods, reason = "one linear pass")]
    pub fn of(problem: &Problem) -> Result<Self, Refusal> {
        Refusal::unless_admitted(Task::Sat, problem)?;
        let graph = Self::unsolved(problem)?;
        Ok(Coroutine::new(Tuning::DEFAULT, async |pace| graph.solved(&pace).await).finish())
    }

    fn unsolved(problem: &Problem) -> Result<Self, Refusal> {
        let wrong_shape = Refusal::WrongShape { method: "2sat", shape: SHAPE };
        let cnf = plain_groups(problem, false).ok_or(wrong_shape.clone())?;
        let (mut edges, mut has_empty_clause) = (Vec::with_capacity(2 * cnf.clause_count()), false);
        for clause in cnf.clauses() {
            let distinct = if clause.len() > 2 { Lit::normalised(clause) } else { None };
            match *distinct.as_deref().unwrap_or(clause) {
                [] => has_empty_clause = true,
                [a] => edges.push((!a, a)),
                [a, b] => edges.extend([(!a, b), (!b, a)]),
                _ if distinct.is_none() => {}
                _ => return Err(wrong_shape),
            }
        }
        Ok(Self { has_empty_clause, ..Self::with_edges(problem.names.count(), &edges) })
    }

    pub(super) fn with_edges(variables: u32, edges: &[(Lit, Lit)]) -> Self {
        let mut starts = vec![0; 2 * variables as usize + 1];
        edges.iter().for_each(|(from, _)| starts[from.code()] += 1);
        (1..starts.len()).for_each(|code| starts[code] += starts[code - 1]);
        let mut targets = vec![Lit::from_code(0); edges.len()];
        for &(from, to) in edges.iter().rev() {
            starts[from.code()] -= 1;
            targets[starts[from.code()] as usize] = to;
        }
        Self {
            components: vec![UNSEEN; starts.len() - 1],
            starts,
            targets,
            has_empty_clause: false,
        }
    }

    /// By literal: of those that it is equal to, the one with the first variable. Expects it solved.
    pub(super) fn leaders(&self) -> Vec<Lit> {
        let mut firsts = vec![None; self.components.len()];
        let leader = |(code, &component): (usize, &u32)| {
            *firsts[component as usize].get_or_insert(Lit::from_code(code))
        };
        self.components.iter().enumerate().map(leader).collect()
    }

    /// Gabow's depth-first search, with a stack of its own.
    pub(super) async fn solved(mut self, pace: &Pace) -> Self {
        let mut positions = vec![UNSEEN; self.components.len()];
        // The literals that have no component yet, and the positions at which one may still start.
        let (mut open, mut boundaries) = (Vec::new(), Vec::new());
        let (mut path, mut count) = (Vec::new(), 0);
        // Negative literals first, so that a variable with a free choice ends up false.
        for first in (0..self.components.len()).map(|code| !Lit::from_code(code)) {
            path.extend((positions[first.code()] == UNSEEN).then_some((first, 0)));
            while let Some((lit, visited)) = path.pop() {
                pace.spend(2).await;
                if visited == 0 {
                    positions[lit.code()] = open.len() as u32;
                    boundaries.push(open.len() as u32);
                    open.push(lit);
                }
                if let Some(&next) = self.implied_by(lit).get(visited) {
                    path.push((lit, visited + 1));
                    if positions[next.code()] == UNSEEN {
                        path.push((next, 0));
                    } else if self.components[next.code()] == UNSEEN {
                        while boundaries
                            .pop_if(|boundary| *boundary > positions[next.code()])
                            .is_some()
                        {}
                    }
                } else if let Some(boundary) =
                    boundaries.pop_if(|boundary| *boundary == positions[lit.code()])
                {
                    open.drain(boundary as usize..)
                        .for_each(|member| self.components[member.code()] = count);
                    count += 1;
                }
            }
        }
        self
    }

    /// The literals that one clause makes follow from `lit`.
    pub fn implied_by(&self, lit: Lit) -> &[Lit] {
        &self.targets[self.starts[lit.code()] as usize..self.starts[lit.code() + 1] as usize]
    }

    /// Literals that imply each other have the same number, and none implies one with a higher.
    pub fn component(&self, lit: Lit) -> u32 {
        self.components[lit.code()]
    }

    /// Makes true the later of each variable's two literals. `None` if there is no model.
    pub fn model(&self) -> Option<Vec<bool>> {
        let value = |var: Var| {
            let [yes, no] = [true, false].map(|value| self.component(var.lit(value)));
            (yes != no).then_some(yes < no)
        };
        let variables = (0..self.components.len() as u32 / 2).map(Var::from_index);
        variables.map(value).collect::<Option<_>>().filter(|_| !self.has_empty_clause)
    }
}
