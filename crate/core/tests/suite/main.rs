//! The core's tests, through its public interface. One binary, to link once.

mod cdcl;
mod cloud;
mod cofactors;
mod conformance;
mod detection;
mod dimacs;
mod generate;
mod language;
mod language_errors;
mod limits;
mod machine_text;
mod molecular;
mod parallel;
mod robustness;
mod round_trip;
mod simulation;
mod support;
mod tseitin;
