//! Linear pseudo-Boolean constraints in OPB (Roussel and Manquinho). A file is read into the syntax of
//! a model, so it is encoded and checked as one.

use alloc::{boxed::Box, collections::BTreeMap, format, string::String, vec, vec::Vec};

use super::{
    Fault, Notice, ReadError, fence,
    model::Parsed,
    rewrite::Tidied,
    text::{is_blank, is_dash, is_in_word, is_integer, is_line_end, line_length, lines},
};
use crate::formula::{
    limits::{MAX_MODEL_NUMBER, MAX_VARIABLES, NUMBER_TOO_LARGE},
    model::syntax::{
        Action, Binder, Comparison, Expr, Factor, Gather, Item, Kind, Program, Role, Rule, Shaped,
        Slot, Span, Statement, Unary,
    },
};

const VARIABLES: &str = "#variable=";

/// Whether the text starts as OPB does. Ask only of a text that is no formula.
pub(super) fn is_likely(text: &str) -> bool {
    let (_, line) = lines(text).find(|(_, line)| !line.starts_with('*')).unwrap_or_default();
    let source = Tidied::new(line);
    let mut parser = Parser::new(&source);
    let is_objective = parser.take_objective().is_some();
    let has_coefficient = parser.take_number().is_ok_and(|number| number.is_some());
    parser.take("*");
    let starts_with_term = has_coefficient && parser.take_literal().is_some();
    let compares = line.contains(">=") || line.contains(['=', '≥', '≤']) && line.ends_with(';');
    header(text).is_some()
        || starts_with_term && (is_objective || compares)
        || is_objective && parser.take(";")
}

fn header(text: &str) -> Option<(usize, &str)> {
    lines(text)
        .take_while(|(_, line)| line.starts_with('*'))
        .find(|(_, line)| line.contains(VARIABLES))
}

pub(super) fn parse(text: &str) -> Result<Parsed, ReadError> {
    let mut source = Tidied::new(text);
    source.apply(fence::remove(text));
    let mut parser = Parser::new(&source);
    let header = header(&source.text);
    let mut statements = Vec::new();
    while !parser.rest().is_empty() {
        statements.push(parser.read_statement()?);
    }
    if statements.is_empty() && header.is_none() {
        return Err(parser.unexpected("a constraint such as \"+1 x1 +2 x2 >= 2 ;\"", None));
    }
    let constraints = statements.iter().filter(|own| matches!(own.action, Action::Rule(_))).count();
    let notice = header.map_or(Ok(None), |header| parser.apply_header(header, constraints))?;
    Ok(Parsed {
        program: parser.into_program(statements),
        parameters: Vec::new(),
        notices: notice.into_iter().collect(),
    })
}

