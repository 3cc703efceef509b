//! The solver's DRAT proof: each clause that it derives or forgets, as text.

use alloc::vec::Vec;
use core::mem;

use super::Solver;
use crate::formula::Lit;

/// Does nothing until it is turned on.
#[derive(Default)]
pub(in crate::solve) struct Proof {
    text: Option<Vec<u8>>,
}

impl Proof {
    pub fn is_on(&self) -> bool {
        self.text.is_some()
    }

    #[inline]
    pub fn add(&mut self, clause: &[Lit]) {
        if let Some(text) = &mut self.text {
            write_clause(text, clause);
        }
    }

    #[inline]
    pub fn delete(&mut self, clause: &[Lit]) {
        if let Some(text) = &mut self.text {
            text.extend(b"d ");
            write_clause(text, clause);
        }
    }
}

/// Without `write!`, which is slow for millions of small numbers.
fn write_clause(text: &mut Vec<u8>, clause: &[Lit]) {
    for lit in clause {
        if !lit.is_positive() {
            text.push(b'-');
        }
        let (start, mut number) = (text.len(), lit.var().to_dimacs());
        while number > 0 {
            text.push(b'0' + (number % 10) as u8);
            number /= 10;
        }
        text[start..].reverse();
        text.push(b' ');
    }
    text.extend(b"0\n");
}

impl Solver {
    /// Starts a DRAT proof. Call it before the first clause is added.
    pub fn record_proof(&mut self) {
        self.proof.text.get_or_insert_default();
    }

    /// What has been added to the proof since this was last asked.
    pub fn take_proof(&mut self) -> Vec<u8> {
        self.proof.text.as_mut().map(mem::take).unwrap_or_default()
    }
}
