//! What an expression stands for while a model is grounded.

use alloc::{format, rc::Rc, string::String, vec::Vec};

use hashbrown::HashTable;

use super::super::{flaw::Snag, terms::Term};
use crate::formula::limits::{Grouped, MAX_GROUND_NODES};

/// Sets, tuples and lists may lie this deep within each other.
const MAX_DEPTH: u8 = 16;
/// The most members of one set or list.
pub(super) const MAX_MEMBERS: usize = 5_000_000;

#[derive(Clone)]
pub(super) enum Datum {
    Number(i128),
    Truth(bool),
    Symbol(usize),
    Text(Rc<[char]>),
    /// Its first member, and how many it has.
    Range(i64, u64),
    Tuple(Rc<Group>),
    Set(Rc<Group>),
    List(Rc<Group>),
    /// What depends on unknowns.
    Open(Term),
}

pub(super) struct Group {
    pub items: Vec<Datum>,
    pub is_open: bool,
    /// How many values it holds, at any depth.
    pub weight: u64,
    /// For a list: its index set, if that does not count from 1. For an unknown tuple: the position
    /// of its value in its domain, and that domain.
    pub extra: Vec<Datum>,
    /// For a set.
    positions: HashTable<u32>,
    fingerprint: u64,
    depth: u8,
}

impl Group {
    pub fn new(items: Vec<Datum>, extra: Vec<Datum>) -> Result<Self, Snag> {
        let groups = || items.iter().filter_map(Datum::group);
        let depth = 1 + groups().map(|group| group.depth).max().unwrap_or(0);
        let weight = items.len() as u64 + groups().map(|group| group.weight).sum::<u64>();
        if depth > MAX_DEPTH {
            return Err(Snag::limit(format!(
                "this goes past the limit of {MAX_DEPTH} indices or levels of data"
            )));
        } else if weight > MAX_GROUND_NODES {
            return Err(Snag::too_many_nodes());
        }
        let is_open = items.iter().any(Datum::is_open);
        let fingerprint = items.iter().fold(1, |before, item| mixed(before ^ item.fingerprint()));
        Ok(Self { items, is_open, weight, extra, positions: HashTable::new(), fingerprint, depth })
    }
}

pub(super) fn too_many_members() -> Snag {
    Snag::limit(format!(
        "this goes past the limit of {} members in a set or a list",
        Grouped(MAX_MEMBERS as u64)
    ))
}

fn mixed(bits: u64) -> u64 {
    let product = (bits ^ 0x2545_f491_4f6c_dd1d).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}

impl Datum {
    pub fn tuple(parts: Vec<Self>) -> Result<Self, Snag> {
        let parts = parts.into_iter().map(Self::comparable).collect::<Result<_, _>>()?;
        Ok(Self::Tuple(Group::new(parts, Vec::new())?.into()))
    }

    pub fn list(items: Vec<Self>, index: Option<Self>) -> Result<Self, Snag> {
        Ok(Self::List(Group::new(items, index.into_iter().collect())?.into()))
    }

    /// Without repeats.
    pub fn set(members: Vec<Self>) -> Result<Self, Snag> {
        if members.iter().any(Self::is_open) {
            return Err(Snag::new(
                "\"{it}\" has an unknown in it{with}, but a set is data; write a list, as in [a, b]",
            ));
        }
        let (mut items, mut positions) = (Vec::<Self>::new(), HashTable::<u32>::new());
        for member in members {
            let member = member.comparable()?;
            if positions
                .find(member.fingerprint(), |&at| items[at as usize].is_same(&member))
                .is_none()
            {
                positions.insert_unique(member.fingerprint(), items.len() as u32, |&at| {
                    items[at as usize].fingerprint()
                });
                items.push(member);
            }
        }
        let fingerprint =
            items.iter().fold(0, |sum: u64, item| sum.wrapping_add(item.fingerprint()));
        Ok(Self::Set(Group { positions, fingerprint, ..Group::new(items, Vec::new())? }.into()))
    }

    /// A range as a listed set, which `is_same` can take.
    pub fn comparable(self) -> Result<Self, Snag> {
        if matches!(self, Self::Range(..)) { Self::set(self.members()?) } else { Ok(self) }
    }

    /// A digit is its number.
    pub fn plain(self) -> Self {
        match &self {
            Self::Text(text) if text.len() == 1 => {
                text[0].to_digit(10).map_or(self, |digit| Self::Number(digit.into()))
            }
            _ => self,
        }
    }

    pub fn group(&self) -> Option<&Group> {
        match self {
            Self::Tuple(group) | Self::Set(group) | Self::List(group) => Some(group),
            _ => None,
        }
    }

    pub fn is_open(&self) -> bool {
        matches!(self, Self::Open(_)) || self.group().is_some_and(|group| group.is_open)
    }

