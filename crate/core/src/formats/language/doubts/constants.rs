//! `T` and `F`, which are variables in one book and constants in the next.

use alloc::format;

use super::{
    super::spellings::{Connective, Kind},
    Habit, Scene,
};
use crate::formats::{rewrite::Edits, suggestion::Offer};

pub(super) fn t_and_f(scene: &Scene<'_>) -> Option<Offer> {
    let [has_t, has_f] = ["T", "F"].map(|name| scene.knows(name));
    if !(has_t || has_f) || scene.has(Habit::Constants) || !are_constants(scene, has_t, has_f) {
        return None;
    }
    let (tokens, mut edits) = (scene.tokens(), Edits::default());
    for (index, name) in tokens.names().filter(|(_, name)| matches!(*name, "T" | "F")) {
        let is_defined = tokens.starts_constraint(index)
            && matches!(tokens.at(index + 1).kind, Kind::Define | Kind::Binary(Connective::Equals));
        if is_defined || tokens[index].kind == Kind::Binder {
            return None;
        }
        edits.replace(tokens[index].span(), if name == "T" { "true" } else { "false" });
    }
    let message = match (has_t, has_f) {
        (true, true) => {
            "\"T\" and \"F\" are read as variables. Read them as true and false.".into()
        }
        _ => {
            let (name, value) = if has_t { ("T", true) } else { ("F", false) };
            format!("\"{name}\" is read as a variable. Read it as {value}.")
        }
    };
    (!edits.is_empty()).then(|| Offer::new(message, edits))
}

/// They are likely to be if they stand out from the other names.
fn are_constants(scene: &Scene<'_>, has_t: bool, has_f: bool) -> bool {
    let is_capital =
        |name: &&str| matches!(name.as_bytes(), [b'A'..=b'Z']) && !matches!(*name, "T" | "F");
    let mut capitals = scene.names().spellings().filter(is_capital).peekable();
    if capitals.peek().is_none() {
        return has_t && has_f || scene.names().count() > 1 || scene.tokens().len() > 1;
    }
    let has_neighbour = |letters: &[&str]| letters.iter().any(|letter| scene.knows(letter));
    if has_t && has_neighbour(&["S", "U"]) || has_f && has_neighbour(&["E", "G"]) {
        return false;
    }
    // Initials, as in `R -> T`, come from anywhere in the alphabet; a law's letters start at P or A.
    let is_series = |series: &&str| {
        scene.knows(&series[..1]) && capitals.clone().all(|name| series.contains(name))
    };
    has_t && has_f
        || ["PQR", "ABC", "XYZ"].iter().any(is_series)
        || scene.has(Habit::Iff) && scene.names().count() == 2
}
