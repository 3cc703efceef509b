//! What a name looks like: `rain`, `größe`, `x₁`, `x_{12}`, `p[2,3]`.

use alloc::borrow::Cow;

use crate::formats::text::{is_blank, is_dash, is_in_word};

pub(super) fn is_name_character(character: char) -> bool {
    matches!(character, '₀'..='₉') || is_in_word(character)
}

/// The length of the letters and digits at the start of `text`.
pub(super) fn word_length(text: &str) -> usize {
    let ascii =
        text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    if text.as_bytes().get(ascii).is_none_or(u8::is_ascii) {
        return ascii;
    }
    text.find(|character| !is_name_character(character)).unwrap_or(text.len())
}

/// The length of the name at the start of `text`, whose first `word` bytes are letters and digits.
/// An error gives the offset at which an index goes wrong.
pub(super) fn length_with_indices(text: &str, word: usize) -> Result<usize, usize> {
    let mut length = word;
    loop {
        length += match text.as_bytes().get(length) {
            Some(b'[') => index_length(&text[length..], ']').map_err(|offset| length + offset)?,
            Some(b'{') if text[..length].ends_with('_') => {
                index_length(&text[length..], '}').map_err(|offset| length + offset)?
            }
            Some(b'_') => word_length(&text[length..]),
            _ => return Ok(length),
        };
    }
}

/// An index is words with `,`, `+` or `-` between them.
fn index_length(text: &str, close: char) -> Result<usize, usize> {
    let mut rest = &text[1..];
    loop {
        rest = rest.trim_start_matches(is_blank);
        rest = rest.strip_prefix(is_dash).unwrap_or(rest);
        let word = word_length(rest);
        rest = rest[word..].trim_start_matches(is_blank);
        let offset = text.len() - rest.len();
        match rest.chars().next().filter(|_| word > 0) {
            Some(next) if next == close => return Ok(offset + 1),
            Some(next) if matches!(next, ',' | '+') || is_dash(next) => {
                rest = &rest[next.len_utf8()..];
            }
            _ => return Err(offset),
        }
    }
}

/// One spelling for `p[2, 3]`, `p[2,3]` and `\textit{p[2,3]}`.
pub(super) fn canonical(name: &str) -> Cow<'_, str> {
    if !name.bytes().any(|byte| matches!(byte, b'[' | b'{')) {
        return name.into();
    }
    let in_font =
        name.strip_prefix('\\').and_then(|name| name.split_once('{')?.1.strip_suffix('}'));
    let kept = in_font
        .unwrap_or(name)
        .chars()
        .filter(|&character| !is_blank(character) && character != '\\');
    kept.map(|character| if is_dash(character) { '-' } else { character }).collect()
}
