//! Lines that say more than a clause can: CryptoMiniSat's `x` lines, and the cubes of iCNF. A file
//! that has one is read as a formula.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    reader::Reader,
    words::{Integer, Word},
};
use crate::{
    formats::ReadError,
    formula::{Constraint, Formula, Lit, Op, Task, Var},
};

#[derive(Default)]
pub(super) struct Extensions {
    pub xors: Vec<(Vec<Lit>, Range<usize>)>,
    pub cubes: Vec<(Vec<Lit>, Range<usize>)>,
}

impl Extensions {
    pub fn is_empty(&self) -> bool {
        self.xors.is_empty() && self.cubes.is_empty()
    }
}

impl Reader<'_> {
    /// `x 1 -2 0` or `x1 -2 0`: an odd number of the literals hold.
    pub(super) fn read_xor(&mut self, first: Word) -> Result<(), ReadError> {
        self.words.go_to(first.span.start + 1);
        let line = self.read_literals(first.span.start)?;
        self.extensions.xors.push(line);
        Ok(())
    }

    pub(super) fn read_cube(&mut self, letter: Word) -> Result<(), ReadError> {
        let line = self.read_literals(letter.span.start)?;
        self.extensions.cubes.push(line);
        let next = self.words.clone().next();
        if next.integer.is_some() {
            let hint = "satlab takes the cubes after the last clause, and asks whether any of them has a model";
            return Err(self.unexpected(next, "another cube", Some(hint)));
        }
        Ok(())
    }

    fn read_literals(&mut self, start: usize) -> Result<(Vec<Lit>, Range<usize>), ReadError> {
        let mut lits = Vec::new();
        loop {
            let word = self.words.next();
            let Some(Integer { magnitude, is_negative }) = word.integer else {
                let hint =
                    self.words.starts_line(&word).then_some("the line before it lacks its 0");
                return Err(self.unexpected(word, "a literal or 0", hint));
            };
            let number = self.within_limit(magnitude, &word)?;
            let Some(index) = number.checked_sub(1) else {
                return Ok((lits, start..word.span.end));
            };
            self.cnf.declare_variables(number);
            lits.push(Var::from_index(index).lit(!is_negative));
        }
    }

    /// The clauses, which stand at `spans`, with the other lines. The cubes together are one constraint.
    pub(super) fn extended(&self, spans: Vec<Range<usize>>) -> Formula {
        let mut formula = Formula::default();
        let Formula { dag, constraints, .. } = &mut formula;
        let weight = (self.task == Some(Task::MaxSat)).then_some(1);
        let mut nodes = Vec::new();
        let clauses = self.cnf.clauses().zip(spans).map(|(lits, span)| (lits, span, false));
        let xors = self.extensions.xors.iter().map(|(lits, span)| (&**lits, span.clone(), true));
        for (lits, span, is_xor) in clauses.chain(xors) {
            nodes.clear();
            nodes.extend(lits.iter().map(|&lit| dag.literal(lit)));
            let sum = nodes
                .iter()
                .copied()
                .filter(|_| is_xor)
                .reduce(|sum, node| dag.add(Op::Xor, &[sum, node]));
            constraints.push(Constraint {
                root: sum.unwrap_or_else(|| dag.any(&nodes)),
                weight,
                span,
            });
        }
        constraints.sort_by_key(|line| line.span.start);
        let cubes = &self.extensions.cubes;
        if let (Some((_, first)), Some((_, last))) = (cubes.first(), cubes.last()) {
            let mut cube = |lits: &[Lit]| {
                let nodes: Vec<_> = lits.iter().map(|&lit| dag.literal(lit)).collect();
                dag.all(&nodes)
            };
            let cases: Vec<_> = cubes.iter().map(|(lits, _)| cube(lits)).collect();
            constraints.push(Constraint {
                root: dag.any(&cases),
                weight: None,
                span: first.start..last.end,
            });
        }
        formula
    }
}
