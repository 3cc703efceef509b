//! The operations on tubes, and a way to write them down that reads like pseudocode.

use alloc::{vec, vec::Vec};

use crate::formula::Lit;

/// A tube's position in [`Algorithm::tube_names`](super::Algorithm::tube_names).
pub type TubeId = usize;

/// Something that is done with tubes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// Fills a tube with each assignment to this many first variables. For none, that is `S` alone.
    Start(TubeId, u32),
    /// Empties a tube.
    Discard(TubeId),
    /// Divides the first tube into two, each of which has every kind of strand that it had.
    Split(TubeId, [TubeId; 2]),
    /// Lengthens each strand by a literal.
    Append(TubeId, Lit),
    /// Fills `into` with the strands of `from` that have a literal.
    Extract {
        /// The source.
        from: TubeId,
        /// The target.
        into: TubeId,
        /// What to look for.
        lit: Lit,
        /// Whether they leave the source, rather than being copied.
        removes: bool,
    },
    /// Pours the listed tubes together into the first tube.
    Mix(TubeId, Vec<TubeId>),
    /// Leaves one strand of each kind.
    Purify(TubeId),
    /// Looks whether the tube has any strand. If not, the run ends there.
    Detect(TubeId),
}

impl Operation {
    /// The tube that holds the result.
    pub fn target(&self) -> TubeId {
        match *self {
            Self::Split(_, [tube, _]) | Self::Extract { into: tube, .. } => tube,
            Self::Start(tube, _) | Self::Append(tube, _) | Self::Mix(tube, _) => tube,
            Self::Discard(tube) | Self::Purify(tube) | Self::Detect(tube) => tube,
        }
    }

    /// Every tube whose content may change, the target first.
    pub fn changes(&self) -> Vec<TubeId> {
        let others: &[TubeId] = match self {
            Self::Split(from, [_, second]) => &[*from, *second],
            Self::Extract { from, removes: true, .. } => &[*from],
            Self::Mix(_, sources) => sources,
            _ => &[],
        };
        let mut tubes = vec![self.target()];
        for &tube in others {
            if !tubes.contains(&tube) {
                tubes.push(tube);
            }
        }
        tubes
    }
}

/// One operation of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Its position in [`Algorithm::pseudocode`](super::Algorithm::pseudocode).
    pub line: usize,
    /// The index of the clause that it serves.
    pub clause: Option<usize>,
    /// What is done.
    pub operation: Operation,
}

/// Collects steps. The first argument of each method is the line, and the next the target.
#[derive(Default)]
pub(super) struct Protocol {
    pub steps: Vec<Step>,
    pub clause: Option<usize>,
    pub stops_early: bool,
}

impl Protocol {
    pub fn push(&mut self, line: usize, operation: Operation) {
        self.steps.push(Step { line, clause: self.clause, operation });
    }

    pub fn start(&mut self, line: usize, tube: TubeId, variables: u32) {
        self.push(line, Operation::Start(tube, variables));
    }

    pub fn discard(&mut self, line: usize, tube: TubeId) {
        self.push(line, Operation::Discard(tube));
    }

    pub fn split(&mut self, line: usize, into: [TubeId; 2], from: TubeId) {
        self.push(line, Operation::Split(from, into));
    }

    pub fn append(&mut self, line: usize, tube: TubeId, lit: Lit) {
        self.push(line, Operation::Append(tube, lit));
    }

    pub fn extract(&mut self, line: usize, into: TubeId, from: TubeId, lit: Lit) {
        self.push(line, Operation::Extract { from, into, lit, removes: false });
    }

    pub fn extract_away(&mut self, line: usize, into: TubeId, from: TubeId, lit: Lit) {
        self.push(line, Operation::Extract { from, into, lit, removes: true });
    }

    pub fn mix(&mut self, line: usize, into: TubeId, sources: &[TubeId]) {
        self.push(line, Operation::Mix(into, sources.into()));
    }

    pub fn purify(&mut self, line: usize, tube: TubeId) {
        self.push(line, Operation::Purify(tube));
    }

    pub fn stop_if_empty(&mut self, line: usize, tube: TubeId) {
        if self.stops_early {
            self.push(line, Operation::Detect(tube));
        }
    }

    pub fn detect(&mut self, line: usize, tube: TubeId) {
        self.clause = None;
        self.push(line, Operation::Detect(tube));
    }
}
