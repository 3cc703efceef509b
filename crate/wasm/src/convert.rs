//! An input in another form.

use satlab::formats::{self, Target};
use wasm_bindgen::prelude::*;

use crate::{failure::Failure, input::Input};

#[wasm_bindgen]
pub fn convert(input: &Input, to: &str) -> Result<String, Failure> {
    let known = Target::ALL.iter().map(|target| target.name());
    let target = Failure::look_up("target", Some(to), Target::from_name, known)?;
    Ok(formats::write(&input.problem, target.unwrap_or(Target::Formula))?)
}
