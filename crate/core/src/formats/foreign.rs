//! Languages that satlab does not read, told by how their lines start.

use alloc::{format, string::String};
use core::ops::Range;

use super::text::{is_blank, is_line_end, lines};

struct Language {
    name: &'static str,
    advice: &'static str,
    /// In these a space stands for blanks, `~` for blanks or none, and `9` for a digit.
    openings: &'static [&'static str],
    /// What the line must also have.
    marks: &'static [&'static str],
    /// Whether its lines can pass for atoms with arguments, so that it reads without an error.
    passes_for_atoms: bool,
}

const LANGUAGES: &[Language] = &[
    Language {
        name: "SMT-LIB",
        advice: "write each assertion as a formula on a line of its own, as in p | !q",
        openings: &[
            "(~declare-",
            "(~define-",
            "(~set-logic",
            "(~set-info",
            "(~set-option",
            "(~check-sat",
            "(~assert ",
            "(~assert(",
            "(and ",
            "(or ",
            "(xor ",
            "(=> ",
            "(ite ",
            "(not (and ",
            "(not (or ",
        ],
        marks: &[""],
        passes_for_atoms: false,
    },
    Language {
        name: "TPTP",
        advice: "write each axiom as a formula on a line of its own, and the conjecture after ⊢",
        openings: &["fof~(", "cnf~(", "tff~(", "thf~(", "tcf~("],
        marks: &["axiom", "conjecture", "hypothesis", "lemma", "plain", "type"],
        passes_for_atoms: true,
    },
    Language {
        name: "first-order logic",
        advice: "in a model, \"for x in S: P[x]\" says it of each thing in a set",
        openings: &["all x", "some x", "for all x", "For all x", "there exists x", "Ax(", "Ex("],
        marks: &["(x", "x)", "x "],
        passes_for_atoms: false,
    },
    Language {
        name: "AIGER",
        advice: "convert the circuit to DIMACS first, as aigtocnf does",
        openings: &["aag 9", "aig 9"],
        marks: &[""],
        passes_for_atoms: false,
    },
    Language {
        name: "MiniZinc",
        advice: "its own models are much like it: var x in 1..9, and then a constraint on each line",
        openings: &[
            "var bool",
            "var int",
            "var 9",
            "var set",
            "array~[",
            "int~:",
            "set of",
            "constraint ",
            "solve ",
            "include \"",
        ],
        marks: &[";"],
        passes_for_atoms: false,
    },
    Language {
        name: "DQBF",
        advice: "it takes QBF, where each variable depends on all those quantified before it",
        openings: &["depend~(", "p dqcnf", "#DQCIR"],
        marks: &[""],
        passes_for_atoms: false,
    },
];

/// The first line that is in one of them, and a message that names it.
pub(super) fn recognise(text: &str, is_read: bool) -> Option<(Range<usize>, String)> {
    let languages = LANGUAGES.iter().filter(|language| language.passes_for_atoms || !is_read);
    lines(text).find_map(|(start, line)| {
        let Language { name, advice, .. } = languages.clone().find(|language| {
            language.openings.iter().any(|opening| opens_with(line, opening))
                && language.marks.iter().any(|mark| line.contains(mark))
        })?;
        let message = format!("this looks like {name}, which satlab does not read; {advice}");
        Some((start..start + line.len(), message))
    })
}

/// The line `output(g)` of a netlist that was read as a formula, with that line for an atom.
pub(super) fn netlist(text: &str) -> Option<(Range<usize>, String)> {
    let is_output = |line: &str| ["output~(", "OUTPUT~("].iter().any(|word| opens_with(line, word));
    let (start, line) =
        lines(text).find(|(_, line)| is_output(line) && line.find(')') == Some(line.len() - 1))?;
    let message = "this looks like a circuit, but is read as a formula; QCIR starts with the line \
                   \"#QCIR-G14\"";
    Some((start..start + line.len(), message.into()))
}

/// A puzzle's cells with no spaces between them, which are neither clauses nor a formula.
pub(super) fn grid(text: &str) -> Option<(Range<usize>, String)> {
    const MOST_BYTES: usize = 2_000;
    let is_cell = |cell: &char| matches!(cell, '0'..='9' | '.' | '_');
    let is_border = |mark: char| is_blank(mark) || is_line_end(mark) || "|+-,".contains(mark);
    let is_grid = text.len() <= MOST_BYTES
        && text.chars().all(|mark| is_cell(&mark) || is_border(mark))
        && matches!(text.chars().filter(is_cell).count(), 16 | 36 | 81);
    let (start, line) = lines(text).next().filter(|_| is_grid)?;
    let message = "this looks like a grid, such as a Sudoku; satlab needs its rules too, as the example Sudoku has them";
    Some((start..start + line.len(), message.into()))
}

fn opens_with(line: &str, pattern: &str) -> bool {
    let matched = pattern.chars().try_fold(line, |rest, wanted| match wanted {
        ' ' => Some(rest.strip_prefix(is_blank)?.trim_start_matches(is_blank)),
        '~' => Some(rest.trim_start_matches(is_blank)),
        '9' => rest.strip_prefix(|digit: char| digit.is_ascii_digit()),
        _ => rest.strip_prefix(wanted),
    });
    matched.is_some()
}
