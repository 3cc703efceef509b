//! Takes out of a formula what only affects its looks, so that the grammar need not know of it.

mod labels;
mod latex;
mod overline;
mod unicode;

use alloc::borrow::Cow;

pub(super) use labels::bracketed_letter_length;
pub(in crate::formats) use labels::is_bar;

use crate::formats::rewrite::Tidied;

pub(in crate::formats) fn tidy(source: &mut Tidied<'_>) {
    tidy_characters(source);
    source.apply(latex::strip(&source.text));
    source.apply(labels::remove(&source.text));
}

/// What a name from elsewhere is read as in a formula. With an overline, that is no name.
pub(crate) fn tidied_name(name: &str) -> Cow<'_, str> {
    let mut source = Tidied::new(name);
    tidy_characters(&mut source);
    source.text
}

pub(in crate::formats) fn tidy_characters(source: &mut Tidied<'_>) {
    if !source.text.is_ascii() {
        source.apply(unicode::normalise(&source.text));
        source.apply(overline::negate(&source.text));
    }
}
