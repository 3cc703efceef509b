//! Reads the answer off the signals that are left when a cloud has halted.

use alloc::{format, string::String, vec::Vec};

use super::{Cloud, Kind};
use crate::{formula::Task, signal::Simulation, work::Claim};

impl Cloud {
    /// What the last signals of a halted `simulation` of this cloud say, in a few words.
    pub fn describe(&self, simulation: &Simulation) -> String {
        let bits = |values: &[bool]| {
            values.iter().map(|&value| if value { '1' } else { '0' }).collect::<String>()
        };
        let counted = |count: &dyn core::fmt::Display| match format!("{count}") {
            one if one == "1" => "1 model".into(),
            count => format!("{count} models"),
        };
        let sought = if self.plan.task == Task::Valid { "counterexample" } else { "model" };
        match self.read(simulation) {
            Claim::Truth(truth) => format!("{truth}"),
            Claim::Count(count) => counted(&count),
            Claim::Models { models, .. } => counted(&models.len()),
            Claim::Witness(values) => format!("the {sought} {}", bits(&values)).trim_end().into(),
            Claim::NoWitness => format!("no {sought}"),

            Claim::Optimum { values, cost } => {
                format!("cost {cost}, reached by {}", bits(&values))
            }
            _ => unreachable!("no cloud finds that"),
        }
    }

    pub(super) fn read(&self, simulation: &Simulation) -> Claim {
        let machine = simulation.machine();
        let names: Vec<&str> =
            simulation.signals().map(|meta| &*machine.meta_signal(meta).name).collect();
        // The top of the tree sends its result left, so the first bit sent is the leftmost.
        let word =
            || names.iter().filter(|name| matches!(**name, "<0" | "<1")).map(|&name| name == "<1");
        let push_bit = |number: u128, bit: bool| number << 1 | u128::from(bit);
        match self.plan.kind {
            Kind::Sat | Kind::QSat => {
                let value = names.iter().find(|name| matches!(**name, "<t" | "<f"));
                Claim::Truth(*value.expect("one value leaves the tree") == "<t")
            }
            Kind::CountSat => Claim::Count(word().rev().fold(0, push_bit).into()),
            Kind::EnumSat => {
                Claim::Models { models: self.models(simulation, &names), is_complete: true }
            }
            Kind::OneSolSat | Kind::MaxSat => {
                let sum_bits = self.plan.sum_bits();
                let sum = word().take(sum_bits).fold(0, push_bit);
                let values = word().skip(sum_bits).collect();
                let total: u128 = self.plan.formulas.iter().map(|&(_, weight)| weight).sum();
                // The hard constraints weigh more than all soft ones together.
                match total - sum {
                    broken if broken > self.plan.soft_total => Claim::NoWitness,
                    broken if self.plan.kind == Kind::MaxSat => {
                        Claim::Optimum { values, cost: broken.into() }
                    }
                    _ => Claim::Witness(values),
                }
            }
        }
    }

    /// Each model stands between two `v`, with its last variable next to its leaf.
    fn models(&self, simulation: &Simulation, names: &[&str]) -> Vec<Vec<bool>> {
        let leaf_denominator = (2_u32 << self.plan.levels.len()).into();
        let mut signals = names.iter().zip(simulation.positions());
        let mut models = Vec::new();
        while let Some((_, left_fence)) = signals.find(|(name, _)| **name == "v") {
            let inside = signals.by_ref().take_while(|(name, _)| **name != "v");
            let mut values: Vec<bool> = inside.map(|(name, _)| *name == "t").collect();
            if *left_fence.denom() == leaf_denominator {
                values.reverse();
            }
            models.push(values);
        }
        models
    }
}
