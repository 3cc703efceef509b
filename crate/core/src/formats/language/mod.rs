//! The formula language, described for users in docs/syntax.md.

mod binders;
mod expression;
mod lexer;
mod mistakes;
mod name;
mod parser;
mod printer;
mod speller;
mod spellings;

pub(super) use parser::read;
pub use printer::{echo, write};
