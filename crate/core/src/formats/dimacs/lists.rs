//! Clauses as Python and JSON write them: `[[1, -2], [2]]`, or one list or tuple a line.

use alloc::string::String;

use crate::formats::{
    rewrite::Edits,
    text::{is_blank, is_dash, is_in_word, is_line_end, line_length},
};

/// The edits that make DIMACS of the text, if it is such lists.
pub(in crate::formats) fn as_dimacs(text: &str) -> Option<Edits> {
    let mut edits = Edits::default();
    let (mut position, mut closers) = (0, String::new());
    // Without a comma or a number above 1, it is a formula of constants.
    let (mut is_sure, mut has_begun, mut last) = (false, false, ',');
    // Where the bracket is that the next number takes the place of, and whether numbers are in it.
    let (mut opened_at, mut has_numbers, mut is_closed_by_zero) = (None, false, false);
    while let Some(character) = text[position..].chars().next() {
        let (start, rest) = (position, &text[position..]);
        position += character.len_utf8();
        match character {
            _ if is_blank(character) || is_line_end(character) => continue,
            '#' | '/' if character == '#' || rest.starts_with("//") => {
                position = start + line_length(rest);
                edits.replace(start..position, "");
                continue;
            }
            '[' | '(' | '{' if !has_numbers && closers.len() < 2 => {
                closers.push(if character == '(' { ')' } else { (character as u8 + 2).into() });
                opened_at.replace(start).inspect(|&outer| edits.replace(outer..outer + 1, ""));
            }
            ']' | ')' | '}' if closers.pop() == Some(character) => {
                let is_empty_clause = opened_at.is_some() && (has_begun || !closers.is_empty());
                opened_at.take().inspect(|&open| edits.replace(open..open + 1, ""));
                let ends_clause = is_empty_clause || (has_numbers && !is_closed_by_zero);
                edits.replace(start..position, if ends_clause { " 0 " } else { " " });
                (has_numbers, is_closed_by_zero) = (false, false);
            }
            ',' | ';' if !matches!(last, ',' | '[' | '(' | '{') => {
                is_sure |= character == ',';
                edits.replace(start..position, " ");
            }
            _ if closers.is_empty() => {
                position = start + assignment_length(rest).filter(|_| !has_begun)?;
                edits.replace(start..position, "");
            }
            _ => {
                let digits = rest.strip_prefix(is_dash).unwrap_or(rest);
                let length = digits.bytes().take_while(u8::is_ascii_digit).count();
                let is_in_place = opened_at.is_some() || (has_numbers && last == ',');
                if length == 0 || is_closed_by_zero || !is_in_place {
                    return None;
                }
                position = text.len() - digits.len() + length;
                is_sure |= !matches!(&digits[..length], "0" | "1");
                is_closed_by_zero = digits[..length].bytes().all(|digit| digit == b'0');
                (has_numbers, has_begun) = (true, true);
                match opened_at.take() {
                    // So that the clause's place starts at its bracket.
                    Some(open) if open + 1 == start => {
                        edits.replace(open..position, &text[start..position]);
                    }
                    Some(open) => edits.replace(open..open + 1, ""),
                    None => {}
                }
            }
        }
        last = character;
    }
    (is_sure && has_begun && closers.is_empty()).then_some(edits)
}

/// The length of `clauses =` or `const cnf =`.
fn assignment_length(text: &str) -> Option<usize> {
    let name = text.find(|letter| !is_in_word(letter) && letter != ' ')?;
    let is_named = text.starts_with(char::is_alphabetic) && !text.starts_with("param ");
    (is_named && text[name..].starts_with('=')).then_some(name + 1)
}
