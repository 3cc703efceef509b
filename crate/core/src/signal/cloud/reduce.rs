//! The modules that merge the leaves' results. Two siblings are equally far from their parent, so
//! what they send arrives there at the same moment. `_L` sends its output left and `_R` right.

use alloc::format;

use super::{
    map::store,
    rules::{Rules, Signals},
};

const SIDES: [(&str, &str); 2] = [("L", "<"), ("R", ">")];
const BIT_PAIRS: [(u8, u8); 4] = [(0, 0), (0, 1), (1, 0), (1, 1)];

/// Q-SAT: "or" at an existential level, "and" at a universal one.
pub(super) fn quantify(rules: &mut Rules) {
    store(rules);
    let splitters = "exists_L exists_R forall_L forall_R";
    rules.module("reduce", Signals { beam: "exists forall c", splitters, ..Signals::default() });
    rules.both_ways(">>exists x -> exists_L; >>forall x -> forall_L; >>c t -> <t; >>c f -> <f");
    for (u, v) in BIT_PAIRS {
        let [u, v, either, both] = [u, v, u | v, u & v].map(|bit| ["f", "t"][usize::from(bit)]);
        rules.both_ways(&format!(">{u} exists_L <{v} -> <{either}; >{u} forall_L <{v} -> <{both}"));
    }
}

/// #SAT: each leaf sends n + 1 bits, lowest first, so two numbers always arrive bit against bit.
/// An adder's name holds its carry.
pub(super) fn count(rules: &mut Rules) {
    store(rules);
    let signals = Signals {
        beam: "add low pad end",
        splitters: "add0_L add0_R",
        others: "add1_L add1_R 0 1",
    };
    rules.module("reduce", signals);
    rules.both_ways(
        ">>add x -> add0_L; >>low t -> <1 t; >>low f -> <0 f; >>pad t -> <0 t; >>pad f -> <0 f;
         >>end t -> <end; >>end f -> <end; >end add0_L <end -> <end",
    );
    for (u, v) in BIT_PAIRS {
        for carry in [0, 1] {
            let (carried, bit) = ((u + v + carry) / 2, (u + v + carry) % 2);
            rules.both_ways(&format!(">{u} add{carry}_L <{v} -> add{carried}_L <{bit}"));
        }
    }
}

/// ENUM-SAT: a true leaf stops a copy of the variables between two `v`; a false one erases it.
pub(super) fn enumerate(rules: &mut Rules) {
    store(rules);
    rules.module("reduce", Signals { beam: "v", others: "v0 v1", ..Signals::default() });
    rules.both_ways(
        ">>v t -> <v1 v; >>t <v1 -> t <v1; >>f <v1 -> f <v1; >>v <v1 -> v;
         >>v f -> <v0; >>t <v0 -> <v0; >>f <v0 -> <v0; >>v <v0 ->",
    );
}

/// MAX-SAT: each leaf adds up its true formulas in the `b` bits, lays the sum and its assignment
/// down, and lifts them highest bit first. At each level the larger word wins.
pub(super) fn maximise(rules: &mut Rules) {
    let signals = Signals {
        beam: "max tally also skip open b0 drop lift",
        splitters: "tie_L tie_R",
        others: "left_L left_R right_L right_R inc skip1 open1 b1 held0 held1 drop1 0 1 end",
    };
    rules.module("reduce", signals);
    rules.both_ways(
        ">>max x -> tie_L; >>tally <T -> >>inc; >>tally <F ->; >>inc a -> <inc a;
         >>b0 <inc -> >>b1; >>b1 <inc -> >>b0 <inc;
         >>drop a -> <drop1 a; >>b0 <drop1 -> 0 <drop1; >>b1 <drop1 -> 1 <drop1;
         >>f <drop1 -> 0 <drop1; >>t <drop1 -> 1 <drop1; >>lift <drop1 -> >>lift;
         >>lift 0 -> <0 >>lift; >>lift 1 -> <1 >>lift; >>lift a -> <end",
    );
    // Weights: `also` is a tally that lets the value go on, `skip` holds the lowest free bit out of
    // the next increments' way, and `open` frees them all.
    rules.both_ways(
        ">>also <T -> <T >>inc; >>also <F -> <F; >>skip a -> <skip1 a; >>open a -> <open1 a;
         >>b0 <skip1 -> >>held0; >>b1 <skip1 -> >>held1;
         >>held0 <open1 -> <open1 >>b0; >>held1 <open1 -> <open1 >>b1; >>lift <open1 -> >>lift",
    );
    for (side, out) in SIDES {
        for (u, v) in BIT_PAIRS {
            let leader = ["right", "tie", "left"][usize::from(1 + u - v)];
            rules.one_way(&format!(
                ">{u} tie_{side} <{v} -> {leader}_{side} {out}{};
                 >{u} left_{side} <{v} -> left_{side} {out}{u};
                 >{u} right_{side} <{v} -> right_{side} {out}{v}",
                u | v
            ));
        }
        for state in ["tie", "left", "right"] {
            rules.one_way(&format!(">end {state}_{side} <end -> {out}end"));
        }
    }
}