struct Parser<'a> {
    source: &'a Tidied<'a>,
    position: usize,
    /// The end of the last word taken.
    end: usize,
    /// By the length of their names first, which puts `x9` before `x10`.
    variables: BTreeMap<(usize, String), Binder>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Tidied<'a>) -> Self {
        Self { source, position: 0, end: 0, variables: BTreeMap::new() }
    }

    /// What is left, after layout and comments.
    fn rest(&mut self) -> &'a str {
        let text: &'a str = &self.source.text;
        loop {
            let rest =
                text[self.position..].trim_start_matches(|own| is_blank(own) || is_line_end(own));
            self.position = text.len() - rest.len();
            let before = text[..self.position].trim_end_matches(is_blank);
            if !rest.starts_with('*')
                || !before.chars().next_back().is_none_or(|last| is_line_end(last) || last == ';')
            {
                return rest;
            }
            self.position += line_length(rest);
        }
    }

    fn advance(&mut self, length: usize) {
        self.position += length;
        self.end = self.position;
    }

    fn take(&mut self, word: &str) -> bool {
        let is_there =
            self.rest().get(..word.len()).is_some_and(|own| own.eq_ignore_ascii_case(word));
        if is_there {
            self.advance(word.len());
        }
        is_there
    }

    fn since(&self, start: usize) -> Span {
        self.source.origin(start..self.end)
    }

    /// Adds the variables that `* #variable= 3 #constraint= 2` declares, unless the file names its own
    /// otherwise, and holds the count of constraints against it.
    fn apply_header(
        &mut self,
        (start, line): (usize, &str),
        constraints: usize,
    ) -> Result<Option<Notice>, ReadError> {
        let (text, span) = (self.source.pasted, self.source.origin(start..start + line.len()));
        let count = |key| line.split_once(key)?.1.split_whitespace().next()?.parse::<usize>().ok();
        let declared = count(VARIABLES).unwrap_or(0);
        if declared > MAX_VARIABLES as usize {
            return Err(ReadError::new(text, span, Fault::TooManyVariables));
        }
        let is_numbered = |name: &str| {
            name.strip_prefix('x').is_some_and(|own| is_integer(own) && !own.starts_with('0'))
        };
        if self.variables.values().all(|own| is_numbered(&own.name)) {
            (1..=declared).for_each(|number| _ = self.slot_of(&format!("x{number}"), span.clone()));
        }
        Ok(count("#constraint=").filter(|&declared| declared != constraints).map(|declared| {
            let message = format!("the header's count of constraints is {declared}, but the file has {constraints}; every one present is used");
            Notice::new(text, span, message)
        }))
    }

    fn slot_of(&mut self, name: &str, span: Span) -> usize {
        let slot = self.variables.len();
        self.variables
            .entry((name.len(), name.into()))
            .or_insert_with(|| Binder { name: name.into(), span, slot })
            .slot
    }

    /// Whether it maximises.
    fn take_objective(&mut self) -> Option<bool> {
        [("min:", false), ("max:", true)]
            .into_iter()
            .find(|(word, _)| self.take(word))
            .map(|(_, maximises)| maximises)
    }

    fn read_statement(&mut self) -> Result<Statement, ReadError> {
        let start = self.position;
        if self.rest().starts_with("soft:") || self.rest().starts_with('[') {
            return Err(self.unexpected(
                "a term",
                Some("soft constraints belong to WBO, which satlab does not read"),
            ));
        }
        let maximises = self.take_objective();
        let sum = self.read_sum()?;
        let action = if let Some(maximises) = maximises {
            Action::Objective { maximises, value: sum }
        } else {
            let comparison = self.read_comparison()?;
            let bound =
                self.take_number()?.ok_or_else(|| self.unexpected("a whole number", None))?;
            let span = self.since(start);
            let formula = Expr {
                span: span.clone(),
                kind: Kind::Compare(vec![comparison], vec![sum, bound]),
            };
            Action::Rule(Rule::Require { span, weight: None, formula })
        };
        let span = self.since(start);
        if !self.take(";") {
            let hint = self.rest().is_empty().then_some("the file may be cut off");
            return Err(self
                .unexpected(if maximises.is_some() { "a term or \";\"" } else { "\";\"" }, hint));
        }
        Ok(Statement { span, action })
    }

    fn read_comparison(&mut self) -> Result<Comparison, ReadError> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let spellings = [
            (">=", AtLeast),
            ("≥", AtLeast),
            ("<=", AtMost),
            ("≤", AtMost),
            ("=", Equal),
            ("!=", Unequal),
            (">", Greater),
            ("<", Less),
        ];
        let found = spellings.into_iter().find(|(word, _)| self.take(word));
        let hint = self
            .rest()
            .starts_with(['x', '~'])
            .then_some("each variable has a coefficient before it, as in +1 x1");
        Ok(found.ok_or_else(|| self.unexpected("a term, \">=\" or \"=\"", hint))?.1)
    }

    fn read_sum(&mut self) -> Result<Expr, ReadError> {
        let (start, mut items) = (self.position, Vec::new());
        while let Some(coefficient) = self.take_number()? {
            self.take("*");
            let hint = self.rest().starts_with('.').then_some("coefficients are whole numbers");
            let literal = self
                .take_literal()
                .ok_or_else(|| self.unexpected("a variable such as x1", hint))?;
            if self.rest().starts_with(|first: char| first == '~' || first.is_alphabetic()) {
                return Err(self.unexpected(
                    "a coefficient",
                    Some("a product of variables is non-linear OPB, which satlab does not read"),
                ));
            }
            let span = coefficient.span.start..literal.span.end;
            let kind = Kind::Product(Box::new(coefficient), vec![(Factor::Times, literal)]);
            items.push(Item { value: Expr { span, kind }, clauses: Vec::new(), spreads: false });
        }
        Ok(Expr { span: self.since(start.min(self.end)), kind: Kind::Gather(Gather::Sum, items) })
    }

    fn take_number(&mut self) -> Result<Option<Expr>, ReadError> {
        let (rest, start) = (self.rest(), self.position);
        let unsigned = rest
            .strip_prefix(|sign| is_dash(sign) || sign == '+')
            .unwrap_or(rest)
            .trim_start_matches(is_blank);
        let digits = &unsigned[..unsigned.bytes().take_while(u8::is_ascii_digit).count()];
        if digits.is_empty() {
            return Ok(None);
        }
        self.advance(rest.len() - unsigned.len() + digits.len());
        let span = self.since(start);
        let Some(number) = digits.parse().ok().filter(|&number: &i128| number <= MAX_MODEL_NUMBER)
        else {
            return Err(ReadError::new(
                self.source.pasted,
                span,
                Fault::ModelTooLarge(NUMBER_TOO_LARGE.into()),
            ));
        };
        Ok(Some(Expr {
            span,
            kind: Kind::Number(if rest.starts_with(is_dash) { -number } else { number }),
        }))
    }

    fn take_literal(&mut self) -> Option<Expr> {
        let (rest, start) = (self.rest(), self.position);
        let plain = rest.strip_prefix('~').unwrap_or(rest);
        let name = plain
            .split(|own| !is_in_word(own))
            .next()
            .filter(|name| name.starts_with(char::is_alphabetic))?;
        self.advance(rest.len() - plain.len() + name.len());
        let span = self.since(start);
        let variable =
            Expr { span: span.clone(), kind: Kind::Slot(self.slot_of(name, span.clone())) };
        Some(if rest.starts_with('~') {
            Expr { span, kind: Kind::Unary(Unary::Not, variable.into()) }
        } else {
            variable
        })
    }

    fn unexpected(&mut self, expected: &str, hint: Option<&str>) -> ReadError {
        let word =
            self.rest().split(|own| is_blank(own) || is_line_end(own)).next().unwrap_or_default();
        let span = self.source.origin(self.position..self.position + word.len());
        ReadError::unexpected(self.source.pasted, span, expected, hint.map(String::from))
    }

    fn into_program(self, mut statements: Vec<Statement>) -> Program {
        let mut slots =
            vec![Slot { name: String::new(), role: Role::Unknown }; self.variables.len()];
        self.variables.values().for_each(|own| slots[own.slot].name.clone_from(&own.name));
        let arrays = self.variables.into_values().map(|name| Shaped { name, indices: Vec::new() });
        statements.insert(
            0,
            Statement {
                span: 0..0,
                action: Action::Var { arrays: arrays.collect(), domain: None },
            },
        );
        Program { text: self.source.pasted.into(), statements, slots, symbols: Vec::new() }
    }
}
