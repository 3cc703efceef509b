//! Why a model cannot be grounded.

use alloc::{format, string::String};

use crate::formula::{
    limits::{MAX_GROUND_NODES, MAX_LOOP_STEPS, MAX_OPERATIONS, NUMBER_TOO_LARGE},
    model::syntax::Span,
};

#[derive(Debug)]
pub(crate) struct Flaw {
    pub span: Span,
    pub message: String,
    pub is_limit: bool,
}

/// A flaw that is yet to get its place. In its message `{it}` stands for the text there, and `{with}`
/// for the values of the loop variables.
pub(super) struct Snag {
    pub message: String,
    /// The operand to point at, if not the whole operation.
    pub operand: Option<usize>,
    pub is_limit: bool,
}

impl Snag {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), operand: None, is_limit: false }
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self { is_limit: true, ..Self::new(message) }
    }

    pub fn at(self, operand: usize) -> Self {
        Self { operand: Some(operand), ..self }
    }

    pub fn too_many_steps() -> Self {
        Self::limit(format!(
            "this goes past the limit of {} million loop steps",
            MAX_LOOP_STEPS / 1_000_000
        ))
    }

    pub fn too_many_operations() -> Self {
        Self::limit(format!(
            "this goes past the limit of {} million operations",
            MAX_OPERATIONS / 1_000_000
        ))
    }

    pub fn too_many_nodes() -> Self {
        Self::limit(format!(
            "this goes past the limit of {} million formula nodes",
            MAX_GROUND_NODES / 1_000_000
        ))
    }

    pub fn number_too_large() -> Self {
        Self::limit(format!("{NUMBER_TOO_LARGE}{{with}}"))
    }

    /// `choices` is such as `r = 3, c = 4`, or empty.
    pub fn placed(self, span: Span, text: &str, choices: &str) -> Flaw {
        const LONGEST_QUOTE: usize = 40;
        let mut letters =
            text[span.clone()].chars().map(|own| if own.is_control() { ' ' } else { own });
        let mut quote: String = letters.by_ref().take(LONGEST_QUOTE).collect();
        quote.extend(letters.next().map(|_| '…'));
        let with = if choices.is_empty() { String::new() } else { format!(" (with {choices})") };
        let message = self.message.replacen("{with}", &with, 1).replace("{it}", &quote);
        Flaw { span, message, is_limit: self.is_limit }
    }
}
