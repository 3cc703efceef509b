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
    SingleArrow,
    DoubleArrow,
    /// An operator that programs bind more tightly than logic does.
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
        let mut habits = Self::default();
        habits.note(Habit::ChainOfIffs);
        habits.note(Habit::RunOfNots);
        habits.note(Habit::BracketsSideBySide);
        for (index, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::Binary(connective) => {
                    habits.note_connective(connective, tokens.spelling(index))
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

    pub(super) fn note_connective(&mut self, connective: Connective, spelling: &str) {
        use Connective::{And, Equals, Iff, ImpliedBy, Implies, Or, Xor};
        match connective {
            And => self.note_if(
                !matches!(spelling, "·" | "⋅" | "∙" | "•" | "*" | "\\cdot" | "("),
                Habit::SpeltAnd,
            ),
            Or => self.note_if(spelling == "+", Habit::Algebra),
            Xor => self.note_if(is_unequal(spelling), Habit::TightInPrograms),
            Equals => {
                self.note(Habit::Equals);
                self.note(Habit::Algebra);
                self.note_if(spelling != "=", Habit::TightInPrograms);
            }
            Iff | Implies | ImpliedBy => {
                self.note_if(connective == Iff, Habit::Iff);
                self.note_if(matches!(spelling, ">>" | "<<"), Habit::TightInPrograms);
                let is_double = spelling != "->" && is_double(spelling);
                self.note(if is_double { Habit::DoubleArrow } else { Habit::SingleArrow });
            }
            _ => {}
        }
    }
}
