//! Errors as plain objects, which can be posted from a worker.

use satlab::{
    CheckFailure, Refusal,
    convert::ConvertError,
    formats::{Fault, Location, ReadError, Suggestion},
    generate::GenerateError,
};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::JsValue;

use crate::boundary::to_js;

/// A stretch of the input.
#[derive(Serialize, Tsify)]
pub struct Place {
    /// From 1.
    line: usize,
    /// From 1, in Unicode code points.
    column: usize,
    /// Offsets in UTF-16 code units, as JavaScript's strings count.
    from: usize,
    to: usize,
}

impl From<&Location> for Place {
    fn from(location: &Location) -> Self {
        let Location { line, column, ref utf16, .. } = *location;
        Self { line, column, from: utf16.start, to: utf16.end }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum ErrorKind {
    /// The input cannot be read.
    Syntax,
    /// The input is too large, for satlab or for the method.
    Limit,
    /// The input is fine, but the task or this version cannot take it.
    Unsupported,
    /// An option is wrong.
    Usage,
    /// satlab could not start, or has a bug.
    Internal,
}

#[derive(Serialize, Tsify)]
pub struct Failure {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
    suggestions: Vec<Suggestion>,
}

impl Failure {
    pub fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, place: None, suggestions: Vec::new() }
    }

    pub fn usage(message: String) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    pub fn internal(message: String) -> Self {
        Self::new(ErrorKind::Internal, message)
    }

    /// An error in one of several short texts.
    pub fn within(name: &str, error: &ReadError) -> Self {
        Self::new(
            ErrorKind::Syntax,
            format!("in {name}, column {}: {}", error.location.column, error.fault),
        )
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
        Self::usage(format!("there is no {what} \"{name}\"; choose from {known}"))
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let message = error.fault.to_string();
        if matches!(error.fault, Fault::BadSetting(_)) {
            return Self::usage(message);
        }
        let place = Some(Place::from(&error.location));
        let kind = if error.fault.is_limit() { ErrorKind::Limit } else { ErrorKind::Syntax };
        let place = place.filter(|_| error.fault != Fault::TextTooLong);
        Self { kind, message, place, suggestions: error.suggestions }
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let kind = match refusal {
            Refusal::WrongMethod { .. } | Refusal::BadOrder(_) => ErrorKind::Usage,
            _ if refusal.is_limit() => ErrorKind::Limit,
            _ => ErrorKind::Unsupported,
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
                ErrorKind::Usage
            } else {
                ErrorKind::Limit
            },
            error.to_string(),
        )
    }
}

impl From<CheckFailure> for Failure {
    fn from(failure: CheckFailure) -> Self {
        Self::internal(failure.to_string())
    }
}

impl From<satlab::Error> for Failure {
    fn from(error: satlab::Error) -> Self {
        match error {
            satlab::Error::Read(error) => error.into(),
            satlab::Error::Refused(refusal) => refusal.into(),
            satlab::Error::Check(failure) => failure.into(),
            other => Self::new(ErrorKind::Unsupported, other.to_string()),
        }
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        to_js(&failure).into()
    }
}
