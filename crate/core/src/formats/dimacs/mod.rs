//! DIMACS CNF.
//!
//! The reader is lenient where the meaning is plain, and leaves a notice where it made allowances:
//! `0` ends a clause and a line end does not; `%` ends the file; the header may be missing or
//! wrong; the last `0` may be missing.

mod reader;
mod words;

use alloc::string::String;
use core::fmt::Write;

pub(super) use reader::read;

use crate::formula::Cnf;

/// The clauses as a DIMACS file.
pub fn write(cnf: &Cnf) -> String {
    let mut text = alloc::format!("p cnf {} {}\n", cnf.variable_count(), cnf.clause_count());
    for clause in cnf.clauses() {
        for lit in clause {
            write!(text, "{} ", lit.to_dimacs()).expect("writing to a string cannot fail");
        }
        text.push_str("0\n");
    }
    text
}
