//! Markdown's code fences and backticks, round a text in any format.

use super::{
    rewrite::Edits,
    suggestion::Offer,
    text::{is_blank, lines},
};

/// Takes them out, and leaves the line ends.
pub(super) fn remove(text: &str) -> Edits {
    let mut edits = Edits::default();
    let is_space = |character: char| is_blank(character) || character.is_whitespace();
    // Tildes are also negations, so they are a fence only round the whole text.
    let has_tildes = text.trim_start_matches(is_space).starts_with("~~~")
        && text.trim_end_matches(is_space).strip_suffix("~~~").is_some_and(|before| {
            before.trim_end_matches(|last| last == '~' || is_blank(last)).ends_with(['\n', '\r'])
        });
    if !has_tildes && memchr::memchr(b'`', text.as_bytes()).is_none() {
        return edits;
    }
    for (start, line) in lines(text) {
        let mark = if has_tildes && line.starts_with("~~~") { '~' } else { '`' };
        let inner = line.trim_start_matches(mark);
        let (opening, end) = (line.len() - inner.len(), start + line.len());
        let is_in_label = |letter: char| letter.is_alphanumeric() || "+-#_.".contains(letter);
        if opening >= 3 && inner.trim_start().chars().all(is_in_label) {
            edits.replace(start..end, "");
            continue;
        }
        if mark == '~' {
            continue;
        }
        let closing = inner.len() - inner.trim_end_matches(mark).len();
        if opening > 0 && (closing > 0 || opening >= 3) || closing >= 3 {
            edits.replace(start..start + opening, "");
            edits.replace(end - closing..end, "");
        }
    }
    edits
}

/// For a chat answer that was pasted whole: its one fenced block, in the place of all of `tidied`.
pub(super) fn without_prose(pasted: &str, tidied: &str) -> Option<Offer> {
    let mut fences = lines(pasted).filter(|(_, line)| line.starts_with("```"));
    let [(open, opening), (close, closing)] = [fences.next()?, fences.next()?];
    let outside = [&pasted[..open], &pasted[close + closing.len()..]];
    let has_prose = outside.iter().any(|text| text.contains(char::is_alphabetic));
    let mut edits = Edits::default();
    edits.replace(0..tidied.len(), pasted[open + opening.len()..close].trim());
    (has_prose && fences.next().is_none())
        .then(|| Offer::new("Read what is in the code fence, and not the words round it.", edits))
}
