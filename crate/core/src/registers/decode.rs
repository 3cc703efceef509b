//! From a model to assembly code. The decoder follows what each register holds, so a model of an
//! edited formula gives an error and never wrong code.

use alloc::{format, string::String, vec, vec::Vec};
use core::fmt;

use super::{
    Allocation,
    program::{Operand, Operator},
};

/// What an operation reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// The register with this number, from 1.
    Register(usize),
    /// A number that is part of the instruction.
    Constant(u64),
}

/// A line of assembly code. Registers are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instruction {
    /// Into a register, from a place in memory.
    Load(usize, String),
    /// To a place in memory, from a register.
    Store(String, usize),
    /// One operation.
    Compute {
        /// What it does.
        operator: Operator,
        /// The register for the result.
        target: usize,
        /// What it reads.
        arguments: Vec<Argument>,
        /// The same in the source's terms.
        statement: String,
    },
}

impl fmt::Display for Instruction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Load(register, place) => write!(out, "LOAD  R{register}, {place}"),
            Self::Store(place, register) => write!(out, "STORE {place}, R{register}"),
            Self::Compute { operator, target, arguments, statement } => {
                let arguments = arguments.iter().map(|argument| match argument {
                    Argument::Register(register) => format!(", R{register}"),
                    Argument::Constant(number) => format!(", #{number}"),
                });
                let operands = format!("R{target}{}", arguments.collect::<String>());
                write!(out, "{}   {operands:<12} ; {statement}", operator.spellings().1)
            }
        }
    }
}

/// The model is not one of this allocation's formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the model does not make a working program, so the formula must have been changed: {0}")]
pub struct Misfit(&'static str);

impl Allocation {
    /// The code that a model stands for. `holds` gives the value of the variable with a name.
    pub fn decode(&self, holds: impl Fn(&str) -> bool) -> Result<Vec<Instruction>, Misfit> {
        let values = &self.program.values;
        let mut in_memory: Vec<_> = values.iter().map(|value| value.operation.is_none()).collect();
        let mut registers = Registers(vec![None; values.len().min(self.registers as usize)]);
        let mut code = Vec::new();
        for step in 1..=self.program.computed().count() {
            let is = |kind: &str, value: usize| holds(&self.atom(kind, value, step));
            for value in self.program.live().filter(|&value| is("ready", value)) {
                if registers.holding(value).is_err() {
                    in_memory[value]
                        .then_some(())
                        .ok_or(Misfit("a value is loaded that was not stored"))?;
                    let register = registers.fill(value, |held| is("ready", held))?;
                    code.push(Instruction::Load(register, values[value].name.clone()));
                }
            }
            let value = self.program.computed().find(|&value| is("compute", value));
            let value = value.ok_or(Misfit("a step computes nothing"))?;
            let Some((operator, operands)) = &values[value].operation else { continue };
            let arguments = operands.iter().map(|operand| match *operand {
                Operand::Value(value) => registers.holding(value).map(Argument::Register),
                Operand::Constant(number) => Ok(Argument::Constant(number)),
            });
            let arguments = arguments.collect::<Result<_, _>>()?;
            let target = registers.fill(value, |held| is("kept", held))?;
            let statement = self.program.statement(value);
            code.push(Instruction::Compute { operator: *operator, target, arguments, statement });
            if holds(&self.store(value)) {
                in_memory[value] = true;
                code.push(Instruction::Store(values[value].name.clone(), target));
            }
        }
        let is_complete = self.program.outputs.iter().all(|&output| in_memory[output]);
        is_complete.then_some(code).ok_or(Misfit("a result is not stored"))
    }
}

/// The value in each register.
struct Registers(Vec<Option<usize>>);

impl Registers {
    fn holding(&self, value: usize) -> Result<usize, Misfit> {
        let index = self.0.iter().position(|&held| held == Some(value));
        Ok(index.ok_or(Misfit("an operand is in no register"))? + 1)
    }

    /// Puts `value` in the first register whose own is not `needed`.
    fn fill(&mut self, value: usize, needed: impl Fn(usize) -> bool) -> Result<usize, Misfit> {
        let index = self.0.iter().position(|held| !held.is_some_and(&needed));
        let index = index.ok_or(Misfit("there are too few registers"))?;
        self.0[index] = Some(value);
        Ok(index + 1)
    }
}
