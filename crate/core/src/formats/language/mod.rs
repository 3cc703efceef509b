//! The formula language, described for users in docs/syntax.md.

mod binders;
mod expression;
mod lexer;
mod mistakes;
mod name;
mod notation;
mod parser;
mod printer;
mod speller;
mod spellings;

pub use notation::Notation;
pub(super) use parser::read;
pub(crate) use printer::Sketch;
pub use printer::{echo, write, write_in};
pub(crate) use speller::Speller;
