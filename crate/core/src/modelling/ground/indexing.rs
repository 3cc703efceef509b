//! Looks an entry up. An index that is an unknown chooses among the entries for each value that it
//! can take, so each of those must be there.

use alloc::{format, string::String, vec::Vec};

use super::{
    super::{
        flaw::Snag,
        terms::{Operation, Term},
    },
    algebra::Algebra,
    datum::Datum,
};

/// One index, or one part of a tuple that is an index.
#[derive(Clone)]
struct Key {
    datum: Datum,
    /// Its operand, for a message.
    operand: usize,
    is_chosen: bool,
}

pub(super) fn indices(count: usize) -> String {
    format!("{count} {}", if count == 1 { "index" } else { "indices" })
}

/// The set that a list, a string or a tuple is indexed by.
pub(super) fn index_set(array: &Datum) -> Option<Datum> {
    match array {
        Datum::List(list) if !list.extra.is_empty() => Some(list.extra[0].clone()),
        Datum::List(_) | Datum::Text(_) | Datum::Tuple(_) => Some(Datum::Range(1, array.size()?)),
        _ => None,
    }
}

/// How many indices a member of the set makes: one, or the parts of a tuple.
pub(super) fn width(set: &Datum) -> usize {
    match set {
        Datum::Set(set) if matches!(set.items.first(), Some(Datum::Tuple(_))) => {
            set.items[0].flattened().len()
        }
        _ => 1,
    }
}

/// The parts, grouped as those of `shape` are.
fn regrouped(shape: &Datum, parts: &mut impl Iterator<Item = Datum>) -> Result<Datum, Snag> {
    match shape {
        Datum::Tuple(tuple) => Datum::tuple(
            tuple.items.iter().map(|own| regrouped(own, parts)).collect::<Result<_, _>>()?,
        ),
        _ => parts.next().expect("there are enough parts").comparable(),
    }
}

impl Algebra {
    /// How many indices it takes to reach one value.
    pub(super) fn arity(&self, array: &Datum) -> usize {
        match array {
            Datum::List(list) => {
                index_set(array).map_or(1, |set| width(&set))
                    + list.items.first().map_or(0, |first| self.arity(first))
            }
            Datum::Text(text) => usize::from(text.len() > 1),
            _ => 0,
        }
    }

    /// The first of `operands` is the array.
    pub(super) fn index(&mut self, operands: &[Datum]) -> Result<Datum, Snag> {
        if let Some(entry) = plain_entry(&operands[0], &operands[1..]) {
            return Ok(entry);
        }
        let keys = operands.iter().enumerate().skip(1).map(|(operand, datum)| Key {
            datum: datum.clone(),
            operand,
            is_chosen: false,
        });
        self.entry(&operands[0], keys.collect())
    }

    fn entry(&mut self, array: &Datum, mut keys: Vec<Key>) -> Result<Datum, Snag> {
        /// Bounds the recursion.
        const MOST_KEYS: usize = 64;
        let Some(at) = keys.iter().position(|key| key.datum.is_open()) else {
            return self.known_entry(array, &keys);
        };
        let open = keys[at].clone();
        let choices: Vec<(Term, Datum)> = match &open.datum {
            _ if keys.len() > MOST_KEYS => return Err(self.wrong_count(array, keys.len())),
            Datum::Open(term) => self
                .choices(
                    *term,
                    array.group().map_or(0, |own| own.weight).max(array.size().unwrap_or(0)),
                )
                .map_err(|snag| snag.at(open.operand))?,
            Datum::Tuple(tuple) if !tuple.extra.is_empty() => {
                let (position, members) = (&tuple.extra[0], tuple.extra[1].members()?);
                let is_at = |(at, member)| {
                    Ok((self.equal(position, &Datum::Number(at), Operation::Is)?, member))
                };
                (0..).zip(members).map(is_at).collect::<Result<_, Snag>>()?
            }
            Datum::Tuple(tuple) => {
                keys.splice(
                    at..=at,
                    tuple.items.iter().map(|part| Key { datum: part.clone(), ..open.clone() }),
                );
                return self.entry(array, keys);
            }
            other => return Err(self.misfit(other, "one value").at(open.operand)),
        };
        let mut cases = Vec::new();
        for (condition, datum) in choices {
            keys[at] = Key { datum, is_chosen: true, ..open.clone() };
            cases.push((condition, self.entry(array, keys.clone())?));
        }
        if cases.is_empty() {
            return Err(Snag::new(
                "\"{it}\" has no possible value{with}, so it cannot be an index",
            )
            .at(open.operand));
        }
        self.choose(&cases)
    }

