//! One spelling for what differs only in mathematical style, width, normal form or what cannot be
//! seen.

use alloc::string::String;

use unicode_normalization::{IsNormalized, char::canonical_combining_class, is_nfc_quick};

use super::super::{
    characters::{composed, plain_form},
    name::is_name_character,
    words::is_reserved,
};
use crate::formats::{rewrite::Edits, text::is_blank};

pub(super) fn normalise(text: &str) -> Edits {
    let (mut edits, mut position) = (Edits::default(), 0);
    while let Some(offset) = first_unsettled(&text[position..]) {
        // A mark composes with the character before it, so that one is taken along.
        let found = position + offset;
        let joins = text[found..].starts_with(is_attached);
        let base = text[position..found]
            .chars()
            .next_back()
            .filter(|&base| joins && !base.is_whitespace());
        let start = found - base.map_or(0, char::len_utf8);
        let mut rest = text[found..].chars();
        rest.next();
        position = text.len() - rest.as_str().trim_start_matches(is_attached).len();
        let mut folded = String::new();
        for (offset, character) in text[start..position].char_indices() {
            if !is_dropped(
                character,
                &text[..start + offset],
                &text[start + offset + character.len_utf8()..],
            ) {
                fold(character, &mut folded);
            }
        }
        let composed = composed(&folded);
        if composed != text[start..position] {
            edits.replace(start..position, composed);
        }
    }
    edits
}

/// Where the first character is that may not stay as it is.
fn first_unsettled(text: &str) -> Option<usize> {
    let (bytes, mut position) = (text.as_bytes(), 0);
    loop {
        // Most Latin, Cyrillic and Chinese letters are told by their first byte.
        let may_change = |&byte: &u8| matches!(byte, 0xc2 | 0xcc..=0xcf | 0xd2..=0xe3 | 0xea..);
        position += bytes[position..].iter().position(may_change)?;
        let is_operator = matches!(bytes[position..], [0xc2, 0xac, ..] | [0xe2, 0x86..=0x8b, ..]);
        if !is_operator && !text[position..].starts_with(is_settled) {
            return Some(position);
        }
        position += 2;
    }
}

/// Whether the character stays as it is, unless a mark follows.
fn is_settled(character: char) -> bool {
    matches!(character, 'Α'..='ω' | 'ぁ'..='ゖ' | 'ァ'..='ヾ' | '가'..='힣')
        || !(is_attached(character) || is_blank(character))
            && plain_form(character).is_none()
            && western(character) == character
            && is_nfc_quick([character].into_iter()) == IsNormalized::Yes
}

fn is_attached(character: char) -> bool {
    !character.is_ascii()
        && (canonical_combining_class(character) != 0
            || is_nfc_quick([character].into_iter()) == IsNormalized::Maybe
            || is_invisible(character)
            || matches!(character, '\u{ff9e}' | '\u{ff9f}'))
}

/// Those that `is_blank` does not have.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{180b}'..='\u{180f}' | '\u{200c}' | '\u{200d}'
            | '\u{202a}'..='\u{202e}' | '\u{2061}' | '\u{2066}'..='\u{206f}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}'
            | '\u{ffa0}' | '\u{e0000}'..='\u{e01ef}'
    )
}

fn is_dropped(character: char, before: &str, after: &str) -> bool {
    if is_invisible(character) {
        // Alone between spaces it may stand for an operator that was lost, so it gets its error.
        let is_apart = before.ends_with(' ') && after.starts_with(' ');
        return !is_apart;
    }
    if character.is_whitespace() || !is_blank(character) {
        return false;
    }
    // A space of no width is no break in a name, but still parts a keyword from one.
    const LONGEST_KEYWORD: usize = 10;
    let length = |letters: &mut dyn Iterator<Item = char>| -> usize {
        letters
            .take(LONGEST_KEYWORD + 1)
            .take_while(|&letter| is_name_character(letter))
            .map(char::len_utf8)
            .sum()
    };
    let left = &before[before.len() - length(&mut before.chars().rev())..];
    let right = &after[..length(&mut after.chars())];
    let is_command = before[..before.len() - left.len()].ends_with('\\');
    !is_command && [left, right].iter().all(|word| !word.is_empty() && !is_reserved(word))
}

fn fold(character: char, folded: &mut String) {
    match plain_form(character) {
        Some(plain) => folded.extend(plain.chars().map(western)),
        None => folded.push(western(character)),
    }
}

/// For the punctuation of East Asian keyboards that Unicode does not count as fullwidth.
fn western(character: char) -> char {
    match character {
        '、' => ',',
        '。' => '.',
        '〜' => '~',
        '【' => '[',
        '】' => ']',
        _ => character,
    }
}
