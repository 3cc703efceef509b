//! The boundary between the core and JavaScript. It converts values and decides nothing.
//!
//! Every shape that crosses derives `Tsify`, which declares it for TypeScript. A job takes its
//! options as one object. Long work is a class with `advance`, `progress` and `reply`.

mod answer;
mod boundary;
mod catalog;
mod clock;
mod cofactors;
mod convert;
mod counts;
mod decisions;
mod dna;
mod evidence;
mod failure;
mod files;
mod generate;
mod incremental;
mod input;
mod machines;
mod model;
mod options;
mod parallel;
mod reading;
mod registers;
mod resolution;
mod signals;
mod solving;
mod teaching;

use wasm_bindgen::prelude::*;

/// A panic becomes an exception with its message. Running out of memory stays a bare trap, which is
/// how the worker tells the two apart.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string().replace('\n', " ");
        // What a collection says when it would outgrow the address space.
        if !message.contains("capacity overflow") {
            console_error_panic_hook::hook(panic);
            wasm_bindgen::throw_str(&message);
        }
    }));
}
