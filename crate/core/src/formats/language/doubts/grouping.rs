//! Operators without brackets, which their author may have grouped otherwise.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use super::{
    super::{
        spellings::{Connective, Kind, Level, is_double, is_unequal},
        tokens::{Run, Tokens},
    },
    Habit, Scene,
};
use crate::formats::{quoted, rewrite::Edits, suggestion::Offer};

fn level(tokens: &Tokens<'_>, joint: usize) -> Level {
    match tokens[joint].kind {
        Kind::Binary(connective) => connective.level(),
        _ => Level::End,
    }
}

fn joints_where(run: &Run, test: impl Fn(usize) -> bool) -> Vec<usize> {
    run.joints.iter().copied().filter(|&joint| test(joint)).collect()
}

/// `a != b && c`, `a == b && c == d`, Coq's `a = b \/ a = c`, and SymPy's `a & b >> c`.
pub(super) fn as_in_programs(scene: &Scene<'_>) -> Option<Offer> {
    tight_first(scene, scene.has(Habit::Quantifier))
}

/// `a = b | c = d`, which outside Coq is more often a chain.
pub(super) fn equations(scene: &Scene<'_>) -> Option<Offer> {
    scene.has(Habit::ChainOfIffs).then(|| tight_first(scene, true))?
}

fn tight_first(scene: &Scene<'_>, takes_equations: bool) -> Option<Offer> {
    let tokens = scene.has(Habit::TightInPrograms).then(|| scene.tokens())?;
    let (mut edits, mut example) = (Edits::default(), None);
    for run in tokens.runs() {
        let is_equals = |joint: &usize| level(tokens, *joint) == Level::Equals;
        let is_of_equations = takes_equations
            && run.joints.len() % 2 == 1
            && run.joints.iter().enumerate().all(|(at, joint)| is_equals(joint) == (at % 2 == 0));
        let is_equal =
            |joint: usize| is_equals(&joint) && (is_of_equations || tokens.spelling(joint) != "=");
        let is_tight = |joint: usize| {
            is_equal(joint)
                || is_unequal(tokens.spelling(joint))
                || matches!(tokens.spelling(joint), ">>" | "<<")
        };
        // One `==` stands between two formulas.
        let has_comparisons = run.joints.iter().filter(|&&joint| is_tight(joint)).count() > 1;
        let overtakes = |tight: usize, other: usize| {
            is_tight(tight)
                && !is_tight(other)
                && level(tokens, other) > level(tokens, tight)
                && (has_comparisons || !is_equal(tight))
        };
        let mut pairs =
            run.joints.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]);
        let Some(pair) = pairs.find(|&(tight, other)| overtakes(tight, other)) else { continue };
        example.get_or_insert(pair);
        let loose = joints_where(&run, |joint| !is_tight(joint));
        run.pieces(&loose)
            .filter(|piece| !run.joints_in(piece).is_empty())
            .for_each(|piece| edits.bracket(tokens.span(piece)));
    }
    let [tight, other] = <[usize; 2]>::from(example?).map(|joint| quoted(tokens.spelling(joint)));
    Some(Offer::new(
        format!("{other} is applied before {tight}. Apply {tight} first, as programs do."),
        edits,
    ))
}

/// SymPy's `a >> b >> c`, which Python groups from the left.
pub(super) fn shifts(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.has(Habit::ChainOfShifts).then(|| scene.tokens())?;
    let mut edits = Edits::default();
    for run in tokens.runs() {
        let others = joints_where(&run, |joint| tokens.spelling(joint) != ">>");
        for chain in run.pieces(&others) {
            for &joint in run.joints_in(&chain).iter().skip(1) {
                edits.bracket(tokens.span(chain.start..joint));
            }
        }
    }
    let message =
        "\"a >> b >> c\" is read as \"a >> (b >> c)\". Group it from the left, as Python does.";
    (!edits.is_empty()).then(|| Offer::new(message, edits))
}

