//! The fractal cloud, after Duchier, Durand-Lose and Senot, "Computing in the fractal cloud: modular
//! generic solvers for SAT and Q-SAT variants". The fixed-width adder and the MAX-SAT module are this
//! project's own.
//!
//! A fractal halves space once for each variable. A beam of signals that spells the formula is split
//! at each level, is evaluated in each of the 2^n leaves, and the results are merged on their way
//! back. The rules of a machine never depend on the formula; only the beam does.

mod beam;
mod estimate;
mod map;
mod method;
mod plan;
mod reading;
mod reduce;
mod reports;
mod rules;
mod tree;

use alloc::{rc::Rc, vec::Vec};

pub use estimate::Estimate;
pub(crate) use method::start;
pub use reports::NodeReport;

use self::{beam::Beam, plan::Plan, rules::Rules};
use super::{Machine, Ratio};
use crate::{
    formula::{Problem, Task, Var},
    work::Refusal,
};

/// The most variables that get a level.
pub const MAX_LEVELS: u32 = 16;
/// The most collisions, by estimate, that the method `signal` takes on.
pub const MAX_COLLISIONS: u64 = 200_000_000;

/// How many of the gaps between a beam's signals go into the cloud's width, at the start. Each level doubles
/// that. The beam lies inside (-1/6, 0), or it would not fit through the first level.
pub(crate) fn spacings_across(beam: u64) -> u64 {
    6 * (beam + 1)
}

/// One of the generic machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Q-SAT with every quantifier existential.
    Sat,
    /// Is the quantified formula true?
    QSat,
    /// How many models are there?
    CountSat,
    /// Which are they?
    EnumSat,
    /// MAX-SAT on one formula, which gives a model if there is one.
    OneSolSat,
    /// The greatest weight of formulas that can be true together, and an assignment that reaches it.
    MaxSat,
}

impl Kind {
    /// Its name in the paper.
    pub fn title(self) -> &'static str {
        match self {
            Self::Sat => "SAT",
            Self::QSat => "Q-SAT",
            Self::CountSat => "#SAT",
            Self::EnumSat => "ENUM-SAT",
            Self::OneSolSat => "ONESOL-SAT",
            Self::MaxSat => "MAX-SAT",
        }
    }

    /// The modules of the machine, put together. It has no signals on the line yet.
    pub fn machine(self) -> Machine {
        let mut rules = Rules::default();
        tree::fractal(&mut rules);
        tree::until(&mut rules);
        tree::decide(&mut rules);
        map::map(&mut rules);
        match self {
            Self::Sat | Self::QSat => reduce::quantify(&mut rules),
            Self::CountSat => reduce::count(&mut rules),
            Self::EnumSat => reduce::enumerate(&mut rules),
            Self::OneSolSat | Self::MaxSat => reduce::maximise(&mut rules),
        }
        tree::lens(&mut rules);
        rules.into_machine()
    }
}

/// A generic machine, loaded with the beam for one task on one problem.
#[derive(Clone, Debug)]
pub struct Cloud {
    plan: Rc<Plan>,
    machine: Rc<Machine>,
    estimate: Estimate,
}

impl Cloud {
    /// Compiles the problem, unless it would take more than about `max_collisions`.
    pub fn compile(problem: &Problem, task: Task, max_collisions: u64) -> Result<Self, Refusal> {
        let plan = Plan::new(problem, task, max_collisions)?;
        let beam = Beam::of(&plan);
        let estimate = Estimate::of(&beam, plan.levels.len());
        estimate.check(max_collisions)?;

        let mut machine = plan.kind.machine();
        let mut place = |name: &str, numerator: i64, denominator: i64| {
            let meta = machine.find(name).expect("the beam has only signals of its machine");
            let position = Ratio::new(numerator.into(), denominator.into());
            machine.place(meta, position).expect("the positions differ");
        };
        let spacing = spacings_across(beam.signals.len() as u64) as i64;
        for (from_front, name) in (1..).zip(beam.signals.iter().rev()) {
            place(&alloc::format!(">{name}"), -from_front, spacing);
        }
        for (name, position) in tree::FRAME {
            place(name, position, 1);
        }
        Ok(Self { plan: plan.into(), machine: machine.into(), estimate })
    }

    /// Which machine it is.
    pub fn kind(&self) -> Kind {
        self.plan.kind
    }

    /// The machine, with its initial configuration.
    pub fn machine(&self) -> &Rc<Machine> {
        &self.machine
    }

    /// The variable that each level decides, from the first split on. False goes left.
    pub fn levels(&self) -> Vec<Var> {
        self.plan.levels.iter().map(|&(_, var)| var).collect()
    }

    /// What a run will cost.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }
}
