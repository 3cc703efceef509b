//! Characters as people really type them, the same for every format.

use alloc::{string::String, vec::Vec};

/// Whether `character` ends a line. CRLF is two line ends with an empty line between.
pub(crate) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// Space within a line, and what cannot be seen: a byte-order mark, zero-width and direction
/// marks, and the Ctrl-Z with which DOS ends a file.
pub(crate) fn is_blank(character: char) -> bool {
    !is_line_end(character)
        && (character.is_whitespace()
            || matches!(
                character,
                '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{1a}'
            ))
}

/// A hyphen, or what a word processor or typesetter makes of one.
pub(crate) fn is_dash(character: char) -> bool {
    matches!(character, '-' | '−' | '\u{2010}'..='\u{2014}')
}

/// The length of `text` up to its first line end.
pub(crate) fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// The lines that are not blank, without the blanks at their ends, and where each starts.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut position = 0;
    let all = core::iter::from_fn(move || {
        let rest = text.get(position..)?;
        let line = &rest[..line_length(rest)];
        position += line.len() + 1;
        if let [b'!'..=b'~', .., b'!'..=b'~'] = line.as_bytes() {
            return Some((position - 1 - line.len(), line));
        }
        let content = line.trim_start_matches(is_blank);
        Some((position - 1 - content.len(), content.trim_end_matches(is_blank)))
    });
    all.filter(|(_, line)| !line.is_empty())
}

/// Whether `word` is digits with perhaps a sign.
pub(crate) fn is_integer(word: &str) -> bool {
    let digits = word.strip_prefix(|sign| is_dash(sign) || sign == '+').unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Unicode counts the middle dot as part of a word; here it is an operator.
pub(crate) fn is_in_word(character: char) -> bool {
    character != '·' && unicode_ident::is_xid_continue(character)
}

/// `write!` for a `String`, which cannot fail.
macro_rules! append {
    ($text:expr, $($format:tt)*) => {{
        use core::fmt::Write;
        write!($text, $($format)*).expect("writing to a string cannot fail")
    }};
}
pub(crate) use append;

pub(crate) fn joined<T>(
    items: impl Iterator<Item = T>,
    separator: &str,
    spell: impl Fn(T) -> String,
) -> String {
    items.map(spell).collect::<Vec<_>>().join(separator)
}
