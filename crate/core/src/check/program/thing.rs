//! What an expression of a model is worth, once every unknown has its value.

use alloc::{boxed::Box, collections::BTreeMap, rc::Rc, vec::Vec};

/// Equal things are equal as values, and sets are so in any order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Thing {
    /// Also a truth, as 0 or 1.
    Number(i128),
    Symbol(usize),
    Text(Rc<[char]>),
    Tuple(Rc<[Thing]>),
    /// The first member and the last.
    Range(i64, i64),
    Set(Rc<Set>),
    /// Its index set and its entries.
    List(Rc<(Thing, Vec<Thing>)>),
    /// From a division by 0.
    Undefined,
}

pub(super) struct Set {
    written: Vec<Thing>,
    positions: BTreeMap<Thing, usize>,
}

impl Ord for Set {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.positions.keys().cmp(other.positions.keys())
    }
}

impl PartialOrd for Set {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Set {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Set {}

impl From<bool> for Thing {
    fn from(truth: bool) -> Self {
        Self::Number(truth.into())
    }
}

impl Thing {
    pub fn text(letters: &[char]) -> Self {
        match *letters {
            [digit @ '0'..='9'] => Self::Number(digit as i128 - '0' as i128),
            _ => Self::Text(letters.into()),
        }
    }

    pub fn set(members: impl IntoIterator<Item = Self>) -> Self {
        let (mut written, mut positions) = (Vec::new(), BTreeMap::new());
        for member in members.into_iter().map(Self::listed) {
            positions.entry(member).or_insert_with_key(|member| {
                written.push(member.clone());
                written.len() - 1
            });
        }
        Self::Set(Set { written, positions }.into())
    }

    pub fn list(entries: Vec<Self>) -> Self {
        Self::List((Self::Range(1, entries.len() as i64), entries).into())
    }

    /// A range as a set, to be compared with others.
    pub fn listed(self) -> Self {
        if let Self::Range(first, last) = self {
            Self::set((first..=last).map(|own| Self::Number(own.into())))
        } else {
            self
        }
    }

    pub fn is_collection(&self) -> bool {
        matches!(self, Self::Range(..) | Self::Set(_) | Self::List(_))
    }

    pub fn is_defined(&self) -> bool {
        self.parts().iter().all(|part| *part != Self::Undefined)
    }

    pub fn members(&self) -> Option<Box<dyn Iterator<Item = Self> + '_>> {
        Some(match self {
            Self::Range(first, last) => {
                Box::new((*first..=*last).map(|own| Self::Number(own.into())))
            }
            Self::Text(text) => Box::new(text.chunks(1).map(Self::text)),
            Self::Tuple(parts) => Box::new(parts.iter().cloned()),
            Self::Set(set) => Box::new(set.written.iter().cloned()),
            Self::List(list) => Box::new(list.1.iter().cloned()),
            _ => return None,
        })
    }

    pub fn size(&self) -> Option<i128> {
        match self {
            Self::Range(first, last) => Some((i128::from(*last) - i128::from(*first) + 1).max(0)),
            _ => Some(self.members()?.size_hint().0 as i128),
        }
    }

    pub fn position(&self, member: &Self) -> Option<usize> {
        match (self, member) {
            (&Self::Range(first, last), &Self::Number(number)) => (i128::from(first)..=last.into())
                .contains(&number)
                .then(|| (number - i128::from(first)) as usize),
            (Self::Range(..), _) => None,
            (Self::Set(set), _) => set.positions.get(member).copied(),
            _ => self.members()?.position(|own| own.listed() == *member),
        }
    }

    /// Those of a tuple at any depth; anything else is its own one part.
    pub fn parts(&self) -> Vec<Self> {
        match self {
            Self::Tuple(parts) => parts.iter().flat_map(Self::parts).collect(),
            _ => [self.clone()].into(),
        }
    }

    /// Takes as many keys as a member of its index set has parts.
    pub fn entry(&self, keys: &mut impl Iterator<Item = Self>) -> Option<Self> {
        let Self::List(list) = self else {
            let Self::Number(position) = keys.next()? else { return None };
            return match self {
                // A row of one digit has been taken for that digit.
                Self::Number(_) if position == 1 => Some(self.clone()),
                _ => self.members()?.nth(usize::try_from(position - 1).ok()?),
            };
        };
        let key = match &list.0 {
            Self::Set(set) => shaped_like(set.written.first()?, keys)?,
            _ => keys.next()?,
        };
        list.1.get(list.0.position(&key)?).cloned()
    }
}

fn shaped_like(shape: &Thing, keys: &mut impl Iterator<Item = Thing>) -> Option<Thing> {
    match shape {
        Thing::Tuple(parts) => parts
            .iter()
            .map(|part| shaped_like(part, keys))
            .collect::<Option<_>>()
            .map(Thing::Tuple),
        _ => keys.next(),
    }
}
