//! Characters that are no operators, but that people get in the place of one.

use alloc::{format, string::String};

use super::{
    super::{
        characters::{decomposed, operator_like},
        name::letter_length,
        spellings::Kind,
    },
    Scene,
};
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer};

/// An operator, and the characters that stand in for it. A letter does so only between operands.
const STAND_INS: &[(&str, &str)] = &[
    ("∧", "∩⋂⊓⌃nx\u{2062}"),
    ("∨", "∪⋃⊔⌄¦‖∥Uu"),
    ("¬", "⌐┐⨼¯"),
    ("→", ">↦⟼⊇»⇀⇢à\u{f0e0}\u{f0e8}"),
    ("↔", "≈≅⇄⇌⟚ó\u{f0f3}"),
    ("⊢", "/⊬⊭"),
    ("'", "´`ʹ″"),
];

/// By their codes in the Symbol font. Slides give these from U+F000 on, and PDFs as Latin-1.
const SYMBOL_FONT: &[(u8, &str)] = &[
    (0x22, "∀"),
    (0x24, "∃"),
    (0x5c, "∴"),
    (0x5e, "⊥"),
    (0x7b, "{"),
    (0x7c, "|"),
    (0x7d, "}"),
    (0x7e, "∼"),
    (0xa2, "′"),
    (0xab, "↔"),
    (0xac, "←"),
    (0xae, "→"),
    (0xb4, "×"),
    (0xb7, "•"),
    (0xb9, "≠"),
    (0xba, "≡"),
    (0xc5, "⊕"),
    (0xc9, "⊃"),
    (0xd7, "⋅"),
    (0xd8, "¬"),
    (0xd9, "∧"),
    (0xda, "∨"),
    (0xdb, "⇔"),
    (0xdc, "⇐"),
    (0xde, "⇒"),
    (0x61, "α"),
    (0x62, "β"),
    (0x63, "χ"),
    (0x66, "ϕ"),
    (0x67, "γ"),
    (0x6a, "φ"),
    (0x79, "ψ"),
];

fn meaning(character: char) -> Option<String> {
    let in_font =
        |code| SYMBOL_FONT.iter().find(|&&(own, _)| own == code).map(|&(_, symbol)| symbol.into());
    let listed = STAND_INS.iter().find(|(_, characters)| characters.contains(character));
    listed.map(|&(operator, _)| operator.into()).or_else(|| match u32::from(character) {
        // The font has ASCII's digits and punctuation in their usual places.
        code @ 0xf020..=0xf0ff => {
            in_font(code as u8).or(matches!(code as u8, 0x20..=0x3f | b'[' | b']')
                .then(|| char::from(code as u8).into()))
        }
        code @ 0xa0..=0xff => in_font(code as u8),
        _ => operator_like(character).filter(|_| !character.is_alphabetic()).map(String::from),
    })
}

pub(super) fn lookalikes(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.tokens_if_unread()?;
    let (mut edits, mut first, mut follows_operand) = (Edits::default(), None, false);
    for (index, token) in tokens.iter().enumerate() {
        let spelling = tokens.spelling(index);
        let is_between = follows_operand && tokens.at(index + 1).starts_operand();
        let character = spelling.chars().next().unwrap_or(' ');
        let is_whole = spelling.len() == character.len_utf8();
        let stands_in = match token.kind {
            Kind::Unknown => is_whole,
            Kind::Name => is_whole && is_between || character == 'Ø',
            _ => false,
        };
        let operator = meaning(character).filter(|_| stands_in);
        follows_operand = token.ends_operand() && (operator.is_none() || !is_whole);
        if let Some(operator) = operator {
            first.get_or_insert_with(|| match character {
                '\u{e000}'..='\u{f8ff}' | '\u{2062}' => {
                    format!("Read U+{:04X} as {}.", u32::from(character), quoted(&operator))
                }
                _ => format!("Read \"{character}\" as {}.", quoted(&operator)),
            });
            edits.replace(token.start..token.start + character.len_utf8(), operator);
        }
    }
    Some(Offer::new(first?, edits))
}

/// Signs that people build from several characters.
const DRAWN: &[(&str, &str)] = &[
    (LONG_TURNSTILE, "|- "),
    (":.", "∴"),
    (".:", "∴"),
    (".·.", "∴"),
    ("⊣⊢", "≡"),
    ("⫤⊨", "≡"),
    ("-||-", "≡"),
    ("=||=", "≡"),
];
/// The only one that reads, as "or not not".
const LONG_TURNSTILE: &str = "|-- ";

pub(super) fn drawn_signs(scene: &Scene<'_>) -> Option<Offer> {
    if scene.is_read()
        && memchr::memmem::find(scene.text.as_bytes(), LONG_TURNSTILE.as_bytes()).is_none()
    {
        return None;
    }
    let (mut edits, mut message) = (Edits::default(), None);
    for token in scene.tokens().iter() {
        let rest = &scene.text[token.start..];
        if let Some(&(drawn, sign)) = DRAWN.iter().find(|(drawn, _)| rest.starts_with(drawn)) {
            edits.replace(token.start..token.start + drawn.len(), sign);
            message.get_or_insert_with(|| {
                format!("Read \"{}\" as \"{}\".", drawn.trim(), sign.trim())
            });
        }
    }
    Some(Offer::new(message?, edits))
}

const MACRON: char = '\u{304}';

/// `Ā` may be "not A". In `Māori` it is not.
pub(super) fn macrons(scene: &Scene<'_>) -> Option<Offer> {
    let example = scene.names().spellings().find(|name| negated(name).is_some())?;
    let mut edits = Edits::default();
    for (index, name) in scene.tokens().names() {
        if let Some(text) = negated(name) {
            edits.replace(scene.tokens()[index].span(), text);
        }
    }
    let message = format!("{} is read as a name. Read its bar as \"not\".", quoted(example));
    Some(Offer::new(message, edits))
}

/// The letters of `name` as a product, with those under a macron negated, if it has such letters.
fn negated(name: &str) -> Option<String> {
    /// With subscripts and marks, in bytes.
    const LONGEST: usize = 24;
    let may_have_macron = |first_byte| matches!(first_byte, 0xc4..=0xcc | 0xd3 | 0xe1);
    if name.len() > LONGEST || !name.bytes().any(may_have_macron) {
        return None;
    }
    let decomposed: String = decomposed(name).into_iter().collect();
    let (mut rest, mut product) = (&*decomposed, String::new());
    let letters = decomposed.chars().filter(|letter| letter.is_alphabetic());
    if !decomposed.contains(MACRON)
        || !(letters.clone().all(char::is_uppercase) || letters.is_sorted())
    {
        return None;
    }
    while let Some(letter) = rest.chars().next() {
        let marked = rest[letter.len_utf8()..].strip_prefix(MACRON);
        let plain = format!("{letter}{}", marked.unwrap_or(&rest[letter.len_utf8()..]));
        let length = letter_length(&plain)?;
        let (dot, sign) =
            (if product.is_empty() { "" } else { "·" }, if marked.is_some() { "¬" } else { "" });
        product += &format!("{dot}{sign}{}", &plain[..length]);
        rest = &rest[rest.len() - (plain.len() - length)..];
    }
    Some(product)
}
