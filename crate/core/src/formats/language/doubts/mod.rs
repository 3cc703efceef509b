//! Signs that a formula's author meant something other than what it is read as.
//!
//! Each kind of doubt is a function that makes at most one offer, for the whole text. It first asks
//! what the parser saw, so that an ordinary text is not split into tokens a second time.

mod constants;
mod first_order;
mod grouping;
mod heads;
mod letter_operators;
mod lists;
mod markers;
mod products;
mod punctuation;
mod symbols;
mod twins;

use alloc::borrow::Cow;
use core::cell::OnceCell;

use super::{Habit, Habits, name::canonical, tokens::Tokens};
use crate::{
    formats::suggestion::{Doubts, Offer},
    formula::{Names, Problem},
};

/// Those that decide what the tokens are come before those that decide how they group.
const DOUBTS: &[fn(&Scene<'_>) -> Option<Offer>] = &[
    symbols::drawn_signs,
    symbols::lookalikes,
    markers::dash_bullets,
    markers::lettered_items,
    markers::labelled_bar,
    markers::lone_therefore,
    heads::numbered_rows,
    heads::named_formula,
    heads::mathematica,
    lists::python_calls,
    lists::lists_of_literals,
    lists::spaced_arguments,
    punctuation::within_names,
    symbols::macrons,
    letter_operators::within_names,
    products::square_brackets,
    products::side_by_side,
    twins::subscripts,
    twins::lookalikes,
    constants::t_and_f,
    grouping::as_in_programs,
    grouping::shifts,
    grouping::double_arrows,
    grouping::equivalence_chain,
    grouping::equations,
    punctuation::commas,
];

#[derive(Default)]
struct Scene<'a> {
    text: &'a str,
    /// `None` if the text does not read.
    reading: Option<(&'a Problem, &'a Habits)>,
    tokens: OnceCell<Tokens<'a>>,
    /// The names and habits of a text that does not read.
    gathered: OnceCell<(Names, Habits)>,
    has_words: OnceCell<bool>,
}

pub(in crate::formats) fn doubts(text: &str, reading: Option<(&Problem, &Habits)>) -> Doubts {
    let scene = Scene { text, reading, ..Scene::default() };
    let warning = first_order::warning(&scene);
    let applying = if warning.is_some() { &[] } else { DOUBTS };
    Doubts {
        offers: applying.iter().filter_map(|doubt| doubt(&scene)).collect(),
        warning,
        is_refused: false,
    }
}

impl<'a> Scene<'a> {
    fn is_read(&self) -> bool {
        self.reading.is_some()
    }

    fn tokens(&self) -> &Tokens<'a> {
        self.tokens.get_or_init(|| Tokens::of(self.text))
    }

    /// For a doubt about something that never reads.
    fn tokens_if_unread(&self) -> Option<&Tokens<'a>> {
        (!self.is_read()).then(|| self.tokens())
    }

    fn names(&self) -> &Names {
        self.reading.map_or_else(|| &self.gathered().0, |(problem, _)| &problem.names)
    }

    fn knows(&self, name: &str) -> bool {
        self.names().find(name).is_some()
    }

    fn has(&self, habit: Habit) -> bool {
        self.reading.map_or_else(|| &self.gathered().1, |(_, habits)| habits).has(habit)
    }

    fn has_words(&self) -> bool {
        *self.has_words.get_or_init(|| letter_operators::has_words(self))
    }

    /// The index of each name among the tokens, with its one spelling.
    fn uses(&self) -> impl Iterator<Item = (usize, Cow<'a, str>)> {
        self.tokens().names().map(|(index, spelling)| (index, canonical(spelling)))
    }

    fn gathered(&self) -> &(Names, Habits) {
        self.gathered.get_or_init(|| {
            let mut names = Names::default();
            self.uses().for_each(|(_, name)| _ = names.intern(&name));
            (names, Habits::among(self.tokens()))
        })
    }
}
