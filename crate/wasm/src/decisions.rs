//! The picture of a decision diagram.

use satlab::{
    DiagramSettings,
    diagram::{DiagramPicture, Drawing},
};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{from_js, to_js},
    clock::{Sliced, sliced_class},
    failure::Failure,
    input::Input,
};

#[derive(Deserialize, Tsify)]
pub struct DecisionRequest {
    /// As in a link. It may be from an earlier text, so names that are unknown are passed over.
    order: String,
    /// Looks for a better order.
    improves: bool,
}

sliced_class!(DecisionDrawing, Drawing);

#[wasm_bindgen]
impl DecisionDrawing {
    #[wasm_bindgen(constructor)]
    pub fn start(input: Input, request: Ts<DecisionRequest>) -> Result<DecisionDrawing, Failure> {
        let (request, mut settings) = (from_js(request)?, DiagramSettings::default());
        (settings.order, settings.skips_unknown) = (request.order, true);
        let drawing = Drawing::start(&input.problem, &settings, request.improves)?;
        Ok(Self(Sliced::new(drawing, input.stopwatch)))
    }

    pub fn reply(&mut self) -> Result<Ts<DiagramPicture>, Failure> {
        Ok(to_js(&self.0.output()?))
    }
}
