//! What the parser saw on its way. With this, a doubt that cannot apply costs no pass over the text.

use super::spellings::{Connective, Kind, is_double, is_unequal};
use super::tokens::Tokens;

#[derive(Clone, Copy)]
pub(in crate::formats) enum Habit {
    /// `+`, a prime or `=`, as in Boolean algebra.
    Algebra,
    /// "And" in any spelling but a dot or a star.
    SpeltAnd,
    Equals,
    Iff,
    ChainOfIffs,
    /// `>>` twice, with no bracket between.
    ChainOfShifts,
    /// A single arrow and a double one for "implies", with no bracket between.
    MixedArrows,
    /// Likewise "and" or "or", and an operator that programs bind more tightly than logic does.
    TightInPrograms,
    Quantifier,
    Atoms,
    Constants,
    /// Three negations in a row.
    RunOfNots,
    BracketsSideBySide,
}

#[derive(Clone, Copy, Default)]
pub(in crate::formats) struct Habits(u16);

impl Habits {
    /// For a text that the parser gave up on. What needs the grammar to be seen is assumed.
    pub(super) fn among(tokens: &Tokens<'_>) -> Self {
        let (mut habits, mut run) = (Self::default(), Seen::default());
        habits.note(Habit::ChainOfIffs);
        habits.note(Habit::RunOfNots);
        habits.note(Habit::BracketsSideBySide);
        for (index, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::Binary(connective) => {
                    habits.note_connective(connective, tokens.spelling(index), &mut run)
                }
                Kind::Prime => habits.note(Habit::Algebra),
                Kind::Define => habits.note(Habit::Equals),
                Kind::Quantifier(_) => habits.note(Habit::Quantifier),
                Kind::Const(_) | Kind::Number => habits.note(Habit::Constants),
                _ => {}
            }
        }
        habits
    }

    pub fn has(self, habit: Habit) -> bool {
        self.0 >> habit as u8 & 1 == 1
    }

    pub(super) fn note(&mut self, habit: Habit) {
        self.note_if(true, habit);
    }

    fn note_if(&mut self, holds: bool, habit: Habit) {
        self.0 |= u16::from(holds) << habit as u8;
    }

    /// `run` is what has been seen within the same brackets.
    pub(super) fn note_connective(
        &mut self,
        connective: Connective,
        spelling: &str,
        run: &mut Seen,
    ) {
        use Connective::{And, Equals, Iff, ImpliedBy, Implies, Or, Xor};
        match connective {
            And => {
                self.note_if(
                    !matches!(spelling, "·" | "⋅" | "∙" | "•" | "*" | "\\cdot" | "("),
                    Habit::SpeltAnd,
                );
                run.has_junction = true;
            }
            Or => {
                self.note_if(spelling == "+", Habit::Algebra);
                run.has_junction = true;
            }
            Xor if is_unequal(spelling) => run.has_tight = true,
            Equals => {
                self.note(Habit::Equals);
                self.note(Habit::Algebra);
                run.has_tight |= spelling != "=" || run.has_equals;
                run.has_equals = true;
            }
            Iff | Implies | ImpliedBy => {
                self.note_if(connective == Iff, Habit::Iff);
                let is_double = is_double(spelling);
                run.has_tight |= matches!(spelling, ">>" | "<<");
                self.note_if(run.has_shift && spelling == ">>", Habit::ChainOfShifts);
                run.has_shift |= spelling == ">>";
                run.has_single |= !is_double;
                run.has_double |= is_double && connective != Iff;
            }
            _ => run.has_junction = true,
        }
        self.note_if(run.has_single && run.has_double, Habit::MixedArrows);
        self.note_if(run.has_tight && run.has_junction, Habit::TightInPrograms);
    }
}

/// The operators so far within one pair of brackets, or one constraint.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    has_single: bool,
    has_double: bool,
    has_tight: bool,
    has_equals: bool,
    has_shift: bool,
    has_junction: bool,
}
