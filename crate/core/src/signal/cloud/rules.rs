//! Collects the rules of modules, written as text.
//!
//! `>s` and `>>s` move right at speeds 1 and 3, `<s` and `<<s` move left, and a bare `s` stands still.

use alloc::{format, string::String, vec::Vec};

use crate::signal::{Machine, MachineError, Ratio};

#[derive(Default)]
pub(super) struct Rules {
    /// Each signal's name without its arrows, and the module that gives it its colour.
    owners: Vec<(&'static str, &'static str)>,
    /// The signals that travel in the beam, and the stationary ones that split it.
    pub beam: Vec<&'static str>,
    pub splitters: Vec<&'static str>,
    /// Each rule, and whether it gives way to an earlier one for the same signals.
    rules: Vec<(String, bool)>,
}

/// The signals that a module brings, each list with spaces between the names.
#[derive(Default)]
pub(super) struct Signals {
    pub beam: &'static str,
    pub splitters: &'static str,
    pub others: &'static str,
}

impl Rules {
    pub fn module(&mut self, module: &'static str, Signals { beam, splitters, others }: Signals) {
        self.beam.extend(beam.split_whitespace());
        self.splitters.extend(splitters.split_whitespace());
        let names = [beam, splitters, others].into_iter().flat_map(str::split_whitespace);
        self.owners.extend(names.map(|name| (name, module)));
    }

    /// Adds rules, with `;` between them, as they stand.
    pub fn one_way(&mut self, rules: &str) {
        self.rules.extend(rules.split(';').map(|rule| (rule.into(), false)));
    }

    /// Adds rules and their mirror images.
    pub fn both_ways(&mut self, rules: &str) {
        self.one_way(rules);
        self.one_way(&mirrored(rules));
    }

    /// Adds a rule and its mirror image, unless a module has said otherwise.
    pub fn by_default(&mut self, rule: &str) {
        self.rules.extend([(rule.into(), true), (mirrored(rule), true)]);
    }

    pub fn into_machine(self) -> Machine {
        let mut machine = Machine::default();
        self.declare_signals(&mut machine);
        for (rule, gives_way) in &self.rules {
            let (inputs, outputs) = rule.split_once("->").expect("a rule has an arrow");
            let [inputs, outputs] = [inputs, outputs].map(|side| {
                let find = |name| machine.find(name).expect("a module brings each signal");
                side.split_whitespace().map(find).collect::<Vec<_>>()
            });
            match machine.add_rule(&inputs, &outputs) {
                Err(MachineError::SecondRule(_)) if *gives_way => {}
                added => added.expect("modules do not contradict each other"),
            }
        }
        machine
    }

    /// Declares each signal at the speeds at which some rule has it, module by module.
    fn declare_signals(&self, machine: &mut Machine) {
        let words = self.rules.iter().flat_map(|(rule, _)| rule.split_whitespace());
        let used: hashbrown::HashSet<&str> = words.collect();
        for owned in self.owners.chunk_by(|a, b| a.1 == b.1) {
            for (arrows, speed) in [("", 0), (">", 1), (">>", 3), ("<", -1), ("<<", -3)] {
                for (name, module) in owned {
                    let name = format!("{arrows}{name}");
                    if used.contains(name.as_str()) {
                        let speed = Ratio::from_integer(speed.into());
                        machine
                            .declare(&name, speed, module)
                            .expect("one module brings each signal");
                    }
                }
            }
        }
    }
}

/// Swaps the directions, and `_L` with `_R`.
fn mirrored(rules: &str) -> String {
    let mut previous = ' ';
    let mirror = |character| match (core::mem::replace(&mut previous, character), character) {
        ('-', '>') => '>',
        (_, '>') => '<',
        (_, '<') => '>',
        ('_', 'L') => 'R',
        ('_', 'R') => 'L',
        _ => character,
    };
    rules.chars().map(mirror).collect()
}
