//! A function by the rows of its truth table: `f(x,y,z) = Σm(1,2)` or `ΠM(0,3)`.

use alloc::{format, vec::Vec};

use super::{
    lexer::{Lexer, Token},
    parser::{Parser, is_equals},
    spellings::Kind,
};
use crate::{
    formats::{ReadError, text::is_blank},
    formula::{NodeId, Op},
};

pub(super) const NEEDS_VARIABLES: &str =
    "a list of minterms needs its variables, as in f(x,y,z) = Σm(1,2)";
/// Each row in the list costs a node this wide.
const MAX_VARIABLES: usize = 32;

/// Whether each lists the rows that are true.
const SIGNS: &[(&[&str], bool)] = &[
    (&["Σ", "∑", "Ʃ", "σ", "⅀", "sum", "sigma", "sop", "minterms"], true),
    (&["Π", "∏", "π", "П", "product", "prod", "pi", "pos", "maxterms"], false),
];

/// For `Σm(`, `∑ (`, `ΠM(` and their like at the start of `text`: whether the rows listed are the
/// true ones, and the length up to the bracket.
pub(super) fn head(text: &str) -> Option<(bool, usize)> {
    let after_sign = |sign: &&str| {
        text.get(..sign.len())?.eq_ignore_ascii_case(sign).then(|| &text[sign.len()..])
    };
    let signed = SIGNS
        .iter()
        .find_map(|(signs, lists_ones)| Some((*lists_ones, signs.iter().find_map(after_sign)?)));
    let (lists_ones, rest) =
        signed.or(text.starts_with(['m', 'M']).then(|| (text.starts_with('m'), text)))?;
    let rest = rest.trim_start_matches(|letter| is_blank(letter) || "_{}mM".contains(letter));
    rest.starts_with('(').then_some((lists_ones, text.len() - rest.len()))
}

impl Parser<'_> {
    /// Reads a whole constraint of this kind, if one is there.
    pub(super) fn read_minterms(&mut self) -> Result<Option<NodeId>, ReadError> {
        let Some((variables, mut list)) = signature(self.lexer) else { return Ok(None) };
        let Some((lists_ones, length)) = head(&list.text[list.current.start..]) else {
            return Ok(None);
        };
        list.skip_to(list.current.start + length);
        list.take();
        if !matches!(list.current.kind, Kind::Number | Kind::Close(_)) {
            return Ok(None);
        }
        self.lexer = list;
        let columns = self.columns(&variables)?;
        let mut rows = Vec::new();
        while !self.lexer.take_if(Kind::Close(b')')) {
            let row = self.read_row(columns.len())?;
            let dag = &mut self.formula.dag;
            let is_set = |column: usize| row >> (columns.len() - 1 - column) & 1 == 1;
            let literal = |(column, &node)| dag.being(node, is_set(column) == lists_ones);
            let literals: Vec<_> = columns.iter().enumerate().map(literal).collect();
            rows.push(if lists_ones { dag.all(&literals) } else { dag.any(&literals) });
            if !self.lexer.take_if(Kind::Comma) && !self.lexer.is_at(")") {
                return Err(self.unexpected(self.lexer.current, "\",\" or \")\"", None));
            }
            self.lexer.skip_line_ends();
        }
        if self.lexer.current.kind != Kind::LineEnd && !self.is_at_end_of_constraint() {
            let hint = "satlab takes one list, and no don't-cares";
            return Err(self.unexpected(
                self.lexer.current,
                "the end of the line",
                Some(hint.into()),
            ));
        }
        let dag = &mut self.formula.dag;
        Ok(Some(if lists_ones { dag.any(&rows) } else { dag.all(&rows) }))
    }

    fn columns(&mut self, variables: &[Token]) -> Result<Vec<NodeId>, ReadError> {
        let mut columns = Vec::new();
        for &token in variables {
            let name = self.name_of(token);
            let node = match self.definition(&name) {
                Some(node) => node,
                None => {
                    let var = self.variable(&name, token)?;
                    self.formula.dag.add(Op::Var(var), &[])
                }
            };
            if columns.len() == MAX_VARIABLES {
                return Err(self.unexpected(
                    token,
                    &format!("at most {MAX_VARIABLES} variables"),
                    None,
                ));
            }
            if columns.contains(&node) {
                return Err(self.unexpected(
                    token,
                    "another variable",
                    Some("it is listed twice".into()),
                ));
            }
            columns.push(node);
        }
        Ok(columns)
    }

    fn read_row(&mut self, variables: usize) -> Result<u64, ReadError> {
        let (token, last) = (self.lexer.take(), (1_u64 << variables) - 1);
        let row = self.lexer.spelling(token).parse().ok().filter(|&row| row <= last);
        row.ok_or_else(|| self.unexpected(token, &format!("a row from 0 to {last}"), None))
    }

    /// Without its variables, `Σm(1,2)` would pass for an atom with arguments.
    pub(super) fn refuse_bare_minterms(&self) -> Result<(), ReadError> {
        let rest = &self.lexer.text[self.lexer.current.start..];
        if rest.starts_with(['Σ', 'Π']) && (head(rest).is_some() || rest[2..].starts_with('_')) {
            return Err(self.unexpected(
                self.lexer.current,
                "a formula",
                Some(NEEDS_VARIABLES.into()),
            ));
        }
        Ok(())
    }
}

/// The variables of `f(x,y,z) =`, and a lexer that stands after it.
fn signature(lexer: Lexer<'_>) -> Option<(Vec<Token>, Lexer<'_>)> {
    let after_name = lexer.text[lexer.current.end..].trim_start_matches(' ');
    if lexer.current.kind != Kind::Name || !after_name.starts_with('(') {
        return None;
    }
    let (mut lexer, mut variables) = (lexer.ahead().ahead(), Vec::new());
    while lexer.current.kind == Kind::Name {
        variables.push(lexer.take());
        lexer.take_if(Kind::Comma);
    }
    let is_whole =
        !variables.is_empty() && lexer.take_if(Kind::Close(b')')) && is_equals(lexer.take());
    is_whole.then_some((variables, lexer))
}