    /// Each value that `term` can take, with the condition that it does. Past `most` of them some is
    /// sure to be outside, so the rest are left out.
    fn choices(&mut self, term: Term, most: u64) -> Result<Vec<(Term, Datum)>, Snag> {
        let mut choices = Vec::new();
        for code in self.possible(term, most as usize + 1)? {
            let Some(datum) = self.decoded(code) else { continue };
            choices.push((self.equal(&Datum::Open(term), &datum, Operation::Is)?, datum));
        }
        Ok(choices)
    }

    fn known_entry(&self, array: &Datum, keys: &[Key]) -> Result<Datum, Snag> {
        let parts = |key: &Key| {
            key.datum
                .flattened()
                .into_iter()
                .map(|datum| Key { datum, ..key.clone() })
                .collect::<Vec<_>>()
        };
        let keys: Vec<_> = keys.iter().flat_map(parts).collect();
        let (mut entry, mut rest) = (array.clone(), &keys[..]);
        while let Some(first) = rest.first() {
            let set = index_set(&entry).filter(|set| width(set) <= rest.len());
            let set = set.ok_or_else(|| self.wrong_count(array, keys.len()))?;
            let own;
            (own, rest) = rest.split_at(width(&set));
            let shape = if set.size() > Some(0) { set.member(0) } else { Datum::Number(0) };
            let key = regrouped(&shape, &mut own.iter().map(|key| key.datum.clone()))?;
            let is_chosen = own.iter().any(|key| key.is_chosen);
            let position = set
                .position(&key)
                .ok_or_else(|| self.outside(&key, &set, is_chosen).at(first.operand))?;
            entry = entry.stored(position);
        }
        Ok(entry.plain())
    }

    fn wrong_count(&self, array: &Datum, given: usize) -> Snag {
        let message = match self.arity(array) {
            0 if array.is_collection() => "\"{it}\" is a set{with}, which takes no index; a list is written [a, b]".into(),
            0 => "\"{it}\" is one value{with}, and takes no index; declare its index sets, as in var {it}[1..9]".into(),
            arity => format!("\"{{it}}\" takes {}, not {given}{{with}}", indices(arity)),
        };
        Snag::new(message).at(0)
    }

    fn outside(&self, key: &Datum, set: &Datum, is_chosen: bool) -> Snag {
        let (verb, repair) = match (key.number(), set) {
            _ if is_chosen => (
                "can be",
                "an unknown index must stay inside, so narrow its domain or widen the set",
            ),
            (Some(0), Datum::Range(1, _)) => {
                ("is", "indices start at 1 here; narrow the loop, or add a \"where\"")
            }
            (Some(_), Datum::Range(..)) => ("is", "narrow the loop, or add a \"where\""),
            _ => ("is", "check the order of the indices, or add a \"where\""),
        };
        let (key, set) = (self.label(key), self.label(set));
        Snag::new(format!("the index {verb} {key}{{with}}, which is outside {set}; {repair}"))
    }
}

/// The common case, at no cost in memory: numbers and symbols that index lists.
fn plain_entry(mut array: &Datum, keys: &[Datum]) -> Option<Datum> {
    for key in keys {
        let (Datum::List(list), Datum::Number(_) | Datum::Symbol(_)) = (array, key) else {
            return None;
        };
        let counted = Datum::Range(1, list.items.len() as u64);
        array = &list.items[list.extra.first().unwrap_or(&counted).position(key)? as usize];
    }
    Some(array.clone().plain())
}
