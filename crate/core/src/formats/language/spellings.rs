//! Every way to write an operator.

use crate::{formats::text::is_dash, formula::Quantifier};

/// A binary operator, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Connective {
    Iff,
    ImpliedBy,
    Implies,
    Or,
    Xor,
    And,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    Const(bool),
    Not,
    Prime,
    Binary(Connective),
    Quantifier(Quantifier),
    /// With the character that closes it.
    Open(char),
    Close(char),
    Comma,
    /// `.` or `:`, which end a quantifier's variables and a weight.
    Dot,
    Semicolon,
    Equals,
    LineEnd,
    End,
    /// Within a name's index, something that cannot stand there.
    BadIndex,
    Unknown,
}

use Connective::{And, Iff, ImpliedBy, Implies, Or, Xor};
use Kind::{Binary, Const, Not};

const FORALL: Kind = Kind::Quantifier(Quantifier::Forall);
const EXISTS: Kind = Kind::Quantifier(Quantifier::Exists);

const WORDS: &[(&str, Kind)] = &[
    ("not", Not),
    ("and", Binary(And)),
    ("xor", Binary(Xor)),
    ("or", Binary(Or)),
    ("implies", Binary(Implies)),
    ("iff", Binary(Iff)),
    ("true", Const(true)),
    ("false", Const(false)),
    ("forall", FORALL),
    ("exists", EXISTS),
];

/// LaTeX commands. Each of `WORDS` may take a backslash too.
const COMMANDS: &[(&str, Kind)] = &[
    ("neg", Not),
    ("lnot", Not),
    ("land", Binary(And)),
    ("wedge", Binary(And)),
    ("cdot", Binary(And)),
    ("oplus", Binary(Xor)),
    ("lor", Binary(Or)),
    ("vee", Binary(Or)),
    ("to", Binary(Implies)),
    ("rightarrow", Binary(Implies)),
    ("longrightarrow", Binary(Implies)),
    ("leftarrow", Binary(ImpliedBy)),
    ("leftrightarrow", Binary(Iff)),
    ("longleftrightarrow", Binary(Iff)),
    ("equiv", Binary(Iff)),
    ("top", Const(true)),
    ("bot", Const(false)),
];

fn look_up(table: &[(&str, Kind)], word: &str) -> Option<Kind> {
    table.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(word)).map(|&(_, kind)| kind)
}

pub(super) fn keyword(word: &str) -> Option<Kind> {
    look_up(WORDS, word)
}

pub(super) fn command(word: &str) -> Option<Kind> {
    look_up(COMMANDS, word).or_else(|| keyword(word))
}

/// The longest symbol at the start of `text`, and its length in bytes.
pub(super) fn symbol(text: &str) -> (Kind, usize) {
    let mut upcoming =
        text.chars().map(|character| if is_dash(character) { '-' } else { character });
    let ahead: [char; 4] = core::array::from_fn(|_| upcoming.next().unwrap_or(' '));
    let (kind, characters) = match ahead {
        ['<', '-', '-', '>'] | ['<', '=', '=', '>'] => (Binary(Iff), 4),
        ['<', '-' | '=', '>', _] => (Binary(Iff), 3),
        ['-', '-', '>', _] | ['=', '=', '>', _] => (Binary(Implies), 3),
        ['-' | '=', '>', ..] => (Binary(Implies), 2),
        ['<', '-', ..] => (Binary(ImpliedBy), 2),
        ['&', '&', ..] | ['/', '\\', ..] => (Binary(And), 2),
        ['|', '|', ..] | ['\\', '/', ..] => (Binary(Or), 2),
        ['!', '=', ..] => (Binary(Xor), 2),
        [':', '=', ..] => (Kind::Equals, 2),
        [character, ..] => (single_character(character), 1),
    };
    (kind, text.chars().take(characters).map(char::len_utf8).sum())
}

fn single_character(character: char) -> Kind {
    match character {
        '!' | '~' | '-' | '¬' | '∼' => Not,
        '\'' | '’' | '‘' | '′' => Kind::Prime,
        '&' | '∧' | '*' | '·' | '⋅' | '^' => Binary(And),
        '⊕' | '⊻' | '≠' => Binary(Xor),
        '|' | '∨' | '+' => Binary(Or),
        '→' | '⇒' | '⊃' | '⟶' | '⟹' => Binary(Implies),
        '←' | '⇐' => Binary(ImpliedBy),
        '↔' | '⇔' | '≡' | '⟷' | '⟺' => Binary(Iff),
        '⊤' => Const(true),
        '⊥' => Const(false),
        '∀' | '#' => FORALL,
        '∃' | '?' => EXISTS,
        '(' => Kind::Open(')'),
        '[' => Kind::Open(']'),
        '{' => Kind::Open('}'),
        ')' | ']' | '}' => Kind::Close(character),
        ',' => Kind::Comma,
        '.' | ':' => Kind::Dot,
        ';' => Kind::Semicolon,
        '=' => Kind::Equals,
        '\n' | '\r' => Kind::LineEnd,
        _ => Kind::Unknown,
    }
}
