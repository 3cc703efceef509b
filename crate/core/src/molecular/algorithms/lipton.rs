//! Lipton's algorithm, with split-and-mix synthesis of all assignments (Carley's 3.2 and 3.3).

use super::Description;
use crate::{
    formula::{Cnf, Var},
    molecular::protocol::{Protocol, TubeId},
};

const T: TubeId = 0;
const T_P: TubeId = 1;
const T_N: TubeId = 2;
const T_C: TubeId = 3;

pub(super) static DESCRIPTION: Description = Description {
    name: "lipton",
    tubes: &["T", "T_P", "T_N", "T_C"],
    pseudocode: &[
        "T ← {S}",
        "for each variable v",
        "  T_P, T_N ← split(T)",
        "  append(T_P, v)",
        "  append(T_N, ¬v)",
        "  T ← mix(T_P, T_N)",
        "purify(T)",
        "for each clause",
        "  for each literal l in it",
        "    T_P ← extract(T, l)",
        "    T_C ← mix(T_C, T_P)",
        "  T ← ∅",
        "  T ← mix(T, T_C)",
        "  purify(T)",
        "  stop early unless detect(T)",
        "detect(T)",
    ],
    write,
};

fn write(cnf: &Cnf, protocol: &mut Protocol) {
    protocol.start(0, T, 0);
    for var in (0..cnf.variable_count()).map(Var::from_index) {
        protocol.split(2, [T_P, T_N], T);
        protocol.append(3, T_P, var.lit(true));
        protocol.append(4, T_N, var.lit(false));
        protocol.mix(5, T, &[T_P, T_N]);
    }
    protocol.purify(6, T);
    for (index, clause) in cnf.clauses().enumerate() {
        protocol.clause = Some(index);
        for &lit in clause {
            protocol.extract(9, T_P, T, lit);
            protocol.mix(10, T_C, &[T_C, T_P]);
        }
        protocol.discard(11, T);
        protocol.mix(12, T, &[T, T_C]);
        protocol.purify(13, T);
        protocol.stop_if_empty(14, T);
    }
    protocol.detect(15, T);
}
