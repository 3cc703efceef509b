//! Boolean algebra's products, with no sign between the factors: `XY + X'Z`, `W(X + Y)`.

use alloc::{format, vec::Vec};

use super::{
    super::{
        characters::operator_like,
        name::{is_letter, letter_length, word_length},
        spellings::Kind,
    },
    Habit, Scene,
};
use crate::formats::{
    quoted,
    rewrite::Edits,
    suggestion::Offer,
    text::{is_blank, is_dash},
};

const MOST_FACTORS: usize = 8;

/// The letters of `name` with their subscripts, if it is two or more of one case and no more.
fn letters(name: &str) -> Option<Vec<&str>> {
    let (mut rest, mut letters) = (name, Vec::new());
    let is_small = name.starts_with(char::is_lowercase);
    while !rest.is_empty() && letters.len() < MOST_FACTORS {
        let has_case =
            rest.starts_with(if is_small { char::is_lowercase } else { char::is_uppercase });
        let letter;
        (letter, rest) = rest.split_at(letter_length(rest).filter(|_| has_case)?);
        letters.push(letter);
    }
    (rest.is_empty() && letters.len() > 1).then_some(letters)
}

/// Whether these letters look like variables side by side, and not like a word.
fn is_product(scene: &Scene<'_>, letters: &[&str]) -> bool {
    let known = letters.iter().filter(|letter| scene.knows(letter)).count();
    let initials: Vec<_> = letters.iter().filter_map(|letter| letter.chars().next()).collect();
    let (is_algebra, is_capitals) = (scene.has(Habit::Algebra), initials[0].is_uppercase());
    let codes = initials.iter().map(|&initial| u32::from(initial));
    let spread = codes.clone().max().unwrap_or(0) - codes.min().unwrap_or(0);
    if letters.iter().all(|letter| letter.chars().nth(1).is_some()) {
        // `x1x2`, but not the `r1c2` of a grid.
        return known == letters.len() || spread == 0 || is_algebra;
    }
    let is_usual = |initial: &char| matches!(initial.to_ascii_lowercase(), 'a'..='f' | 'p'..='z');
    let is_ascending = initials.is_sorted_by(|a, b| a < b);
    let is_alphabetic = is_ascending && (is_capitals || letters.len() == 2 || spread <= 5);
    let is_close = spread <= 5 && (is_capitals || letters.len() == 2);
    let is_usual = initials.iter().all(is_usual);
    if !is_algebra {
        return spread > 0
            && (known == letters.len() || is_usual && spread <= 5 && (is_alphabetic || is_close));
    }
    known == letters.len()
        || is_usual && (is_alphabetic || is_close)
        || is_capitals && (spread <= 3 || known > 0 && letters.len() <= 3)
        || letters.len() == 2 && spread <= 2
}

/// The letters of `name`, if it looks like their product: `AB`, `A(BC)`.
pub(super) fn factors<'a>(scene: &Scene<'_>, name: &'a str) -> Option<Vec<&'a str>> {
    match bracket_of_product(name) {
        Some(open) => letters(&name[open + 1..name.len() - 1])
            .map(|inner| [&[&name[..open]], &inner[..]].concat()),
        None => letters(name).filter(|letters| is_product(scene, letters)),
    }
}

/// Whether `name` is a letter or looks like a product of them.
pub(super) fn is_factor(scene: &Scene<'_>, name: &str) -> bool {
    is_letter(name) || letters(name).is_some_and(|letters| is_product(scene, &letters))
}

/// Where the bracket is, if `name` is an atom such as `A(BC)` that may be a product.
fn bracket_of_product(name: &str) -> Option<usize> {
    let (head, inner) = name.strip_suffix(')')?.split_once('(')?;
    let is_capitals =
        |word: &str| word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_uppercase());
    (is_capitals(head) && is_capitals(inner.trim())).then_some(head.len())
}

/// In a text that reads, a sign is that no name is a word and some are products.
fn first_product<'a>(scene: &'a Scene<'_>) -> Option<&'a str> {
    let is_algebra = scene.has(Habit::Algebra);
    let mut longer = scene.names().spellings().filter(|name| !is_letter(name));
    let first = longer.clone().next()?;
    let fits = |name: &str| match letters(name) {
        // Whoever writes `&` hardly leaves it out as well.
        Some(letters) if !is_algebra && scene.has(Habit::SpeltAnd) => {
            name.starts_with(char::is_uppercase) && letters.iter().all(|letter| scene.knows(letter))
        }
        Some(letters) => is_product(scene, &letters),
        None => is_algebra && bracket_of_product(name).is_some(),
    };
    (longer.all(fits) && (is_algebra || has_one_alphabet(scene))).then_some(first)
}

/// Whether the names draw on one stock of variables, as in `XY | XZ` and `AB | C` but not `TV | CD`.
fn has_one_alphabet(scene: &Scene<'_>) -> bool {
    let split = |name| letters(name).unwrap_or_else(|| [name].into());
    let mut all: Vec<_> = scene.names().spellings().flat_map(split).collect();
    all.sort_unstable();
    let initial = |letter: &str| letter.chars().next().map_or(0, u32::from);
    scene.names().count() > 1
        && (all.windows(2).any(|pair| pair[0] == pair[1])
            || all.windows(2).all(|pair| initial(pair[1]) - initial(pair[0]) <= 1))
}

