//! Names from other formats, such as `7` or `and`, respelt so that this language reads them as names.

use alloc::{borrow::Cow, format, string::String};
use core::cell::OnceCell;

use hashbrown::HashSet;

use super::{
    lexer::{Lexer, is_name},
    name::is_name_character,
    spellings::Kind,
    tidy::tidied_name,
};
use crate::formula::{Body, Names, NodeId, Problem, Var};

pub(crate) struct Speller<'a> {
    names: &'a Names,
    definitions: &'a [(String, NodeId)],
    defined: OnceCell<HashSet<&'a str>>,
}

impl<'a> Speller<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let definitions =
            if let Body::Formula(formula) = &problem.body { &*formula.definitions } else { &[] };
        Self { definitions, ..Self::of(&problem.names) }
    }

    pub fn of(names: &'a Names) -> Self {
        Self { names, definitions: &[], defined: OnceCell::new() }
    }

    pub fn variable(&self, var: Var) -> Cow<'a, str> {
        self.legal(self.names.name(var), 'x')
    }

    pub fn definition(&self, name: &'a str) -> Cow<'a, str> {
        self.legal(name.into(), 'g')
    }

    fn legal(&self, name: Cow<'a, str>, initial: char) -> Cow<'a, str> {
        // A name may start with a mark, which would join what stands before it.
        let is_tidy =
            name.is_ascii() || tidied_name(&format!("={name}")).strip_prefix('=') == Some(&name);
        if is_tidy && is_name(&name) {
            return name;
        }
        if let Some(indexed) = as_indexed(&name)
            .filter(|own| is_tidy && is_name(own) && self.names.find(own).is_none())
        {
            return indexed.into();
        }
        let defined =
            self.defined.get_or_init(|| self.definitions.iter().map(|(name, _)| &**name).collect());
        // Another format may tell apart names that this one takes for the same.
        let escape =
            |letter: char| match (is_tidy || letter.is_ascii()) && is_name_character(letter) {
                true => String::from(letter),
                false => format!("u{:04x}", u32::from(letter)),
            };
        let mut spelt = format!("{initial}{}", name.chars().map(escape).collect::<String>());
        // `x` and `or` make a keyword again.
        while Lexer::new(&spelt).current.kind != Kind::Name
            || self.names.find(&spelt).is_some()
            || defined.contains(&*spelt)
        {
            spelt.push('_');
        }
        spelt.into()
    }
}

/// `x[1,2][3]` for a model's `x[1,2]=3`, and `a[bit0]` for its `a.bit0`.
fn as_indexed(name: &str) -> Option<String> {
    let (unknown, value) = name.split_once(['=', '.'])?;
    Some(format!(
        "{unknown}[{}]",
        value.strip_prefix('(').and_then(|own| own.strip_suffix(')')).unwrap_or(value)
    ))
}
