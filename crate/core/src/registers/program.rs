//! Code in static single assignment form: each value is made once, by one operation.

use alloc::{borrow::Cow, format, string::String, vec, vec::Vec};

use crate::formats::{language::tidied_name, text::is_in_word};

/// What an instruction computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `a + b`
    Add,
    /// `a - b`
    Subtract,
    /// `a * b`
    Multiply,
    /// `a / b`
    Divide,
    /// `-a`
    Negate,
    /// `a`
    Copy,
}

impl Operator {
    /// Its symbol in the source, and its name in assembly code.
    pub(super) fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Self::Add => (" + ", "ADD"),
            Self::Subtract => (" - ", "SUB"),
            Self::Multiply => (" * ", "MUL"),
            Self::Divide => (" / ", "DIV"),
            Self::Negate => ("-", "NEG"),
            Self::Copy => ("", "MOV"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operand {
    Value(usize),
    /// Part of the instruction, so it needs no register.
    Constant(u64),
}

pub(super) struct Value {
    /// Empty for a part of an expression.
    pub variable: String,
    /// No other value has it.
    pub name: String,
    /// `None` for an input.
    pub operation: Option<(Operator, Vec<Operand>)>,
}

impl Value {
    /// The values that its operation reads, each once.
    pub fn needs(&self) -> Vec<usize> {
        let operands = self.operation.iter().flat_map(|(_, operands)| operands);
        let mut needs: Vec<_> = operands
            .filter_map(
                |operand| if let Operand::Value(value) = operand { Some(*value) } else { None },
            )
            .collect();
        needs.dedup();
        needs
    }
}

/// Operands come before the values that they make.
#[derive(Default)]
pub(super) struct Program {
    pub values: Vec<Value>,
    pub outputs: Vec<usize>,
}

impl Program {
    /// The values that some output depends on.
    pub fn live(&self) -> impl Iterator<Item = usize> {
        let mut is_live = vec![false; self.values.len()];
        self.outputs.iter().for_each(|&output| is_live[output] = true);
        for value in (0..self.values.len()).rev() {
            if is_live[value] {
                self.values[value].needs().into_iter().for_each(|need| is_live[need] = true);
            }
        }
        (0..self.values.len()).filter(move |&value| is_live[value])
    }

    pub fn inputs(&self) -> impl Iterator<Item = usize> {
        self.live().filter(|&value| self.values[value].operation.is_none())
    }

    pub fn computed(&self) -> impl Iterator<Item = usize> {
        self.live().filter(|&value| self.values[value].operation.is_some())
    }

    pub fn places(&self, values: impl Iterator<Item = usize>) -> Vec<(&str, &str)> {
        values.map(|value| (&*self.values[value].variable, &*self.values[value].name)).collect()
    }

    /// What stands for a value in the names of the formula, which has fewer names than the code.
    pub fn label(&self, value: usize) -> Cow<'_, str> {
        let name = &self.values[value].name;
        let tidied = tidied_name(name);
        let is_shared =
            || self.values.iter().filter(|other| tidied_name(&other.name) == tidied).count() > 1;
        if tidied == *name || tidied.chars().all(is_in_word) && !is_shared() {
            tidied
        } else {
            format!("{value}").into()
        }
    }

    /// `z` if that variable has one value, else `z_1`, `z_2`; and `temp_1`, `temp_2` for the rest.
    pub fn name_values(&mut self) {
        for index in 0..self.values.len() {
            let variable = &self.values[index].variable;
            let is_taken = |name: &String| {
                self.values.iter().any(|value| value.variable == *name || value.name == *name)
            };
            let versions = self.values.iter().filter(|value| value.variable == *variable).count();
            let stem = if variable.is_empty() { "temp" } else { variable };
            let numbered =
                (1..).map(|number| format!("{stem}_{number}")).find(|name| !is_taken(name));
            self.values[index].name = numbered
                .filter(|_| versions > 1 || variable.is_empty())
                .unwrap_or_else(|| variable.clone());
        }
    }

    /// As in `x = y * z`.
    pub fn statement(&self, value: usize) -> String {
        let Value { name, operation, .. } = &self.values[value];
        let Some((operator, operands)) = operation else { return name.clone() };
        let spelt = operands.iter().map(|operand| match *operand {
            Operand::Value(value) => self.values[value].name.clone(),
            Operand::Constant(number) => format!("{number}"),
        });
        let symbol = operator.spellings().0;
        let prefix = if operands.len() == 1 { symbol } else { "" };
        format!("{name} = {prefix}{}", spelt.collect::<Vec<_>>().join(symbol))
    }
}