pub(super) fn side_by_side(scene: &Scene<'_>) -> Option<Offer> {
    let example = first_product(scene);
    if scene.is_read() && example.is_none() {
        return None;
    }
    let tokens = scene.tokens();
    let is_gap = |right: usize| {
        let (left, next) = (tokens.before(right), tokens.at(right));
        let is_bracket = |index: usize| matches!(tokens.before(index).kind, Kind::Close(_));
        let reads = matches!(next.kind, Kind::Open(_))
            && (is_bracket(right) || left.kind == Kind::Prime && is_bracket(right - 1));
        left.ends_operand()
            && next.starts_operand()
            && !reads
            && !tokens.spelling(right).starts_with(is_dash)
    };
    let has_gaps = !scene.is_read() && (0..tokens.len()).any(is_gap);
    let is_argument = tokens.iter().any(|token| token.kind == Kind::Turnstile);
    let mut edits = Edits::default();
    for (index, token) in tokens.iter().enumerate() {
        if has_gaps && is_gap(index) {
            let gap = tokens[index - 1].end..token.start;
            let between = &scene.text[gap.clone()];
            // Premises above a bar are set well apart.
            if is_argument
                && (between.len() > 2 || between == "\t")
                && between.chars().all(is_blank)
            {
                edits.suffix(gap.start, ",");
                continue;
            }
            edits.suffix(gap.start, if between == " " { " ·" } else { "·" });
        }
        let name = tokens.spelling(index);
        let is_operator =
            is_gap(index) && name.chars().all(|letter| operator_like(letter).is_some());
        if is_gap(index + 1) && (is_operator || matches!(name, "Σ" | "Π")) {
            return None;
        }
        if token.kind != Kind::Name || is_letter(name) || !(has_gaps || example.is_some()) {
            continue;
        }
        let touches_gap = is_gap(index) || is_gap(index + 1);
        let is_tight = is_gap(index) && tokens.before(index).end == token.start
            || is_gap(index + 1) && tokens.at(index + 1).start == token.end;
        let is_short = |letters: &[&str]| {
            letters.len() <= 4
                && scene.has(Habit::Algebra)
                && (is_tight || name.starts_with(char::is_uppercase))
        };
        match (letters(name), bracket_of_product(name)) {
            (Some(letters), _) if is_product(scene, &letters) || is_short(&letters) => {
                let mut end = token.start;
                for letter in &letters[..letters.len() - 1] {
                    end += letter.len();
                    edits.suffix(end, "·");
                }
            }
            (_, Some(open)) => edits.suffix(token.start + open, "·"),
            // Words side by side are prose.
            _ if touches_gap && !is_argument && !name.ends_with([')', ']']) => return None,
            _ => {}
        }
    }
    let message = match example.filter(|_| !has_gaps) {
        Some(name) => {
            format!("{} is read as one name. Read letters side by side as \"and\".", quoted(name))
        }
        None => "Read what stands side by side as \"and\".".into(),
    };
    (!edits.is_empty()).then(|| Offer::new(message, edits))
}

/// `A[B + C]` is a name with an index, as `x[i + j]` is.
pub(super) fn square_brackets(scene: &Scene<'_>) -> Option<Offer> {
    let open_of = |name: &str| {
        let (head, index) = name.strip_suffix(']')?.split_once('[')?;
        let is_term = |term: &str| {
            let term = term.trim_matches(is_blank);
            let has_same_case =
                term.starts_with(char::is_uppercase) == head.starts_with(char::is_uppercase);
            has_same_case
                && !term.starts_with(['i', 'j', 'k', 'm', 'n', 't'])
                && is_factor(scene, term)
        };
        (index.contains('+') && is_factor(scene, head) && index.split('+').all(is_term))
            .then_some(head.len())
    };
    let example = scene.names().spellings().find(|name| open_of(name).is_some());
    if scene.is_read() && example.is_none() {
        return None;
    }
    let (tokens, mut edits) = (scene.tokens(), Edits::default());
    for (index, token) in tokens.iter().enumerate() {
        let open = match token.kind {
            Kind::Name => open_of(tokens.spelling(index)).map(|open| token.start + open),
            // The token is only what is wrong with the index; the name stands before it.
            Kind::BadIndex => {
                let from = if index == 0 { 0 } else { tokens[index - 1].end };
                let before = &scene.text[from..token.start];
                before.rfind('[').map(|open| from + open).filter(|&open| {
                    let head = scene.text[from..open]
                        .rsplit(|letter: char| letter.is_whitespace() || letter == '$')
                        .next()
                        .unwrap_or("");
                    word_length(head) > 0
                        && is_factor(scene, head)
                        && scene.text[open + 1..]
                            .trim_start()
                            .starts_with(|first: char| !first.is_ascii_digit())
                })
            }
            _ => None,
        };
        open.inspect(|&open| edits.suffix(open, "·"));
    }
    let message = match example {
        Some(name) => {
            format!("{} is read as one name with an index. Read it as a product.", quoted(name))
        }
        None => "Read the square brackets after a letter as a factor, and not as an index.".into(),
    };
    (!edits.is_empty()).then(|| Offer::new(message, edits))
}
