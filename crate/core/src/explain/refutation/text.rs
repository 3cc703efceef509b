//! A refutation, written out.

use alloc::{borrow::Cow, format, string::String, vec::Vec};

use super::Refutation;
use crate::{
    formats::{
        language::{Notation, Speller},
        text::{append, joined},
    },
    formula::{Lit, Op, Var},
    solve::resolution::clashes,
};

/// Reasons stand in one column, but a clause that is longer than this does not move it.
const WIDEST_COLUMN: usize = 40;

impl Refutation {
    /// A line, or a clause over the same variables.
    pub fn clause_text(&self, clause: &[Lit], notation: Notation) -> String {
        if clause.is_empty() {
            return notation.symbol(Op::Const(false)).into();
        }
        joined(clause.iter(), notation.symbol(Op::Or), |lit| {
            let sign = if lit.is_positive() { "" } else { notation.symbol(Op::Not) };
            format!("{sign}{}", self.name(lit.var(), notation))
        })
    }

    /// Plain text has the names of results. Among symbols, a DIMACS variable is `x3` and not `3`.
    fn name(&self, var: Var, notation: Notation) -> Cow<'_, str> {
        let own = self.names.name(var);
        if notation == Notation::Latex
            || own.bytes().all(|byte| byte.is_ascii_digit()) && notation != Notation::Ascii
        {
            String::from(notation.name(&Speller::of(&self.names).variable(var))).into()
        } else {
            own
        }
    }

    /// Why the line at `position` holds, such as `line 3` or `from 1 and 2, on p`. Lines count from 1.
    pub fn reason(&self, position: usize, notation: Notation) -> String {
        let Some([first, second]) = self.lines[position].from else {
            let description = &self.sources[position].description;
            return if notation == Notation::Latex {
                as_latex(description)
            } else {
                description.clone()
            };
        };
        let pivots = clashes(&self.lines[first].clause, &self.lines[second].clause);
        let pivot = joined(pivots, ", ", |lit| self.name(lit.var(), notation).into());
        let dollar = if notation == Notation::Latex { "$" } else { "" };
        format!("from {} and {}, on {dollar}{pivot}{dollar}", first + 1, second + 1)
    }

    /// A numbered list, and what its helpers stand for. In LaTeX it needs no package.
    pub fn text(&self, notation: Notation) -> String {
        let clauses =
            Vec::from_iter(self.lines.iter().map(|line| self.clause_text(&line.clause, notation)));
        let rows = clauses
            .iter()
            .enumerate()
            .map(|(at, clause)| (at + 1, clause, self.reason(at, notation)));
        let mut text = String::new();
        if notation == Notation::Latex {
            text.push_str("\\begin{enumerate}\n");
            rows.for_each(|(_, clause, reason)| {
                append!(text, "  \\item ${clause}$ \\hfill ({reason})\n")
            });
            text.push_str("\\end{enumerate}\n");
        } else {
            let widths = clauses.iter().map(|clause| clause.chars().count());
            let width = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
            let digits = clauses.len().max(1).ilog10() as usize + 1;
            rows.for_each(|(number, clause, reason)| {
                append!(text, "{number:digits$}. {clause:width$}    {reason}\n");
            });
        }
        let comment = if notation == Notation::Latex { "% " } else { "" };
        for helper in &self.helpers {
            append!(text, "{comment}{} stands for {}\n", helper.name, helper.meaning);
        }
        text
    }
}

/// The loop values of a model are the user's own words.
fn as_latex(text: &str) -> String {
    joined(text.chars(), "", |letter| match letter {
        '_' | '{' | '}' | '#' | '$' | '%' | '&' => format!("\\{letter}"),
        '\\' | '^' | '~' => format!("\\char{} ", u32::from(letter)),
        _ => letter.into(),
    })
}
