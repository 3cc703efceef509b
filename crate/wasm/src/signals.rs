//! A signal machine that JavaScript advances in slices, and its diagram.

use std::rc::Rc;

use satlab::{
    Budget, Work,
    signal::{
        Diagram, Ending, Limits, Machine, MetaId, Simulation,
        cloud::{self, Cloud},
        text,
    },
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{
    failure::Failure,
    input::{Input, as_text},
    report::Report,
    to_js,
};

/// A diagram takes about 60 bytes a collision, twice over while it is handed out.
const MAX_DRAWN_COLLISIONS: u64 = 3_000_000;
/// With long numbers or wide rules, a collision can take far more than that.
const MAX_DIAGRAM_BYTES: usize = 400 << 20;
const MAX_LISTED_SURVIVORS: usize = 1_000;

#[wasm_bindgen]
pub struct Signals {
    simulation: Simulation,
    /// With the names of its levels.
    cloud: Option<(Cloud, Vec<String>)>,
    ending: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Outcome<'a> {
    ending: &'static str,
    time: String,
    machine: MachineTables<'a>,
    cloud: Option<CloudFacts<'a>>,
    survivor_count: usize,
    survivors: Vec<(usize, String)>,
}

#[derive(Serialize)]
struct CloudFacts<'a> {
    title: &'static str,
    levels: &'a [String],
    result: Option<String>,
}

#[derive(Serialize)]
struct MachineTables<'a> {
    metas: Vec<Meta<'a>>,
    rules: Vec<[Vec<usize>; 2]>,
    initial: Vec<usize>,
    text: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Meta<'a> {
    name: &'a str,
    module: &'a str,
    speed: String,
    rounded_speed: f64,
}

#[derive(Serialize)]
struct DiagramTables {
    blanks: Vec<Vec<usize>>,
    denominators: Vec<(u32, String)>,
}

fn indices(metas: &[MetaId]) -> Vec<usize> {
    metas.iter().map(|meta| meta.index()).collect()
}

impl<'a> From<&'a Machine> for MachineTables<'a> {
    fn from(machine: &'a Machine) -> Self {
        let metas = machine.meta_signals().iter().map(|meta| Meta {
            name: &meta.name,
            module: &meta.module,
            speed: meta.speed.to_string(),
            rounded_speed: meta.rounded_speed(),
        });
        Self {
            metas: metas.collect(),
            rules: machine
                .rules()
                .iter()
                .map(|rule| [indices(&rule.inputs), indices(&rule.outputs)])
                .collect(),
            initial: machine.initial().map(|(meta, _)| meta.index()).collect(),
            text: text::write(machine),
        }
    }
}

#[wasm_bindgen]
impl Signals {
    pub fn is_machine(utf8: &[u8]) -> bool {
        text::is_machine(as_text(utf8))
    }

    pub fn of_machine(utf8: &[u8], budget: u64, records: bool) -> Result<Signals, Failure> {
        let mut limits = Limits::default();
        limits.collisions = budget;
        Ok(Self::start(text::read(as_text(utf8))?.into(), limits, records, None))
    }

    pub fn of_formula(input: &Input, records: bool) -> Result<Signals, Failure> {
        let limit = if records { MAX_DRAWN_COLLISIONS } else { cloud::MAX_COLLISIONS };
        let cloud = Cloud::compile(&input.problem, input.task(), limit)?;
        let names =
            cloud.levels().into_iter().map(|var| input.problem.names.name(var).into()).collect();
        Ok(Self::start(
            Rc::clone(cloud.machine()),
            Limits::default(),
            records,
            Some((cloud, names)),
        ))
    }

    /// How the run ended, or `undefined` if `ticks` were not enough.
    pub fn advance(&mut self, ticks: u32) -> Option<String> {
        let is_full = |diagram: &Diagram| diagram.bytes() > MAX_DIAGRAM_BYTES;
        self.ending = match self.simulation.advance(&mut Budget::new(ticks.into())) {
            Some(Ending::Halted) => "halted",
            Some(Ending::Collisions) => "budget",
            Some(Ending::Precision) => "precision",
            None if !self.simulation.diagram().is_some_and(is_full) => return None,
            _ => "memory",
        };
        Some(self.ending.into())
    }

    pub fn progress(&self) -> JsValue {
        to_js(&Report::from(self.simulation.progress()))
    }

    pub fn outcome(&self) -> JsValue {
        let simulation = &self.simulation;
        let survivors = simulation.signals().zip(simulation.positions()).take(MAX_LISTED_SURVIVORS);
        to_js(&Outcome {
            ending: self.ending,
            time: simulation.time().to_string(),
            machine: simulation.machine().into(),
            cloud: self.cloud.as_ref().map(|(cloud, levels)| CloudFacts {
                title: cloud.kind().title(),
                levels,
                result: (self.ending == "halted").then(|| cloud.describe(simulation)),
            }),
            survivor_count: simulation.signals().count(),
            survivors: survivors
                .map(|(meta, position)| (meta.index(), position.to_string()))
                .collect(),
        })
    }

    pub fn tables(&self) -> JsValue {
        let Diagram { blanks, denominators, .. } = self.diagram();
        to_js(&DiagramTables {
            blanks: blanks.iter().map(|metas| indices(metas)).collect(),
            denominators: denominators
                .iter()
                .map(|(first, value)| (*first, value.to_string()))
                .collect(),
        })
    }

    pub fn coordinates(&self) -> Vec<f64> {
        self.diagram().coordinates.concat()
    }

    /// Meta-signal, start and end of each segment; `u32::MAX` for no end.
    pub fn segments(&self) -> Vec<u32> {
        let segments = self.diagram().segments.iter();
        segments
            .flat_map(|segment| {
                [segment.meta.index() as u32, segment.start, segment.end.unwrap_or(u32::MAX)]
            })
            .collect()
    }

    pub fn kinds(&self) -> Vec<u32> {
        self.diagram().kinds.clone()
    }

    pub fn numerators(&self) -> Vec<u8> {
        self.diagram().numerators.clone()
    }

    pub fn numerator_bounds(&self) -> Vec<u32> {
        self.diagram().numerator_bounds.clone()
    }
}

impl Signals {
    fn start(
        machine: Rc<Machine>,
        limits: Limits,
        records: bool,
        cloud: Option<(Cloud, Vec<String>)>,
    ) -> Self {
        let start = if records { Simulation::recording } else { Simulation::new };
        Self { simulation: start(machine, limits), cloud, ending: "stopped" }
    }

    fn diagram(&self) -> &Diagram {
        self.simulation.diagram().expect("only a run that records is asked for its diagram")
    }
}
