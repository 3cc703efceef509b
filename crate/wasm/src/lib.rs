//! The boundary between the core and JavaScript. It converts values and decides nothing.
//! The shapes that cross it are declared for TypeScript in www/src/engine/core-types.ts.

mod assignments;
mod catalog;
#[cfg(feature = "full")]
mod cofactors;
#[cfg(feature = "full")]
mod convert;
#[cfg(feature = "full")]
mod evidence;
mod failure;
mod generate;
mod input;
#[cfg(feature = "full")]
mod lab;
#[cfg(feature = "full")]
mod parallel;
#[cfg(feature = "full")]
mod registers;
mod report;
mod settings;
#[cfg(feature = "full")]
mod signals;
mod solving;
#[cfg(feature = "full")]
mod teaching;

use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("boundary types are plain data")
}
