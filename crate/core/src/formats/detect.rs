//! Tells the format from the content, then from the file's ending.

use super::{
    Format, Hints, qcir,
    text::{is_blank, is_integer, is_line_end, lines},
};
use crate::formula::Task;

/// How many lines that are not DIMACS may stand above a header that is still recognised. They are
/// then reported as DIMACS errors, which is more help than reading the file as a formula.
const STRAY_LINES: usize = 20;

enum Line {
    /// Blank, a DIMACS comment, or something like `1` that both kinds of text can have.
    Neutral,
    Header(Format),
    Clause,
    HardClause,
    Prefix,
    /// Goes on in the next line, or else is a formula.
    OpenPrefix,

    Other,
}

pub(super) fn detect(text: &str, hints: &Hints<'_>) -> Format {
    let by_ending = hints.file_name.and_then(format_of_ending);
    let mut lines = text.split(is_line_end).map(classify);
    let mut stray = 0;
    while let Some(line) = lines.next() {
        match line {
            Line::Header(Format::Cnf) => {
                let first = lines.find(|line| !matches!(line, Line::Neutral));
                let is_quantified = matches!(first, Some(Line::Prefix | Line::OpenPrefix));
                return if is_quantified { Format::Qdimacs } else { Format::Cnf };
            }
            Line::Header(format) => return format,
            Line::HardClause if stray == 0 => return Format::Wcnf,
            Line::Prefix if stray == 0 => return Format::Qdimacs,

            Line::Clause if stray == 0 => {
                let is_weighted = by_ending == Some(Format::Wcnf)
                    || hints.task == Some(Task::MaxSat)
                    || lines.any(|line| matches!(line, Line::HardClause));
                return if is_weighted { Format::Wcnf } else { Format::Cnf };
            }
            Line::Neutral => {}
            _ if stray == STRAY_LINES => break,
            _ => stray += 1,
        }
    }
    if qcir::starts_without_header(text) {
        return Format::Qcir;
    }
    by_ending.filter(|_| stray == 0).unwrap_or(Format::Formula)
}

pub(super) fn format_of_ending(file_name: &str) -> Option<Format> {
    named_by(file_name).filter(|format| !matches!(format, Format::Model | Format::Opb))
}

pub(super) fn has_ending(hints: &Hints<'_>, format: Format) -> bool {
    hints.file_name.and_then(named_by) == Some(format)
}

/// Not just the last ending: `a.cnf.gz` and `a.cnf.txt` are CNF.
fn named_by(file_name: &str) -> Option<Format> {
    file_name.split_once('.')?.1.rsplit('.').find_map(Format::from_name)
}

/// Whether the text has nothing but DIMACS comments, none of which starts like a formula.
pub(super) fn is_all_comments(text: &str) -> bool {
    let is_prose = |rest: &str| {
        rest.starts_with(is_blank)
            && !rest.trim_start().starts_with(['&', '|', '^', '<', '∧', '∨', '→'])
    };
    lines(text).all(|(_, line)| {
        line.strip_prefix('c').is_some_and(|rest| rest.is_empty() || is_prose(rest))
    })
}

fn classify(line: &str) -> Line {
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    let Some(first) = words.next() else { return Line::Neutral };
    let second = words.next();
    let is = |word: &str, keyword: &str| word.eq_ignore_ascii_case(keyword);
    match second {
        _ if first.get(..5).is_some_and(|start| is(start, "#qcir")) => Line::Header(Format::Qcir),
        _ if first.starts_with(['c', 'C', '%']) => Line::Neutral,
        None if matches!(first, "0" | "1" | "-0" | "-1") => Line::Neutral,
        _ if is_integer(first) && second.is_none_or(is_integer) => Line::Clause,
        Some(kind) if is(first, "p") && is(kind, "inccnf") => Line::Header(Format::Icnf),
        _ if is_xor(first, line) => Line::Clause,
        Some(kind) if is(first, "p") && is(kind, "wcnf") => Line::Header(Format::Wcnf),
        // `p edge 5 7` and its like go to the DIMACS reader too, which says what it expected.
        Some(kind) if is(first, "p") && (is(kind, "cnf") || are_two_integers(words.clone())) => {
            Line::Header(Format::Cnf)
        }
        // `a +1` is a formula, so these need their closing 0 as well.
        Some(number) if is_integer(number) && (number == "0" || words.any(|word| word == "0")) => {
            match first {
                "h" | "H" => Line::HardClause,
                "a" | "A" | "e" | "E" => Line::Prefix,
                _ => Line::Other,
            }
        }
        Some(number) if is_integer(number) && (is(first, "a") || is(first, "e")) => {
            Line::OpenPrefix
        }
        _ => Line::Other,
    }
}

fn are_two_integers<'a>(words: impl Iterator<Item = &'a str>) -> bool {
    words.take(2).filter(|word| is_integer(word)).count() == 2
}

/// `x1 -2 0` or `x 1 -2 0`. Without its closing 0 it may be a formula.
fn is_xor(first: &str, line: &str) -> bool {
    let Some((_, rest)) = line.split_once('x').filter(|_| first.starts_with('x')) else {
        return false;
    };
    let words = rest.split(is_blank).filter(|word| !word.is_empty());
    words.clone().count() > 1
        && words.clone().all(is_integer)
        && words.clone().next_back() == Some("0")
}
