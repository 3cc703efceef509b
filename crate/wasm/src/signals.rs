//! A signal machine that JavaScript advances in slices, and its diagram.

use std::rc::Rc;

use js_sys::{Float64Array, Uint8Array, Uint32Array};
use satlab::{
    Work,
    signal::{
        self, Ending, Limits, Machine, MetaId, Simulation,
        cloud::{self, Cloud, NodeReport},
        text,
    },
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{
    boundary::{Bulk, from_js, to_js, whole},
    clock::{Stats, Stopwatch, WorkProgress},
    failure::Failure,
    input::Input,
    reading::{ReadOptions, Text},
};

/// A diagram takes about 60 bytes a collision, twice over while it is handed out.
const MAX_DRAWN_COLLISIONS: u64 = 3_000_000;
/// With long numbers or wide rules, a collision can take far more than that.
const MAX_DIAGRAM_BYTES: usize = 400 << 20;
const MAX_LISTED_SURVIVORS: usize = 1_000;

#[wasm_bindgen]
pub struct SignalRecorder {
    simulation: Simulation,
    /// With the names of its levels.
    cloud: Option<(Cloud, Vec<String>)>,
    ending: SignalEnding,
    stopwatch: Stopwatch,
}

#[derive(Deserialize, Tsify)]
pub struct SignalOptions {
    /// Whether the text is a machine, or a formula to compile. Default: told from the content.
    #[serde(default)]
    #[tsify(type = r#""formula" | "machine" | undefined"#)]
    source: Option<String>,
    /// A machine is ended after this many collisions.
    #[serde(deserialize_with = "whole::<0, 53, _, _>")]
    budget: u64,
    /// Whether to record the diagram.
    records: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum SignalEnding {
    Halted,
    Budget,
    Precision,
    Memory,
    Stopped,
}

/// Signals are indices into the machine's `metas`.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SignalRun {
    ending: SignalEnding,
    /// Of the last collision, as a fraction.
    time: String,
    stats: Stats,
    machine: MachineTables,
    /// For a compiled formula.
    cloud: Option<CloudFacts>,
    survivor_count: usize,
    /// The first of them from the left, with their positions at `time`.
    survivors: Vec<(usize, String)>,
    diagram: Option<Diagram>,
}

#[derive(Serialize, Tsify)]
pub struct CloudFacts {
    title: &'static str,
    /// The variable that each level decides.
    levels: Vec<String>,
    result: Option<String>,
    /// If it has halted with a diagram. The root is at 1, and the children of i at 2i and 2i + 1.
    reports: Vec<NodeReport>,
}

#[derive(Serialize, Tsify)]
pub struct MachineTables {
    metas: Vec<Meta>,
    /// Inputs and outputs, each from left to right.
    rules: Vec<[Vec<usize>; 2]>,
    initial: Vec<usize>,
    /// The machine in the format for writing one's own.
    text: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Meta {
    name: String,
    /// Empty if it has none.
    module: String,
    /// A fraction.
    speed: String,
    rounded_speed: f64,
}

/// Points are those of the initial signals, then the collisions by time and from left to right.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Diagram {
    /// x and t of each point, rounded.
    coordinates: Bulk<Float64Array>,
    /// Meta-signal, start point and end point of each segment; 2^32 - 1 for no end.
    segments: Bulk<Uint32Array>,
    /// For each collision: its rule, or the number of rules plus an index into `blanks`.
    kinds: Bulk<Uint32Array>,
    blanks: Vec<Vec<usize>>,
    /// The exact numerators of each x and t: two's complement, lowest byte first.
    numerators: Bulk<Uint8Array>,
    numerator_bounds: Bulk<Uint32Array>,
    /// Each with the first point that has it.
    denominators: Vec<(u32, String)>,
}

impl From<&signal::Diagram> for Diagram {
    fn from(diagram: &signal::Diagram) -> Self {
        let segments = diagram.segments.iter().flat_map(|segment| {
            [segment.meta.index() as u32, segment.start, segment.end.unwrap_or(u32::MAX)]
        });
        let denominators =
            diagram.denominators.iter().map(|(first, value)| (*first, value.to_string()));
        Self {
            coordinates: Bulk(diagram.coordinates.as_flattened().into()),
            segments: Bulk(segments.collect::<Vec<_>>()[..].into()),
            kinds: Bulk(diagram.kinds[..].into()),
            blanks: diagram.blanks.iter().map(|metas| indices(metas)).collect(),
            numerators: Bulk(diagram.numerators[..].into()),
            numerator_bounds: Bulk(diagram.numerator_bounds[..].into()),
            denominators: denominators.collect(),
        }
    }
}

fn indices(metas: &[MetaId]) -> Vec<usize> {
    metas.iter().map(|meta| meta.index()).collect()
}

impl From<&Machine> for MachineTables {
    fn from(machine: &Machine) -> Self {
        let metas = machine.meta_signals().iter().map(|meta| Meta {
            name: meta.name.clone(),
            module: meta.module.clone(),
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
impl SignalRecorder {
    #[wasm_bindgen(constructor)]
    pub fn start(
        text: Ts<Text>,
        reading: Ts<ReadOptions>,
        options: Ts<SignalOptions>,
    ) -> Result<SignalRecorder, Failure> {
        let (stopwatch, content) = (Stopwatch::start(), from_js(text.clone())?.content());
        let SignalOptions { source, budget, records } = from_js(options)?;
        let mut limits = Limits::default();
        let (machine, cloud) =
            if source.map_or_else(|| text::is_machine(&content), |source| source == "machine") {
                limits.collisions = budget;
                (text::read(&content)?.into(), None)
            } else {
                let input = Input::read(text, reading)?;
                let limit = if records { MAX_DRAWN_COLLISIONS } else { cloud::MAX_COLLISIONS };
                let cloud = Cloud::compile(&input.problem, input.task(), limit)?;
                let names = cloud
                    .levels()
                    .into_iter()
                    .map(|var| input.problem.names.name(var).into())
                    .collect();
                (Rc::clone(cloud.machine()), Some((cloud, names)))
            };
        let start = if records { Simulation::recording } else { Simulation::new };
        Ok(Self {
            simulation: start(machine, limits),
            cloud,
            ending: SignalEnding::Stopped,
            stopwatch,
        })
    }

    pub fn advance(&mut self) -> bool {
        let is_full = |diagram: &signal::Diagram| diagram.bytes() > MAX_DIAGRAM_BYTES;
        let ending = self.stopwatch.slice(|budget| match self.simulation.advance(budget) {
            Some(Ending::Halted) => Some(SignalEnding::Halted),
            Some(Ending::Collisions) => Some(SignalEnding::Budget),
            Some(Ending::Precision) => Some(SignalEnding::Precision),
            None if !self.simulation.diagram().is_some_and(is_full) => None,
            _ => Some(SignalEnding::Memory),
        });
        ending.map(|ending| self.ending = ending).is_some()
    }

    pub fn progress(&self) -> Ts<WorkProgress> {
        to_js(&self.stopwatch.progress(self.simulation.progress()))
    }

    pub fn reply(&self) -> Ts<SignalRun> {
        let simulation = &self.simulation;
        let survivors = simulation.signals().zip(simulation.positions()).take(MAX_LISTED_SURVIVORS);
        to_js(&SignalRun {
            stats: self.stopwatch.progress(simulation.progress()).stats,
            ending: self.ending,
            time: simulation.time().to_string(),
            machine: simulation.machine().into(),
            cloud: self.cloud.as_ref().map(|(cloud, levels)| CloudFacts {
                title: cloud.kind().title(),
                levels: levels.clone(),
                result: (self.ending == SignalEnding::Halted).then(|| cloud.describe(simulation)),
                reports: simulation
                    .diagram()
                    .filter(|_| self.ending == SignalEnding::Halted)
                    .map_or_else(Vec::new, |own| cloud.reports(own)),
            }),
            survivor_count: simulation.signals().count(),
            survivors: survivors
                .map(|(meta, position)| (meta.index(), position.to_string()))
                .collect(),
            diagram: simulation.diagram().map(Diagram::from),
        })
    }
}
