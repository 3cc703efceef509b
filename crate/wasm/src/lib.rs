//! The adapter between satlab's core and JavaScript. It converts values, and decides nothing.
//!
//! This crate is what gets compiled to WebAssembly. Each module exports the functions and classes
//! for one kind of job, which `www/src/engine/worker/jobs.ts` calls. They follow three conventions:
//!
//! - Every type that crosses the boundary derives `Tsify`, which declares it for TypeScript.
//! - A job takes its options as one object, and most start from an `Input`: a text that was read.
//! - Long work is a class with `advance`, `progress` and `reply`. `advance` works for about a
//!   millisecond, so that the worker can look for a request to stop in between.

mod annotator;
mod answer;
mod assignments;
mod boundary;
mod catalog;
mod clock;
mod cofactors;
mod convert;
mod decisions;
mod derivations;
mod dna;
mod evidence;
mod exercises;
mod exhibits;
mod failure;
mod figures;
mod files;
mod generate;
mod graphs;
mod incremental;
mod input;
mod machines;
mod memory;
mod model;
mod options;
mod parallel;
mod reading;
mod registers;
mod resolution;
mod signals;
mod solving;
mod streaming;
mod teaching;

use wasm_bindgen::prelude::*;

/// Runs when the module is loaded. It makes a panic throw an exception with the panic's message.
/// Running out of memory stays a bare trap, which is how the worker tells the two apart.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string().replace('\n', " ");
        // A collection panics with these words when it would outgrow the address space. That
        // counts as running out of memory.
        if !message.contains("capacity overflow") {
            console_error_panic_hook::hook(panic);
            wasm_bindgen::throw_str(&message);
        }
    }));
}
