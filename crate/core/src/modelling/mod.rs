//! From a model as it was read to a [`Problem`]. `ground` runs its loops and leaves `terms`, of which
//! `encode` makes formulas. The checker of answers uses none of this.

mod encode;
mod flaw;
mod ground;
mod terms;

use alloc::{boxed::Box, string::String, sync::Arc, vec::Vec};
use core::mem;

pub(crate) use flaw::Flaw;

use self::{encode::Encoder, ground::Machine};
use crate::formula::{
    Argument, Extent, Problem,
    model::{
        Model, Parameter,
        syntax::{Program, Span},
    },
};

enum Stage {
    Grounding(Box<Machine>),
    Encoding(Box<Encoder>),
    Done,
}

/// Resumable work.
pub(crate) struct Modelling {
    program: Program,
    parameters: Vec<Parameter>,
    stage: Stage,
    /// The work of the first stage.
    operations: usize,
    /// All the work so far.
    pub ticks: u64,
}

/// A problem, and what its reader should be warned of.
pub(crate) type Modelled = (Problem, Vec<(Span, String)>);

impl Modelling {
    pub fn new(program: Program, parameters: Vec<Parameter>) -> Self {
        Self {
            stage: Stage::Grounding(Machine::new(&program).into()),
            program,
            parameters,
            operations: 0,
            ticks: 0,
        }
    }

    /// Works for about `ticks`. It gives its result once, and must not be advanced after that.
    pub fn advance(&mut self, ticks: u64) -> Result<Option<Modelled>, Flaw> {
        let until = self.ticks.saturating_add(ticks);
        loop {
            let is_done = match &mut self.stage {
                Stage::Grounding(machine) => {
                    let is_done = machine.advance(&self.program, until)?;
                    self.ticks = machine.ticks();
                    is_done
                }
                Stage::Encoding(encoder) => {
                    while self.ticks < until
                        && let Some(line) = encoder.line()
                    {
                        let span = line.span.clone();
                        self.ticks += encoder
                            .step()
                            .map_err(|snag| snag.placed(span, &self.program.text, ""))?;
                    }
                    encoder.line().is_none()
                }
                Stage::Done => false,
            };
            if !is_done {
                return Ok(None);
            }
            match mem::replace(&mut self.stage, Stage::Done) {
                Stage::Grounding(machine) => {
                    self.operations = self.ticks as usize;
                    let (terms, ground) = machine.finish(&self.program);
                    self.stage = Stage::Encoding(Encoder::new(terms, ground).into());
                }
                Stage::Encoding(encoder) => return Ok(Some(self.problem(*encoder))),
                Stage::Done => return Ok(None),
            }
        }
    }

    fn problem(&mut self, mut encoder: Encoder) -> Modelled {
        let nodes = encoder.node_count();
        let mut formula = encoder.take_formula();
        let Encoder { ground, conclusion, objective, .. } = encoder;
        let extent = Extent { variables: ground.names.count(), nodes };
        let argument =
            conclusion.map(|conclusion| Argument::of(&mut formula, conclusion, extent).into());
        let model = Model {
            unknowns: ground.unknowns,
            parameters: mem::take(&mut self.parameters),
            objective,
            figures: ground.figures,
            givens: ground.givens,
            program: mem::take(&mut self.program),
            origins: ground.origins,
            operations: self.operations,
        };
        let problem = Problem {
            argument,
            model: Some(Arc::new(model)),
            ..Problem::new(ground.names, formula.into())
        };
        (problem, ground.warnings)
    }
}
