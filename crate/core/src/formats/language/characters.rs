//! Unicode's normal forms, and the rows of its other tables that build.rs cuts out.

use alloc::{string::String, vec::Vec};

use unicode_normalization::char::{canonical_combining_class, compose, decompose_canonical};

include!(concat!(env!("OUT_DIR"), "/unicode.rs"));

fn look_up(table: &[(char, &'static str)], character: char) -> Option<&'static str> {
    table.binary_search_by_key(&character, |&(key, _)| key).ok().map(|row| table[row].1)
}

/// `p` for `𝑝` and `ｐ`.
pub(super) fn plain_form(character: char) -> Option<&'static str> {
    look_up(STYLED, character)
}

/// Latin `A` for Cyrillic `А`. Letters that look alike have the same one, or one is the other's.
pub(super) fn lookalike(letter: char) -> Option<&'static str> {
    if letter.is_ascii() { None } else { look_up(LOOKALIKES, letter) }
}

/// The operator that `character` can be mistaken for.
pub(super) fn operator_like(character: char) -> Option<&'static str> {
    match character {
        // A PDF gives the Symbol font's ∨ and ∧ as Ú and Ù.
        'v' | 'V' | 'Ú' => Some("∨"),
        'Ù' => Some("∧"),
        ..='\u{7f}' => None,
        _ => look_up(OPERATOR_LIKE, character),
    }
}

/// NFD. The library's iterators for the normal forms would link its whole table for NFKD as well.
pub(super) fn decomposed(text: &str) -> Vec<char> {
    let mut parts = Vec::new();
    text.chars().for_each(|character| decompose_canonical(character, |part| parts.push(part)));
    for marks in parts.split_mut(|&part| canonical_combining_class(part) == 0) {
        marks.sort_by_key(|&mark| canonical_combining_class(mark));
    }
    parts
}

/// NFC.
pub(super) fn composed(text: &str) -> String {
    let (mut kept, mut base) = (Vec::new(), None);
    for part in decomposed(text) {
        let class = canonical_combining_class(part);
        // A mark of the same class, or any mark before a base, stands in the way.
        let reaches = |&base: &usize| {
            base + 1 == kept.len() || canonical_combining_class(kept[kept.len() - 1]) < class
        };
        match base.filter(reaches).and_then(|base| Some((base, compose(kept[base], part)?))) {
            Some((base, whole)) => kept[base] = whole,
            None => {
                base = if class == 0 { Some(kept.len()) } else { base };
                kept.push(part);
            }
        }
    }
    kept.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    #[test]
    fn composing_agrees_with_the_library() {
        let parts = "aeǖự\u{301}\u{304}\u{308}\u{323}\u{31b}\u{338}=\u{1112}\u{1161}\u{11ab}\u{9c7}\u{9be}\u{958}\u{212b}";
        let parts: Vec<_> = parts.chars().collect();
        for number in 0..parts.len().pow(4) {
            let text: String =
                (0..4).map(|place| parts[number / parts.len().pow(place) % parts.len()]).collect();
            assert_eq!(composed(&text), text.nfc().collect::<String>());
        }
    }
}