/// `p → q ⇒ ¬q → ¬p`, where the double arrow stands between two formulas.
pub(super) fn double_arrows(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.has(Habit::MixedArrows).then(|| scene.tokens())?;
    let is_arrow = |joint: usize| matches!(level(tokens, joint), Level::Arrow | Level::Iff);
    let is_outer = |joint: usize| {
        level(tokens, joint) == Level::Equals
            || is_arrow(joint) && is_double(tokens.spelling(joint))
    };
    let is_inner = |joint: usize| {
        is_arrow(joint)
            && !is_outer(joint)
            && !tokens.spelling(joint).starts_with(char::is_alphabetic)
    };
    let (mut edits, mut example) = (Edits::default(), None);
    for run in tokens.runs() {
        // What stands between two double "if and only if"s is grouped as it was meant.
        let sides =
            joints_where(&run, |joint| is_outer(joint) && level(tokens, joint) != Level::Arrow);
        let misread = run.pieces(&sides).find_map(|side| {
            let joints = run.joints_in(&side);
            let last = *joints.iter().rfind(|&&joint| is_outer(joint))?;
            let takes_over = |&&joint: &&usize| {
                is_inner(joint)
                    && (joint < last || tokens[joint].kind != Kind::Binary(Connective::Implies))
            };
            Some([last, *joints.iter().find(takes_over)?])
        });
        let Some(pair) = misread else { continue };
        example.get_or_insert(pair);
        let outer = joints_where(&run, is_outer);
        let has_arrow =
            |piece: &Range<usize>| run.joints_in(piece).iter().any(|&joint| is_arrow(joint));
        run.pieces(&outer).filter(has_arrow).for_each(|piece| edits.bracket(tokens.span(piece)));
    }
    let [double, single] = example?.map(|joint| quoted(tokens.spelling(joint)));
    let message = format!(
        "{double} is read as an arrow like {single}. Read it as the loosest, between whole formulas."
    );
    Some(Offer::new(message, edits))
}

/// `A ≡ B ≡ C`, as in a calculation.
pub(super) fn equivalence_chain(scene: &Scene<'_>) -> Option<Offer> {
    let tokens = scene.has(Habit::ChainOfIffs).then(|| scene.tokens())?;
    let (mut edits, mut example, mut rewritten_from) = (Edits::default(), None, usize::MAX);
    // Outer ones first. A chain within a step waits for the next round, as steps are copied.
    for run in tokens.runs().into_iter().rev() {
        let links = links(tokens, &run);
        if links.len() < 2 || run.tokens.start >= rewritten_from {
            continue;
        }
        (example, rewritten_from) = (Some(links[0]), run.tokens.start);
        let has_iff = |step: &Range<usize>| {
            run.joints_in(step).iter().any(|&joint| level(tokens, joint) == level(tokens, links[0]))
        };
        run.pieces(&links).filter(has_iff).for_each(|step| edits.bracket(tokens.span(step)));
        edits.bracket(tokens.span(run.tokens.clone()));
        for (step, &link) in run.pieces(&links).zip(&links).skip(1) {
            let [open, close] = if has_iff(&step) { ["(", ")"] } else { ["", ""] };
            edits.suffix(tokens[step.end - 1].end, ") ∧");
            edits.prefix(tokens[link].start, format!("({open}{}{close} ", copy(tokens, step)));
        }
    }
    let link = tokens.spelling(example?);
    let link = if link.chars().count() > 3 { "≡" } else { link };
    let message = format!(
        "A chain \"A {link} B {link} C\" is read as \"(A {link} B) {link} C\". Read each step as an equivalence."
    );
    Some(Offer::new(message, edits))
}

/// The loosest equivalences of a run. In `p ↔ q ≡ q ↔ p` that is the one in the middle.
fn links(tokens: &Tokens<'_>, run: &Run) -> Vec<usize> {
    let equals = joints_where(run, |joint| level(tokens, joint) == Level::Equals);
    let iffs = joints_where(run, |joint| level(tokens, joint) == Level::Iff);
    let doubles = joints_where(run, |joint| {
        level(tokens, joint) == Level::Iff && is_double(tokens.spelling(joint))
    });
    match () {
        _ if !equals.is_empty() => equals,
        _ if doubles.is_empty() || iffs.len() == 2 => iffs,
        _ => doubles,
    }
}

/// On one line, with no comments, and with no `&`, which LaTeX's tables would take for theirs.
fn copy(tokens: &Tokens<'_>, range: Range<usize>) -> String {
    let mut text = String::new();
    for index in range.clone() {
        if index > range.start && tokens[index - 1].end < tokens[index].start {
            text.push(' ');
        }
        let spelling = tokens.spelling(index);
        text += if spelling.starts_with('&') { "∧" } else { spelling };
    }
    text
}
