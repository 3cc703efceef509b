//! One spelling for what differs only in mathematical style, width, normal form or what cannot be
//! seen. NFKC would also make `x₁` of `x1`, so it is applied to those blocks alone.

use alloc::string::String;

use unicode_normalization::{
    IsNormalized, UnicodeNormalization,
    char::{decompose_compatible, is_combining_mark},
    is_nfc_quick,
};

use super::super::{name::is_name_character, words::is_reserved};
use crate::formats::{rewrite::Edits, text::is_blank};

pub(super) fn normalise(text: &str) -> Edits {
    let (mut edits, mut position) = (Edits::default(), 0);
    while let Some(offset) = text[position..].find(|character| !is_settled(character)) {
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
        let composed: String = folded.nfc().collect();
        if composed != text[start..position] {
            edits.replace(start..position, composed);
        }
    }
    edits
}

/// Whether the character stays as it is, unless a mark follows.
fn is_settled(character: char) -> bool {
    character.is_ascii()
        || matches!(character, '¬' | '\u{2190}'..='\u{22ff}')
        || !(is_styled(character) || is_attached(character) || is_blank(character))
            && is_nfc_quick([character].into_iter()) == IsNormalized::Yes
}

fn is_attached(character: char) -> bool {
    !character.is_ascii()
        && (is_combining_mark(character)
            || is_invisible(character)
            || matches!(character, '\u{1161}'..='\u{11ff}' | '\u{ff9e}' | '\u{ff9f}'))
}

fn is_styled(character: char) -> bool {
    let is_letterlike = matches!(character, '\u{2102}'..='\u{2149}') && character.is_alphabetic();
    is_letterlike
        || matches!(character, '\u{1d400}'..='\u{1d7ff}' | '\u{fb00}'..='\u{fb06}' | '\u{fe50}'..='\u{fe6b}' | '\u{ff01}'..='\u{ffee}' | '、' | '。' | '〜' | '【' | '】')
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
    /// Each style of Greek has this many characters, and ends with these variants, which NFKC
    /// would merge with their letters.
    const GREEK_STYLE: u32 = 58;
    const VARIANTS: [char; 6] = ['ϵ', 'ϑ', 'ϰ', 'ϕ', 'ϱ', 'ϖ'];
    let from_end = |character: char| ((0x1d7c9 - character as u32) % GREEK_STYLE) as usize;
    match character {
        '\u{1d6a8}'..='\u{1d7c9}' if from_end(character) < VARIANTS.len() => {
            folded.push(VARIANTS[VARIANTS.len() - 1 - from_end(character)]);
        }
        '、' => folded.push(','),
        '。' => folded.push('.'),
        '〜' => folded.push('~'),
        '【' => folded.push('['),
        '】' => folded.push(']'),
        _ if is_styled(character) => decompose_compatible(character, |plain| folded.push(plain)),
        _ => folded.push(character),
    }
}
