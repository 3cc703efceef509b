//! Ogihara and Ray's breadth-first search (Carley's 3.4). A clause is applied when its highest
//! variable is about to be appended, to the tube in which that would make its literal false.
//!
//! As printed it needs three distinct variables in each clause. Here any clause works, and the
//! operations for those clauses are the same.

use alloc::{vec, vec::Vec};

use super::Description;
use crate::{
    formula::{Cnf, Lit, Var},
    molecular::protocol::{Protocol, TubeId},
};

const T: TubeId = 0;
const T_P: TubeId = 1;
const T_N: TubeId = 2;
const T_P1: TubeId = 3;
const T_N1: TubeId = 4;
const T_P2: TubeId = 5;

pub(super) static DESCRIPTION: Description = Description {
    name: "ogihara-ray",
    tubes: &["T", "T_P", "T_N", "T_P1", "T_N1", "T_P2"],
    pseudocode: &[
        "T ← {STT, STF, SFT, SFF}, or {S}",
        "for each further variable v",
        "  T_P, T_N ← split(T)",
        "  for each clause (a, b, c), c on v",
        "    U is T_N if c = v, else T_P",
        "    T_P1 ← extract(U, a)",
        "    T_N1 ← extract(U, ¬a)",
        "    T_P2 ← extract(T_N1, b)",
        "    U ← mix(T_P1, T_P2)",
        "    purify(U)",
        "  append(T_P, v)",
        "  append(T_N, ¬v)",
        "  T ← mix(T_P, T_N)",
        "  purify(T)",
        "  stop early unless detect(T)",
        "detect(T)",
    ],
    write,
};

fn write(cnf: &Cnf, protocol: &mut Protocol) {
    let variables = cnf.variable_count();
    // By the DIMACS number of their highest variable; empty clauses have 0.
    let mut ending_in = vec![Vec::new(); variables as usize + 1];
    for (index, clause) in cnf.clauses().enumerate() {
        if let Some(clause) = Lit::normalised(clause) {
            ending_in[clause.last().map_or(0, |lit| lit.var().index() + 1)].push((index, clause));
        }
    }

    // The usual start skips two variables, which it may only if no clause ends in them.
    let given = if variables >= 2 && ending_in[1..=2].iter().all(Vec::is_empty) { 2 } else { 0 };
    protocol.start(0, T, given);
    if let Some(&(index, _)) = ending_in[0].first() {
        protocol.clause = Some(index);
        protocol.discard(3, T);
    }
    for var in (given..variables).map(Var::from_index) {
        protocol.clause = None;
        protocol.split(2, [T_P, T_N], T);
        for (index, clause) in &ending_in[var.index() + 1] {
            let (last, others) = clause.split_last().expect("it ends in this variable");
            protocol.clause = Some(*index);
            keep_any_of(protocol, if last.is_positive() { T_N } else { T_P }, others);
        }
        protocol.clause = None;
        protocol.append(10, T_P, var.lit(true));
        protocol.append(11, T_N, var.lit(false));
        protocol.mix(12, T, &[T_P, T_N]);
        protocol.purify(13, T);
        protocol.stop_if_empty(14, T);
    }
    protocol.detect(15, T);
}

/// Leaves in `tube` the strands that have one of `lits`.
fn keep_any_of(protocol: &mut Protocol, tube: TubeId, lits: &[Lit]) {
    match *lits {
        [] => protocol.discard(4, tube),
        [a] => protocol.extract(5, tube, tube, a),
        [a, ref middle @ .., b] => {
            protocol.extract(5, T_P1, tube, a);
            protocol.extract(6, T_N1, tube, !a);
            for &lit in middle {
                protocol.extract(7, T_P2, T_N1, lit);
                protocol.mix(8, T_P1, &[T_P1, T_P2]);
                protocol.extract(6, T_N1, T_N1, !lit);
            }
            protocol.extract(7, T_P2, T_N1, b);
            protocol.mix(8, tube, &[T_P1, T_P2]);
            protocol.purify(9, tube);
        }
    }
}
