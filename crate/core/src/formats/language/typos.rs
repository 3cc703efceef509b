//! Names that are used once and are one edit from another, as `rian` is from `rain`.

use alloc::{borrow::Cow, format, vec::Vec};

use hashbrown::HashMap;

use super::{name::canonical, tokens::Tokens};
use crate::formats::{Notice, quoted, rewrite::Tidied};

/// Every pair of names is compared.
const MAX_NAMES: usize = 500;
const MAX_NOTICES: usize = 5;

struct Name<'a> {
    spelling: Cow<'a, str>,
    letters: Vec<char>,
    first_token: usize,
    uses: usize,
}

pub(in crate::formats) fn typos(source: &Tidied<'_>) -> Vec<Notice> {
    let tokens = Tokens::of(&source.text);
    let (mut names, mut positions) = (Vec::new(), HashMap::new());
    for (first_token, spelling) in tokens.names() {
        let position = *positions.entry(canonical(spelling)).or_insert_with_key(|spelling| {
            names.push(Name {
                spelling: spelling.clone(),
                letters: spelling.chars().collect(),
                first_token,
                uses: 0,
            });
            names.len() - 1
        });
        names[position].uses += 1;
    }
    if names.len() > MAX_NAMES {
        return Vec::new();
    }
    let warn = |name: &Name<'_>| {
        // Of two names that are each used once, the later is the likelier slip.
        let is_meant = |other: &&Name<'_>| other.uses > 1 || other.first_token < name.first_token;
        let meant = names.iter().filter(is_meant).find(|other| is_slip(name, other))?;
        let [name_text, meant_text] = [name, meant].map(|name| quoted(&name.spelling));
        let message = format!("{name_text} is used only here, and is not the same as {meant_text}");
        Some(Notice::new(source.pasted, source.origin(tokens[name.first_token].span()), message))
    };
    names.iter().filter(|name| name.uses == 1).filter_map(warn).take(MAX_NOTICES).collect()
}

fn is_slip(name: &Name<'_>, meant: &Name<'_>) -> bool {
    let (a, b) = (&name.letters[..], &meant.letters[..]);
    let same_start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (start, a, b) = (&a[..same_start], &a[same_start..], &b[same_start..]);
    let same_end = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    let (a, b, end) =
        (&a[..a.len() - same_end], &b[..b.len() - same_end], &a[a.len() - same_end..]);
    if !a.iter().chain(b).all(|&letter| letter.is_alphabetic() || letter == '_') {
        return false;
    }
    // The members of a family differ in an index or a tag: `on(a)`, `red_a`, `doorA`.
    let is_break = |letter: Option<&char>| letter.is_none_or(|letter| !letter.is_alphabetic());
    let is_capital = a.iter().chain(b).all(|letter| letter.is_uppercase());
    let starts_part = is_break(start.last())
        || is_capital && start.last().is_some_and(|last| last.is_lowercase());
    let ends_part =
        is_break(end.first()) || is_capital && end.first().is_some_and(|next| next.is_uppercase());
    let shared = start.iter().chain(end).filter(|letter| letter.is_alphabetic()).count();
    match (a, b) {
        ([a], [b]) if a.to_lowercase().eq(b.to_lowercase()) => true,
        ([_], [_]) if starts_part && ends_part => false,
        // Short words are often one letter apart, as `CPU` and `GPU` are.
        ([_], [_]) => shared >= 3,
        ([_], []) | ([], [_]) => shared >= 3 || shared == 2 && meant.uses > 1,
        ([a, b], [c, d]) => a == d && b == c && shared >= 1 && !(starts_part && ends_part),
        _ => false,
    }
}
