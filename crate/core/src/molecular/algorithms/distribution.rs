//! Carley's Distribution algorithm (4.1): it multiplies the clauses out, and drops each term that
//! contradicts itself. Unlike in the other two, `extract` takes the strands out of their tube.

use super::Description;
use crate::{
    formula::Cnf,
    molecular::protocol::{Protocol, TubeId},
};

const T_S: TubeId = 0;
const T_V: TubeId = 1;
const T_N: TubeId = 2;
const T_P: TubeId = 3;
const T_C: TubeId = 4;

pub(super) static DESCRIPTION: Description = Description {
    name: "distribution",
    tubes: &["T_S", "T_V", "T_N", "T_P", "T_C"],
    pseudocode: &[
        "T_S ← {S}",
        "for each clause",
        "  for each literal l in it",
        "    T_V, T_S ← split(T_S)",
        "    T_N ← extract(T_V, ¬l)",
        "    T_P ← extract(T_V, l)",
        "    append(T_V, l)",
        "    T_C ← mix(T_C, T_P, T_V)",
        "  T_S ← ∅",
        "  T_S ← mix(T_S, T_C)",
        "  purify(T_S)",
        "  stop early unless detect(T_S)",
        "detect(T_S)",
    ],
    write,
};

fn write(cnf: &Cnf, protocol: &mut Protocol) {
    protocol.start(0, T_S, 0);
    for (index, clause) in cnf.clauses().enumerate() {
        protocol.clause = Some(index);
        for &lit in clause {
            protocol.split(3, [T_V, T_S], T_S);
            protocol.extract_away(4, T_N, T_V, !lit);
            protocol.extract_away(5, T_P, T_V, lit);
            protocol.append(6, T_V, lit);
            protocol.mix(7, T_C, &[T_C, T_P, T_V]);
        }
        protocol.discard(8, T_S);
        protocol.mix(9, T_S, &[T_S, T_C]);
        protocol.purify(10, T_S);
        protocol.stop_if_empty(11, T_S);
    }
    protocol.detect(12, T_S);
}
