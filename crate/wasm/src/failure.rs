//! Errors as plain objects, which can be posted from a worker.

use satlab::{
    CheckFailure, Refusal,
    convert::ConvertError,
    formats::{Fault, Location, ReadError},
    generate::GenerateError,
};
use serde::Serialize;
use wasm_bindgen::JsValue;

use crate::to_js;

/// `from` and `to` count UTF-16 code units.
#[derive(Serialize)]
pub struct Place {
    line: usize,
    column: usize,
    from: usize,
    to: usize,
}

impl From<&Location> for Place {
    fn from(location: &Location) -> Self {
        let Location { line, column, ref utf16, .. } = *location;
        Self { line, column, from: utf16.start, to: utf16.end }
    }
}

#[derive(Serialize)]
pub struct Failure {
    kind: &'static str,
    message: String,
    place: Option<Place>,
}

impl Failure {
    pub fn new(kind: &'static str, message: String) -> Self {
        Self { kind, message, place: None }
    }

    /// An error in one of several short texts.
    #[cfg(feature = "full")]
    pub fn within(name: &str, error: &ReadError) -> Self {
        Self::new("syntax", format!("in {name}, column {}: {}", error.location.column, error.fault))
    }

    /// Looks up a name that the user gave, or lists the names that there are.
    pub fn look_up<T>(
        what: &str,
        name: Option<&str>,
        find: fn(&str) -> Option<T>,
        known: impl Iterator<Item = &'static str>,
    ) -> Result<Option<T>, Self> {
        let Some(name) = name.filter(|&name| name != "auto") else { return Ok(None) };
        find(name).map(Some).ok_or_else(|| Self::unknown(what, name, known))
    }

    pub fn unknown(what: &str, name: &str, known: impl Iterator<Item = &'static str>) -> Self {
        let known = known.collect::<Vec<_>>().join(", ");
        let name: String = name.chars().filter(|c| !c.is_control()).take(40).collect();
        Self::new("usage", format!("there is no {what} \"{name}\"; choose from {known}"))
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let message = error.fault.to_string();
        let place = Some(Place::from(&error.location));
        match error.fault {
            Fault::TextTooLong => Self::new("limit", message),
            Fault::UnreadFormat(_) => Self::new("left-out", message),
            fault if fault.is_limit() => Self { kind: "limit", message, place },
            _ => Self { kind: "syntax", message, place },
        }
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let kind = match refusal {
            Refusal::WrongMethod { .. } => "usage",
            Refusal::LeftOut => "left-out",
            _ if refusal.is_limit() => "limit",
            _ => "unsupported",
        };
        Self::new(kind, refusal.to_string())
    }
}

impl From<ConvertError> for Failure {
    fn from(error: ConvertError) -> Self {
        Refusal::from(error).into()
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        Self::new(
            if matches!(error, GenerateError::BadWidth(_) | GenerateError::OutOfRange { .. }) {
                "usage"
            } else {
                "limit"
            },
            error.to_string(),
        )
    }
}

impl From<CheckFailure> for Failure {
    fn from(failure: CheckFailure) -> Self {
        Self::new("internal", failure.to_string())
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        to_js(&failure)
    }
}