    pub fn is_collection(&self) -> bool {
        matches!(self, Self::Range(..) | Self::Set(_) | Self::List(_))
    }

    pub fn number(&self) -> Option<i128> {
        match *self {
            Self::Number(number) => Some(number),
            Self::Truth(truth) => Some(truth.into()),
            _ => None,
        }
    }

    /// How many members it has, if it has members.
    pub fn size(&self) -> Option<u64> {
        match self {
            Self::Range(_, size) => Some(*size),
            Self::Text(text) => Some(text.len() as u64),
            _ => self.group().map(|group| group.items.len() as u64),
        }
    }

    /// As it is stored, so that a row of one digit is still a row.
    pub fn stored(&self, position: u64) -> Self {
        match self {
            Self::Range(first, _) => Self::Number(i128::from(*first) + i128::from(position)),
            Self::Text(text) => Self::Text([text[position as usize]].into()),
            _ => self.group().expect("it has members").items[position as usize].clone(),
        }
    }

    pub fn member(&self, position: u64) -> Self {
        self.stored(position).plain()
    }

    pub fn members(&self) -> Result<Vec<Self>, Snag> {
        let size =
            self.size().filter(|&size| size <= MAX_MEMBERS as u64).ok_or_else(too_many_members)?;
        Ok((0..size).map(|position| self.member(position)).collect())
    }

    /// Where `member`, which is data, stands in a range or a set.
    pub fn position(&self, member: &Self) -> Option<u64> {
        match self {
            Self::Range(first, size) => {
                u64::try_from(member.number()? - i128::from(*first)).ok().filter(|at| at < size)
            }
            Self::Set(set) => {
                let found = set
                    .positions
                    .find(member.fingerprint(), |&at| set.items[at as usize].is_same(member));
                found.map(|&at| at.into())
            }
            _ => None,
        }
    }

    pub fn fingerprint(&self) -> u64 {
        match self {
            Self::Symbol(symbol) => mixed(!(*symbol as u64)),
            Self::Text(text) => {
                text.iter().fold(7, |before, &letter| mixed(before ^ u64::from(letter)))
            }
            Self::Tuple(group) | Self::Set(group) | Self::List(group) => mixed(group.fingerprint),
            _ => self
                .number()
                .map_or(0, |number| mixed(mixed((number >> 64) as u64) ^ number as u64)),
        }
    }

    /// For data. Sets are the same in any order.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Symbol(a), Self::Symbol(b)) => a == b,
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Range(..), Self::Range(..)) => {
                self.size() == other.size() && self.member(0).is_same(&other.member(0))
            }
            (Self::Set(a), Self::Set(b)) => {
                a.items.len() == b.items.len()
                    && a.items.iter().all(|item| other.position(item).is_some())
            }
            (Self::Tuple(a), Self::Tuple(b)) | (Self::List(a), Self::List(b)) => {
                a.items.len() == b.items.len()
                    && a.items.iter().zip(&b.items).all(|(a, b)| a.is_same(b))
            }
            _ => self.number().is_some() && self.number() == other.number(),
        }
    }

    /// For a message, where a long one is cut short.
    pub fn label(&self, symbols: &[String]) -> String {
        const MOST_SHOWN: usize = 6;
        let listed = |group: &Group, [open, close]: [char; 2]| {
            let shown =
                if group.weight > 4 * MOST_SHOWN as u64 { MOST_SHOWN / 2 } else { MOST_SHOWN };
            let mut parts: Vec<_> =
                group.items.iter().take(shown).map(|item| item.label(symbols)).collect();
            parts.extend((group.items.len() > shown).then(|| "…".into()));
            format!("{open}{}{close}", parts.join(", "))
        };
        match self {
            Self::Number(number) => format!("{number}"),
            Self::Truth(truth) => format!("{truth}"),
            Self::Symbol(symbol) => symbols[*symbol].clone(),
            Self::Text(text) => format!("\"{}\"", String::from_iter(text.iter().take(40))),
            Self::Range(first, size) => {
                format!("{first}..{}", i128::from(*first) + i128::from(*size) - 1)
            }
            Self::Tuple(group) => listed(group, ['(', ')']),
            Self::Set(group) if group.depth <= 3 => listed(group, ['{', '}']),
            Self::List(group) if group.depth <= 3 => listed(group, ['[', ']']),
            _ => "…".into(),
        }
    }

    /// The parts of a tuple, at any depth; anything else is its own one part.
    pub fn flatten_into(&self, parts: &mut Vec<Self>) {
        match self {
            Self::Tuple(tuple) => tuple.items.iter().for_each(|part| part.flatten_into(parts)),
            _ => parts.push(self.clone()),
        }
    }

    pub fn flattened(&self) -> Vec<Self> {
        let mut parts = Vec::new();
        self.flatten_into(&mut parts);
        parts
    }
}
