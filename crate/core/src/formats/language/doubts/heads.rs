//! Names that are not variables: the title of a formula, numbered minterms, and Mathematica's connectives.

use alloc::{format, string::String, vec::Vec};

use hashbrown::HashMap;

use super::{
    super::{
        minterms,
        spellings::{Connective, Kind},
        words::{self, Function},
    },
    Habit, Scene,
    products::factors,
    twins::{raised, subscript},
};
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer};

/// `Z = …` and `φ := …`.
pub(super) fn named_formula(scene: &Scene<'_>) -> Option<Offer> {
    if scene.is_read() && !scene.has(Habit::Equals) {
        return None;
    }
    let tokens = scene.tokens();
    let titles: Vec<_> = (0..tokens.len()).filter(|&index| is_title(scene, index)).collect();
    let mut uses: HashMap<_, usize> =
        titles.iter().map(|&title| (head(tokens.spelling(title)), 0)).collect();
    for (_, name) in tokens.names() {
        for part in factors(scene, name).unwrap_or_else(|| [head(name)].into()) {
            uses.entry(part).and_modify(|count| *count += 1);
        }
    }
    let is_equation = |title: usize| tokens[title + 1].kind == Kind::Binary(Connective::Equals);
    // Equations that build on each other describe a circuit, whose outputs are variables.
    let is_system =
        titles.iter().any(|&title| is_equation(title) && uses[head(tokens.spelling(title))] > 1);
    let (mut edits, mut message) = (Edits::default(), None);
    for title in titles {
        let name = tokens.spelling(title);
        if uses[head(name)] == 1 && !(is_equation(title) && is_system) {
            edits.replace(tokens[title].start..tokens[title + 2].start, "");
            message.get_or_insert_with(|| match is_equation(title) {
                true => format!("{} is read as a variable. Read it as the name of the formula, and take the right side alone.", quoted(name)),
                false => format!("Read {} as the name of the formula, and take the right side alone.", quoted(name)),
            });
        } else if tokens[title + 1].kind == Kind::Define {
            edits.prefix(tokens[title].start, "let ");
            message.get_or_insert_with(|| {
                format!("Read {} as the name of a subformula.", quoted(name))
            });
        }
    }
    Some(Offer::new(message?, edits))
}

/// `f(x,y) = m1 + m2` and `f(x,y) = M0 · M3`, whose names are rows of the truth table.
pub(super) fn numbered_rows(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.has(Habit::Equals).then(|| scene.tokens())?;
    let is_signature = tokens.len() > 2
        && tokens.spelling(0).ends_with(')')
        && tokens[1].kind == Kind::Binary(Connective::Equals);
    let (letter, sign, joint) = match is_signature.then(|| tokens.spelling(2).chars().next())?? {
        'm' => ('m', "Σm", Connective::Or),
        _ => ('M', "ΠM", Connective::And),
    };
    let end = tokens.len() - usize::from(tokens[tokens.len() - 1].kind == Kind::LineEnd);
    let row = |index: usize| {
        let (_, number, _) = subscript(tokens.spelling(index))
            .filter(|(stem, ..)| stem.strip_prefix(letter) == Some(""))?;
        Some(number.chars().map(raised).collect::<String>())
    };
    let terms = (2..end).filter(|&index| tokens[index].kind != Kind::Binary(joint));
    let rows = terms.map(row).collect::<Option<Vec<_>>>()?;
    let mut edits = Edits::default();
    edits.replace(tokens.span(2..end), format!("{sign}({})", rows.join(",")));
    let first = quoted(tokens.spelling(2));
    let message = format!("{first} is read as a variable. Read it as a row of the truth table.");
    Some(Offer::new(message, edits))
}

/// `f` for `f(x,y)`.
fn head(name: &str) -> &str {
    name.split('(').next().unwrap_or(name)
}

fn is_title(scene: &Scene<'_>, index: usize) -> bool {
    let tokens = scene.tokens();
    let [name, sign, first, second] = [0, 1, 2, 3].map(|offset| tokens.at(index + offset));
    if name.kind != Kind::Name || !tokens.starts_constraint(index) || first.kind == Kind::End {
        return false;
    }
    let is_minterms = minterms::head(&scene.text[first.start..]).is_some();
    if is_minterms || factors(scene, tokens.spelling(index)).is_some() {
        return false;
    }
    match sign.kind {
        Kind::Define => true,
        Kind::Dot => tokens.spelling(index + 1) == ":",
        // `a = b` and `a = 1` are equations, and `a = b = c` is a chain of them.
        Kind::Binary(Connective::Equals) => {
            let is_alone = matches!(
                second.kind,
                Kind::End
                    | Kind::LineEnd
                    | Kind::Semicolon
                    | Kind::Comma
                    | Kind::Dot
                    | Kind::Turnstile
                    | Kind::Binary(Connective::Equals)
            );
            tokens.spelling(index + 1) == "=" && !is_alone
        }
        _ => false,
    }
}

/// `Nand[a, b]` is a name with an index.
pub(super) fn mathematica(scene: &Scene<'_>) -> Option<Offer> {
    let bracket = |name: &str| {
        let inner = name.strip_suffix(']')?;
        let (head, operands) = inner.split_once('[')?;
        let is_connective =
            matches!(words::function(head)?, Function::Connective(_) | Function::IfThenElse);
        let are_names = operands
            .split(',')
            .all(|operand| operand.trim_start().starts_with(char::is_alphabetic));
        (is_connective && are_names && operands.contains(',')).then_some(head.len())
    };
    let example = scene.names().spellings().find(|name| bracket(name).is_some())?;
    let mut edits = Edits::default();
    for (index, name) in scene.tokens().names() {
        let token = scene.tokens()[index];
        if let Some(open) = bracket(name) {
            edits.replace(token.start + open..token.start + open + 1, "(");
            edits.replace(token.end - 1..token.end, ")");
        }
    }
    Some(Offer::new(
        format!("{} is read as one variable. Read it as a connective.", quoted(example)),
        edits,
    ))
}
