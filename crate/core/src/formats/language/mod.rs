//! The formula language, described for users in docs/syntax.md.
//!
//! A text passes through three jobs. `tidy` takes out what only affects looks. The lexer and the
//! parser read what is left. `doubts` looks for signs that its author meant something else.

mod binders;
mod chances;
mod characters;
mod conjuncts;
mod doubts;
mod expression;
mod greek;
mod groups;
mod habits;
mod lexer;
mod minterms;
mod mistakes;
mod name;
mod notation;
mod parser;
mod printer;
mod speller;
pub(super) mod spellings;
mod stacks;
mod tidy;
mod tokens;
mod typos;
mod words;

pub(super) use conjuncts::conjuncts;
pub(super) use doubts::doubts;
pub(super) use habits::{Habit, Habits};
pub(super) use lexer::command_at;
pub(super) use name::word_length;
pub use notation::Notation;
pub(super) use parser::read;
pub(crate) use printer::Sketch;
pub use printer::{can_write, echo, echo_in, write, write_in};
pub(crate) use speller::Speller;
pub(crate) use tidy::tidied_name;
pub(super) use tidy::{is_bar, tidy, tidy_characters};
pub(super) use typos::typos;
pub(super) use words::THEREFORE;
