//! The student's turn: a refutation that grows by one chosen pair of clauses at a time.

use alloc::{format, string::String, vec::Vec};

use super::{MAX_LINES, NoRefutation, Refutation, search, sources::Sources};
use crate::{
    formats::{Format, language::Notation},
    formula::{Cnf, Lit, Problem, Task},
    solve::resolution::{clashes, resolvent},
    work::{Budget, Coroutine, Inference, Pace, Progress, Refusal, Tuning, Work},
};

/// The most clauses that an exercise starts with.
pub const MAX_CLAUSES: usize = 100;

/// What a student has done, and asks for. Lines count from 0.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Turn {
    /// Pairs of lines to resolve, in order. They end at the first that gives no new clause.
    pub moves: Vec<[usize; 2]>,
    /// Asks for a [`Hint`].
    pub wants_hint: bool,
}

/// A good next move.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// The lines to resolve.
    pub pair: [usize; 2],
    /// How many moves, with this one, are enough from here.
    pub moves_left: usize,
}

/// An exercise after a [`Turn`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Practice {
    /// Every input clause, and the resolvents so far. It need not have the empty clause yet.
    pub sheet: Refutation,
    /// Why a move gave no new clause, in a sentence or two.
    pub objection: Option<String>,
    /// Whether the sheet has the empty clause.
    pub is_solved: bool,
    /// How many resolvents satlab's own refutation has.
    pub par: usize,
    /// If it was asked for, and there is something left to do.
    pub hint: Option<Hint>,
}

/// The work of a turn. It gives its output once.
pub struct Practising(Coroutine<Result<Practice, NoRefutation>>);

impl Practising {
    /// The clauses are those of the hard constraints, or of an argument's premises and negated conclusion.
    pub fn start(
        problem: &Problem,
        text: &str,
        format: Format,
        turn: Turn,
    ) -> Result<Self, Refusal> {
        let task = if problem.argument.is_some() { Task::Valid } else { Task::Sat };
        let sources = Sources::of(problem, text, format, task)?;
        let (mut lines, mut inputs) = (Vec::new(), Vec::new());
        for (input, clause) in sources.clausal.clauses.clauses().enumerate() {
            let line = Inference { clause: clause.into(), from: None };
            if lines.contains(&line) {
                continue;
            } else if lines.len() == MAX_CLAUSES {
                let message =
                    format!("an exercise in resolution takes at most {MAX_CLAUSES} clauses");
                return Err(Refusal::TooLarge(message));
            }
            lines.push(line);
            inputs.push(input);
        }
        let sheet = sources.explain(lines, &inputs, text);
        Ok(Self(Coroutine::new(Tuning::DEFAULT, async move |pace| play(sheet, turn, &pace).await)))
    }
}

impl Work for Practising {
    type Output = Result<Practice, NoRefutation>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        self.0.advance(budget)
    }

    fn progress(&self) -> Progress {
        self.0.progress()
    }
}

async fn play(mut sheet: Refutation, turn: Turn, pace: &Pace) -> Result<Practice, NoRefutation> {
    let (own, inputs) = search(&sheet.clauses(), pace).await?;
    let mut objection = None;
    for &pair in turn.moves.iter().take(MAX_LINES) {
        if objection.is_none() && sheet.position_of(&[]).is_none() {
            objection = sheet.resolve(pair).err();
        }
    }
    let (is_solved, mut hint) = (sheet.position_of(&[]).is_some(), None);
    if turn.wants_hint && !is_solved {
        // The search from here may miss that its first refutation is by now half written.
        let (fresh, _) = search(&sheet.clauses(), pace).await.unwrap_or_default();
        hint = [&own, &fresh]
            .into_iter()
            .filter_map(|way| sheet.next_on(way))
            .min_by_key(|hint| hint.moves_left);
    }
    Ok(Practice { sheet, objection, is_solved, par: own.len() - inputs.len(), hint })
}

impl Refutation {
    fn clauses(&self) -> Cnf {
        let mut cnf = Cnf::default();
        self.lines.iter().for_each(|line| cnf.add_clause(line.clause.iter().copied()));
        cnf
    }

    fn position_of(&self, clause: &[Lit]) -> Option<usize> {
        self.lines.iter().position(|line| line.clause == clause)
    }

    /// The first step of a whole refutation that this one lacks.
    fn next_on(&self, way: &[Inference]) -> Option<Hint> {
        let mut missing = way.iter().filter(|line| self.position_of(&line.clause).is_none());
        let [first, second] = missing.next()?.from?.map(|own| self.position_of(&way[own].clause));
        let pair = [first?.min(second?), first?.max(second?)];
        Some(Hint { pair, moves_left: 1 + missing.count() })
    }

    fn resolve(&mut self, [one, other]: [usize; 2]) -> Result<(), String> {
        let pair = [one.min(other), one.max(other)];
        let [Some(first), Some(second)] = pair.map(|position| self.lines.get(position)) else {
            return Err(format!("There is no clause {}.", pair[1].saturating_add(1)));
        };
        let both = format!("Clauses {} and {}", pair[0] + 1, pair[1] + 1);
        let spelt = |clause: &[Lit]| self.clause_text(clause, Notation::Unicode);
        let name = |lit: Lit| spelt(&[lit.var().lit(true)]);
        let joined_on = |pivot: Lit| resolvent(&first.clause, &second.clause, pivot.var());
        let clause = match Vec::from_iter(clashes(&first.clause, &second.clause))[..] {
            _ if one == other => Err("Resolution takes two different clauses.".into()),
            [] => Err(format!(
                "{both} have no resolvent: no variable is plain in one and negated in the other."
            )),
            [pivot] => Ok(joined_on(pivot)),
            [pivot, next, ..] => Err(format!(
                "{both} clash on both {0} and {1}, but a step removes only one such pair. On {0} that gives {2}, \
                 a tautology: it has {1} and ¬{1}, so it is always true, and of no use.",
                name(pivot),
                name(next),
                spelt(&joined_on(pivot))
            )),
        }?;
        if let Some(known) = self.position_of(&clause) {
            return Err(format!(
                "{both} give {}, which is clause {} already.",
                spelt(&clause),
                known + 1
            ));
        }
        self.lines.push(Inference { clause, from: Some(pair) });
        Ok(())
    }
}
