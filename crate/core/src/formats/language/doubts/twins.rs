//! Two names that a reader would take for one.

use alloc::{borrow::Cow, format, string::String};
use core::hash::Hash;

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_security::skeleton;

use super::Scene;
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// `x1`
    Plain,
    /// `x_1`
    Underscore,
    /// `x_{1}`
    Braces,
    /// `x₁`
    Lowered,
}

/// The stem of `name`, its subscript, and how that is written.
fn subscript(name: &str) -> Option<(&str, &str, Style)> {
    if let Some(open) = name.strip_suffix('}') {
        return open.rsplit_once("_{").map(|(stem, index)| (stem, index, Style::Braces));
    }
    let plain = name.len() - name.bytes().rev().take_while(u8::is_ascii_alphanumeric).count();
    let (stem, index, style) = match name[..plain].strip_suffix('_') {
        Some(stem) => (stem, &name[plain..], Style::Underscore),
        None if plain < name.len() => {
            let digits = name.len() - name.bytes().rev().take_while(u8::is_ascii_digit).count();
            (&name[..digits], &name[digits..], Style::Plain)
        }
        None => {
            let stem = name
                .trim_end_matches(|last| matches!(last, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ'));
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
            if style == Style::Lowered { index.nfkc().collect() } else { Cow::Borrowed(index) },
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
    // The table pairs these with a, y and o, but logic uses them side by side.
    let is_foreign = |letter: char| {
        matches!(letter, 'µ' | 'ı' | '\u{250}'..='\u{58f}' | '\u{13a0}'..='\u{13ff}')
            && !"αγσ".contains(letter)
    };
    let names = scene.names().spellings();
    let has_foreign = |name: &&str| !name.is_ascii() && name.contains(is_foreign);
    names.clone().find(has_foreign)?;
    let mut looks: HashMap<char, String> = HashMap::new();
    let key = |name: &str| {
        let mut key = String::with_capacity(name.len());
        for letter in name.chars() {
            if !is_foreign(letter) {
                key.push(letter);
                continue;
            }
            key += looks.entry(letter).or_insert_with(|| {
                let look: String = skeleton(letter.encode_utf8(&mut [0; 4])).collect();
                // The table makes one letter of I and l.
                if look == "l" { "I".into() } else { look }
            });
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
            edits.replace(scene.tokens()[index].span(), String::from(first));
        }
    }
    Some((edits, example))
}
