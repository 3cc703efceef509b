//! A combining overline negates what it stands over.

use alloc::{format, string::String};

use super::super::name::{is_name_character, letter_length};
use crate::formats::rewrite::Edits;

const OVERLINE: char = '\u{305}';

pub(super) fn negate(text: &str) -> Edits {
    let (mut edits, mut position) = (Edits::default(), 0);
    // Its first byte, which few texts have.
    if memchr::memchr(0xcc, text.as_bytes()).is_none() {
        return edits;
    }
    while let Some(offset) = text[position..].find(OVERLINE) {
        let mark = position + offset;
        let base = text[position..mark].chars().next_back().filter(|base| !base.is_whitespace());
        let start = mark - base.map_or(0, char::len_utf8);
        position = mark + OVERLINE.len_utf8();
        let Some(base) = base else { continue };
        let mut covered = String::from(base);
        while let Some(next) = text[position..].chars().next().filter(|next| !next.is_control())
            && text[position + next.len_utf8()..].starts_with(OVERLINE)
        {
            covered.push(next);
            position += next.len_utf8() + OVERLINE.len_utf8();
        }
        if covered == ")" {
            edits.replace(start..position, ")'");
        } else if !covered.chars().all(is_name_character) {
            edits.replace(start..position, format!("¬({covered})"));
        } else if is_word(&covered) {
            edits.replace(start..position, format!("¬{covered}"));
        } else {
            negate_letters(text, start..position, &mut edits);
        }
    }
    edits
}

/// `r̅e̅s̅e̅t̅` is one name, where `A̅B̅C̅` is three.
fn is_word(covered: &str) -> bool {
    let letters = covered.chars().filter(|letter| letter.is_alphabetic());
    letters.clone().count() >= 3 && !letters.is_sorted()
}

/// Each is parted from the letters beside it, since `A̅B` is not "not AB".
fn negate_letters(text: &str, span: core::ops::Range<usize>, edits: &mut Edits) {
    for (offset, character) in text[span.clone()].char_indices() {
        let (start, is_first) = (span.start + offset, offset == 0);
        if character != OVERLINE {
            let end = start + character.len_utf8() + OVERLINE.len_utf8();
            let sign = if is_first || character.is_alphabetic() { "¬" } else { "" };
            edits.replace(start..end, format!("{sign}{character}"));
        }
    }
    // The subscript of the last letter is not always under the line.
    let subscript = text[span.end..].chars().take(12).take_while(|letter| !letter.is_alphabetic());
    let length = letter_length(&String::from_iter(['x'].into_iter().chain(subscript)))
        .map_or(0, |length| length - 1);
    if text[span.end + length..].starts_with(char::is_alphabetic) {
        edits.suffix(span.end + length, " ");
    }
}
