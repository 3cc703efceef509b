//! Other ways to read a text, each as the text rewritten.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::{Hints, attempt::Attempt, rewrite::Edits};
use crate::formula::limits::MAX_REWRITTEN_BYTES;

const MAX_SUGGESTIONS: usize = 3;
/// One rewriting may bring up another doubt. So that the work is linear, all the suggestions for a
/// text together get this many readings, and one of them half of that.
const MAX_READINGS: usize = 16;

/// What the text's author may have meant instead.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Suggestion {
    /// How the text is read, and how else it could be, in whole sentences.
    pub message: String,
    /// The whole input, rewritten so that it reads that way and draws no suggestion. Absent above
    /// 1 MB of input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
}

/// One doubt, with the edits to the tidied text that settle it.
pub(super) struct Offer {
    message: String,
    edits: Edits,
}

impl Offer {
    pub fn new(message: impl Into<String>, edits: Edits) -> Self {
        Self { message: message.into(), edits }
    }
}

#[derive(Default)]
pub(super) struct Doubts {
    /// Likeliest first.
    pub offers: Vec<Offer>,
    /// What the text looks like, if that is something that satlab does not do.
    pub warning: Option<(Range<usize>, String)>,
    /// Whether the warning is an error even if the text reads.
    pub is_refused: bool,
}

/// Keeps the offers that lead to a text which reads.
pub(super) fn suggestions(
    attempt: &Attempt<'_>,
    offers: Vec<Offer>,
    hints: &Hints<'_>,
) -> Vec<Suggestion> {
    let mut suggestions: Vec<Suggestion> = Vec::new();
    let (mut taken, mut readings) = (Vec::new(), 0..MAX_READINGS);
    for offer in offers {
        let suggestion = if attempt.source.pasted.len() > MAX_REWRITTEN_BYTES {
            Some(Suggestion { message: offer.message, text: None })
        } else {
            // One that leads back to an earlier offer is no other reading, only a further guess.
            let is_new = |(messages, text): &(Vec<String>, String)| {
                !messages.iter().any(|message| taken.contains(message))
                    && suggestions.iter().all(|known| known.text.as_ref() != Some(text))
            };
            follow(attempt, offer, hints, &mut readings).filter(is_new).map(|(messages, text)| {
                taken.push(messages[0].clone());
                Suggestion { message: messages.join(" "), text: Some(text) }
            })
        };
        suggestions.extend(suggestion);
        if suggestions.len() == MAX_SUGGESTIONS || readings.is_empty() {
            break;
        }
    }
    suggestions
}

/// Takes the offer, and then the first offer for each text that results, until there is none.
fn follow(
    attempt: &Attempt<'_>,
    offer: Offer,
    hints: &Hints<'_>,
    readings: &mut Range<usize>,
) -> Option<(Vec<String>, String)> {
    let longest = 16 * attempt.source.pasted.len() + 1000;
    let (mut messages, mut text) =
        (Vec::from([offer.message]), rewritten(attempt, offer.edits, hints));
    for _ in readings.take(MAX_READINGS / 2) {
        let next = Attempt::new(&text, hints);
        let Some(Offer { message, edits }) = next.doubts(hints).offers.into_iter().next() else {
            return next.outcome.is_ok().then_some((messages, text));
        };
        text = Some(rewritten(&next, edits, hints)).filter(|text| text.len() <= longest)?;
        if !messages.contains(&message) {
            messages.push(message);
        }
    }
    None
}

/// The edits made in the text as it was pasted, with its numbering and its LaTeX. Where they fall
/// inside something that tidying replaces, they are made in the tidied text.
fn rewritten(attempt: &Attempt<'_>, edits: Edits, hints: &Hints<'_>) -> String {
    let source = &attempt.source;
    let plain = edits.clone().applied_to(&source.text);
    if !source.is_changed() {
        return plain;
    }
    let faithful = source.carry_back(edits).applied_to(source.pasted);
    let marks = |text: &str| -> String {
        Attempt::tidy(text, hints).0.text.chars().filter(|&letter| letter != ' ').collect()
    };
    if marks(&faithful) == marks(&plain) { faithful } else { plain }
}
