//! The core's tests, through its public interface. One binary, to link once.

mod cdcl;
mod conformance;
mod detection;
mod dimacs;
mod language;
mod language_errors;
mod limits;
mod robustness;
mod round_trip;
mod support;
mod tseitin;
