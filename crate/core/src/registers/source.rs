//! Reads straight-line code.

use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

use super::{
    MAX_OPERATIONS,
    program::{Operand, Operator, Program, Value},
};
use crate::formats::{
    Fault, ReadError, quoted,
    text::{is_blank, is_dash, is_in_word, is_line_end, line_length},
};

pub(super) fn read(text: &str) -> Result<Program, ReadError> {
    let mut reader = Reader { text, token: 0..0, program: Program::default() };
    reader.take();
    let mut has_returned = false;
    while !reader.token.is_empty() {
        if reader.is_at_end_of_statement() {
            reader.take();
        } else if has_returned {
            return Err(reader.unexpected("nothing after \"return\""));
        } else if reader.spelling().eq_ignore_ascii_case("return") {
            reader.read_results()?;
            has_returned = true;
        } else {
            reader.read_assignment()?;
        }
    }
    if !has_returned {
        reader.return_what_nothing_reads();
    }
    if reader.program.computed().next().is_none() {
        return Err(
            reader.unexpected("an assignment that a result depends on, such as \"x = y * z\"")
        );
    }
    reader.program.name_values();
    Ok(reader.program)
}

struct Reader<'a> {
    text: &'a str,
    /// Empty at the end of the text.
    token: Range<usize>,
    program: Program,
}

fn tightness(operator: Operator) -> u8 {
    match operator {
        Operator::Add | Operator::Subtract => 1,
        Operator::Multiply | Operator::Divide => 2,
        Operator::Negate | Operator::Copy => 3,
    }
}

impl<'a> Reader<'a> {
    fn spelling(&self) -> &'a str {
        &self.text[self.token.clone()]
    }

    fn take(&mut self) -> &'a str {
        let taken = self.spelling();
        let mut rest = self.text[self.token.end..].trim_start_matches(is_blank);
        if rest.starts_with('#') || rest.starts_with("//") {
            rest = &rest[line_length(rest)..];
        }
        let length = match rest.find(|character| !is_in_word(character)).unwrap_or(rest.len()) {
            0 if rest.starts_with(":=") => 2,
            0 => rest.chars().next().map_or(0, char::len_utf8),
            word => word,
        };
        let start = self.text.len() - rest.len();
        self.token = start..start + length;
        taken
    }

    fn is_at_end_of_statement(&self) -> bool {
        self.spelling().chars().all(|character| character == ';' || is_line_end(character))
    }

    fn is_at_name(&self) -> bool {
        self.spelling().starts_with(|first: char| is_in_word(first) && !first.is_ascii_digit())
    }

    fn current_value(&self, variable: &str) -> Option<usize> {
        self.program.values.iter().rposition(|value| value.variable == variable)
    }

    fn read_results(&mut self) -> Result<(), ReadError> {
        loop {
            self.take();
            if !self.is_at_name() {
                return Err(self.unexpected("a variable to return"));
            }
            let value = self.current_value(self.spelling());
            let value = value.ok_or_else(|| {
                self.invalid(format!("the code never sets {}", quoted(self.spelling())))
            })?;
            if !self.program.outputs.contains(&value) {
                self.program.outputs.push(value);
            }
            self.take();
            if self.spelling() != "," {
                return Ok(());
            }
        }
    }

    fn return_what_nothing_reads(&mut self) {
        let values = &self.program.values;
        let is_result = |&value: &usize| {
            self.current_value(&values[value].variable) == Some(value)
                && !values.iter().any(|other| other.needs().contains(&value))
        };
        self.program.outputs = (0..values.len()).filter(is_result).collect();
    }

    fn read_assignment(&mut self) -> Result<(), ReadError> {
        if !self.is_at_name() {
            return Err(self.unexpected("an assignment such as \"x = y * z\""));
        }
        let variable = self.take();
        if !matches!(self.spelling(), "=" | ":=") {
            return Err(self.unexpected("\"=\""));
        }
        self.take();
        let value = match self.read_expression()? {
            Operand::Value(value) if self.program.values[value].variable.is_empty() => value,
            operand => self.add(Operator::Copy, vec![operand])?,
        };
        self.program.values[value].variable = variable.into();
        Ok(())
    }

    /// Dijkstra's shunting yard. In `pending`, `None` is an open bracket.
    fn read_expression(&mut self) -> Result<Operand, ReadError> {
        let (mut operands, mut pending) = (Vec::new(), Vec::new());
        loop {
            while self.spelling() == "(" || self.spelling().starts_with(is_dash) {
                pending.push((self.take() != "(").then_some(Operator::Negate));
            }
            operands.push(self.read_operand()?);
            while self.spelling() == ")" {
                self.apply(&mut pending, &mut operands, 0)?;
                pending
                    .pop()
                    .ok_or_else(|| self.unexpected("an operator or the end of the line"))?;
                self.take();
            }
            let operator = match self.spelling() {
                "+" => Operator::Add,
                "*" | "×" | "·" => Operator::Multiply,
                "/" | "÷" => Operator::Divide,
                dash if dash.starts_with(is_dash) => Operator::Subtract,
                _ => break,
            };
            self.apply(&mut pending, &mut operands, tightness(operator))?;
            pending.push(Some(operator));
            self.take();
        }
        self.apply(&mut pending, &mut operands, 0)?;
        match (pending.is_empty(), self.is_at_end_of_statement()) {
            (true, true) => Ok(operands[0]),
            (true, false) => Err(self.unexpected("+, -, *, / or the end of the line")),
            (false, _) => Err(self.unexpected("+, -, *, / or \")\"")),
        }
    }

    fn read_operand(&mut self) -> Result<Operand, ReadError> {
        if !self.is_at_name() {
            let number = self
                .spelling()
                .parse()
                .map_err(|_| self.unexpected("a variable or a whole number"))?;
            self.take();
            return Ok(Operand::Constant(number));
        }
        let variable = self.take();
        Ok(Operand::Value(self.current_value(variable).unwrap_or_else(|| {
            self.program.values.push(Value {
                variable: variable.into(),
                name: String::new(),
                operation: None,
            });
            self.program.values.len() - 1
        })))
    }

    /// Carries out the pending operators that bind at least this tightly.
    fn apply(
        &mut self,
        pending: &mut Vec<Option<Operator>>,
        operands: &mut Vec<Operand>,
        least: u8,
    ) -> Result<(), ReadError> {
        while let Some(Some(operator)) =
            pending.pop_if(|top| top.is_some_and(|top| tightness(top) >= least))
        {
            let inputs = operands
                .split_off(operands.len() - if operator == Operator::Negate { 1 } else { 2 });
            operands.push(Operand::Value(self.add(operator, inputs)?));
        }
        if pending.len() > 10 * MAX_OPERATIONS {
            return Err(self.too_long());
        }
        Ok(())
    }

    fn add(&mut self, operator: Operator, operands: Vec<Operand>) -> Result<usize, ReadError> {
        if self.program.values.iter().filter(|value| value.operation.is_some()).count()
            == MAX_OPERATIONS
        {
            return Err(self.too_long());
        }
        let operation = Some((operator, operands));
        self.program.values.push(Value { variable: String::new(), name: String::new(), operation });
        Ok(self.program.values.len() - 1)
    }

    fn too_long(&self) -> ReadError {
        self.invalid(format!("the code goes past the limit of {MAX_OPERATIONS} operations"))
    }

    fn invalid(&self, message: String) -> ReadError {
        ReadError::new(self.text, self.token.clone(), Fault::Invalid(message))
    }

    fn unexpected(&self, expected: &str) -> ReadError {
        ReadError::unexpected(self.text, self.token.clone(), expected, None)
    }
}
