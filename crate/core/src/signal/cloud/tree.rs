//! The modules that build the tree and send the beam through it.

use alloc::format;

use super::rules::{Rules, Signals};

/// The signals that start the fractal, with their positions.
pub(super) const FRAME: [(&str, i64); 4] = [("w", 0), (">a", 0), (">>a", 0), ("w", 1)];

/// A slow and a fast signal meet in the middle of an interval, and start again in both halves.
/// Inner walls need no rule: two fast signals reach each at the same moment, and pass through.
pub(super) fn fractal(rules: &mut Rules) {
    rules.module("fractal", Signals { others: "w a", ..Signals::default() });
    rules.both_ways(">>a w -> <<a w; >a <<a -> <<a <a a >a >>a");
}

/// Each level uses up one `zeta`. With none left to shield it, `z` stops the fractal.
pub(super) fn until(rules: &mut Rules) {
    rules.module("until", Signals { beam: "z zeta", others: "a0", ..Signals::default() });
    rules.both_ways(
        ">>zeta <a -> <a0 >>zeta; >>zeta a -> a0; >>zeta a0 -> <zeta a0 >zeta;
         >>z <a0 -> <a >>z; >>z a0 -> <z a >z;
         >>z <a -> <a0 >>z; >>z a -> a >>z; >>z >a -> >a0; >>a <a0 ->",
    );
}

/// An `alpha` makes a level a point of decision. A variable `x` is decided at the first one at
/// which no `beta` is left to shield it.
pub(super) fn decide(rules: &mut Rules) {
    rules.module("decide", Signals { beam: "alpha beta x", splitters: "x0", ..Signals::default() });
    rules.splitters.push("x");
    rules.module("true", Signals { beam: "t", others: "T", ..Signals::default() });
    rules.module("false", Signals { beam: "f", others: "F", ..Signals::default() });
    rules.both_ways(">>alpha a -> x; >>beta x -> x0; >>x x0 -> <x x >x");
    // Not mirror images: false always goes left.
    rules.one_way(">>x x -> <f x >t; <<x x -> <f x >t");
}

/// Speeds the beam up and slows it down again at each split, which halves its width. It must come
/// last: it covers what the other modules have brought and left open.
pub(super) fn lens(rules: &mut Rules) {
    for signal in rules.beam.clone() {
        rules.by_default(&format!(">{signal} <<a -> <<a >>{signal}"));
        for splitter in rules.splitters.clone() {
            rules.by_default(&format!(">>{signal} {splitter} -> <{signal} {splitter} >{signal}"));
        }
    }
}
