//! The module that evaluates a formula in a leaf.
//!
//! Values bounce off the leaf as `T` and `F`, and meet the connectives that are still coming. A
//! signal that acts on its way back needs a name of its own (`T`, `gamma1`), or the beam's reflected
//! copy would set it off at the levels above.

use alloc::format;

use super::rules::{Rules, Signals};

/// What each connective becomes when its last operand is true, and when it is false.
const CONNECTIVES: [(&str, &str, &str); 6] = [
    ("not", "f", "t"),
    ("and", "id", "false"),
    ("or", "true", "id"),
    ("xor", "flip", "id"),
    ("iff", "id", "flip"),
    ("implies", "true", "flip"),
];

/// The same for a connective that waits for its first operand.
const HALF_DONE: [(&str, &str, &str); 4] =
    [("id", "t", "f"), ("flip", "f", "t"), ("true", "t", "t"), ("false", "f", "f")];

pub(super) fn map(rules: &mut Rules) {
    let signals = Signals {
        beam: "not and or xor iff implies gamma",
        others: "not0 and0 or0 xor0 iff0 implies0 gamma1 id flip true false",
        ..Signals::default()
    };
    rules.module("map", signals);
    rules.both_ways(">>t a -> <T a; >>f a -> <F a; >>gamma a -> <gamma1 a");
    for (op, if_true, if_false) in CONNECTIVES.into_iter().chain(HALF_DONE) {
        rules.both_ways(&format!(">>{op} <T -> >>{if_true}; >>{op} <F -> >>{if_false}"));
    }
    // Each gamma lets the value behind it pass one connective that is not its own.
    for (op, ..) in CONNECTIVES {
        rules.both_ways(&format!(
            ">>{op} <gamma1 -> >>{op}0; >>{op}0 <T -> <T >>{op}; >>{op}0 <F -> <F >>{op}"
        ));
    }
}

/// `s` leaves the formula's value standing in place of the leaf.
pub(super) fn store(rules: &mut Rules) {
    rules.module("map", Signals { beam: "s", ..Signals::default() });
    rules.both_ways(">>s <T -> >>T; >>s <F -> >>F; >>T a -> t; >>F a -> f");
}
