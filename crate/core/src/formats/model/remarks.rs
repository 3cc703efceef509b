//! Where a model reads, but perhaps not as its author meant.

use alloc::{format, vec::Vec};

use super::{cursor::Parser, lexer::Sign};
use crate::formats::{
    Notice,
    language::word_length,
    text::{is_blank, line_length},
};

/// `x % 2` and `x // 2`, whose operators start comments.
pub(super) fn about(parser: &Parser<'_>) -> Vec<Notice> {
    let text = &*parser.source.text;
    let is_operand = |word: &str| word.parse::<u64>().is_ok() || parser.declared.contains_key(word);
    let mut operands = parser
        .tokens
        .iter()
        .filter(|token| matches!(token.sign, Sign::Name | Sign::Number | Sign::Close(_)));
    let found = operands.find_map(|token| {
        let comment = text[token.end..].trim_start_matches(is_blank);
        let (mark, operator) = [("%", "mod"), ("//", "div")]
            .into_iter()
            .find(|(mark, _)| comment.starts_with(mark))?;
        let start = text.len() - comment.len();
        let rest = comment[mark.len()..line_length(comment)].trim_matches(is_blank);
        let (word, after) = rest.split_at(word_length(rest));
        let is_arithmetic =
            after.trim_start().chars().next().is_none_or(|next| "=!<>+*)[".contains(next));
        (start - token.end <= 1 && is_operand(word) && is_arithmetic).then(|| {
            let message = format!("\"{mark}\" starts a comment; to divide, write {operator}");
            let span = parser.source.origin(start..start + mark.len());
            Notice::warning(parser.source.pasted, span, message)
        })
    });
    found.into_iter().collect()
}
