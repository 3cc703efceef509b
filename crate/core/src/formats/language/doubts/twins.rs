//! Two names that a reader would take for one.

use alloc::{borrow::Cow, format, string::String, vec};
use core::hash::Hash;

use hashbrown::{HashMap, HashSet};

use super::{super::characters::lookalike, Scene};
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// `x1`
    Plain,
    /// `x_1`
    Underscore,
    /// `x_{1}`
    Braces,
    /// `x₁`
    Lowered,
}

const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

pub(super) fn raised(lowered: char) -> char {
    let mut pairs = LOWERED.chars().zip("0123456789aehijklmnoprstuvx".chars());
    pairs.find(|&(own, _)| own == lowered).map_or(lowered, |(_, plain)| plain)
}

/// The stem of `name`, its subscript, and how that is written.
pub(super) fn subscript(name: &str) -> Option<(&str, &str, Style)> {
    if let Some(open) = name.strip_suffix('}') {
        let (stem, index) = open.rsplit_once('{')?;
        return Some((stem.strip_suffix('_')?, index, Style::Braces));
    }
    let plain = name.len() - name.bytes().rev().take_while(u8::is_ascii_alphanumeric).count();
    let (stem, index, style) = match name[..plain].strip_suffix('_') {
        Some(stem) => (stem, &name[plain..], Style::Underscore),
        None if plain < name.len() => {
            let digits = name.len() - name.bytes().rev().take_while(u8::is_ascii_digit).count();
            (&name[..digits], &name[digits..], Style::Plain)
        }
        None => {
            let stem =
                name.trim_end_matches(|last: char| !last.is_ascii() && LOWERED.contains(last));
            (stem, &name[stem.len()..], Style::Lowered)
        }
    };
    (!stem.is_empty() && !index.is_empty()).then_some((stem, index, style))
}

pub(super) fn subscripts(scene: &Scene<'_>) -> Option<Offer> {
    let mut styles = scene.names().spellings().filter_map(subscript).map(|(.., style)| style);
    let first = styles.next()?;
    styles.find(|&style| style != first)?;
    let key = |name| {
        let (stem, index, style) = subscript(name)?;
        Some((
            stem,
            if style == Style::Lowered {
                index.chars().map(raised).collect()
            } else {
                Cow::Borrowed(index)
            },
        ))
    };
    let (edits, [kept, other]) = merged(scene, scene.names().spellings(), key)?;
    let message = format!(
        "{} and {} are read as two variables. Read them as one.",
        quoted(kept),
        quoted(other)
    );
    Some(Offer::new(message, edits))
}

/// Latin `A`, Cyrillic `А` and Greek `Α`.
pub(super) fn lookalikes(scene: &Scene<'_>) -> Option<Offer> {
    let names = scene.names().spellings();
    if !has_like_letters(names.clone()) {
        return None;
    }
    let has_foreign = |name: &&str| name.chars().any(|letter| lookalike(letter).is_some());
    let key = |name: &str| {
        let mut key = String::with_capacity(name.len());
        for letter in name.chars() {
            key += lookalike(letter).unwrap_or(letter.encode_utf8(&mut [0; 4]));
        }
        Some(key)
    };
    let latin_first =
        names.clone().filter(|name| !has_foreign(name)).chain(names.filter(has_foreign));
    let (edits, [kept, other]) = merged(scene, latin_first, key)?;
    let (own, odd) = kept.chars().zip(other.chars()).find(|(own, odd)| own != odd)?;
    let message = format!(
        "{} and {} look alike, but are read as two variables: one has U+{:04X} where the other has U+{:04X}. Read them as one.",
        quoted(kept),
        quoted(other),
        u32::from(own),
        u32::from(odd)
    );
    Some(Offer::new(message, edits))
}

/// Whether two of the letters that the names use look alike.
fn has_like_letters<'a>(names: impl Iterator<Item = &'a str> + Clone) -> bool {
    /// No later letter has a lookalike.
    const END: usize = 0x1400;
    if names.clone().all(str::is_ascii) {
        return false;
    }
    let mut is_used = vec![false; END];
    for letter in names.flat_map(str::chars) {
        is_used[(letter as usize).min(END - 1)] = true;
    }
    let mut looks = HashSet::new();
    let mut used = ('A'..'\u{1400}').filter(|&letter| is_used[letter as usize]);
    used.any(|letter| {
        !looks.insert(lookalike(letter).map_or_else(|| String::from(letter), String::from))
    })
}

/// Renames each name to the first with its key. With one such pair as an example.
fn merged<'a, Key: Hash + Eq>(
    scene: &Scene<'_>,
    names: impl Iterator<Item = &'a str>,
    mut key_of: impl FnMut(&'a str) -> Option<Key>,
) -> Option<(Edits, [&'a str; 2])> {
    let (mut firsts, mut renamed, mut example) = (HashMap::new(), HashMap::new(), None);
    for name in names {
        let Some(key) = key_of(name) else { continue };
        let first = *firsts.entry(key).or_insert(name);
        if first != name {
            renamed.insert(name, first);
            example.get_or_insert([first, name]);
        }
    }
    let (example, mut edits) = (example?, Edits::default());
    for (index, name) in scene.uses() {
        if let Some(&first) = renamed.get(&*name) {
            edits.replace(scene.tokens()[index].span(), first);
        }
    }
    Some((edits, example))
}
