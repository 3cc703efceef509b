//! The counts of components. Keys are compared whole, so no collision can give a wrong count.
//!
//! There are two generations. When the young one is full the old one is dropped, and an entry that
//! is found in the old one is made young again.

use alloc::vec::Vec;
use core::{hash::BuildHasher, mem};

use hashbrown::{DefaultHashBuilder, HashTable};
use num_bigint::BigInt;

use crate::formula::widen;

pub(super) struct Cache {
    young: Generation,
    old: Generation,
    generation_bytes: usize,
    hasher: DefaultHashBuilder,
    pub hits: u64,
}

/// Where a key and its count lie.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    start: u32,
    key_end: u32,
    end: u32,
}

#[derive(Default)]
struct Generation {
    entries: HashTable<Entry>,
    bytes: Vec<u8>,
}

impl Generation {
    fn find(&self, key: &[u8], hash: u32) -> Option<BigInt> {
        let between = |start: u32, end: u32| &self.bytes[start as usize..end as usize];
        let is_it =
            |entry: &Entry| entry.hash == hash && between(entry.start, entry.key_end) == key;
        let entry = self.entries.find(widen(hash), is_it)?;
        Some(BigInt::from_signed_bytes_le(between(entry.key_end, entry.end)))
    }

    /// With the room that the table and the vector take when they have just doubled.
    fn size(&self) -> usize {
        2 * (self.bytes.len() + self.entries.len() * size_of::<Entry>())
    }
}

impl Cache {
    pub fn new(bytes: usize) -> Self {
        let (young, old) = Default::default();
        Self {
            young,
            old,
            generation_bytes: bytes / 2,
            hasher: DefaultHashBuilder::default(),
            hits: 0,
        }
    }

    pub fn find(&mut self, key: &[u8]) -> Option<BigInt> {
        let hash = self.hasher.hash_one(key) as u32;
        let count = self
            .young
            .find(key, hash)
            .or_else(|| self.old.find(key, hash).inspect(|count| self.insert(key, count)));
        self.hits += u64::from(count.is_some());
        count
    }

    pub fn insert(&mut self, key: &[u8], count: &BigInt) {
        if self.young.size() > self.generation_bytes {
            mem::swap(&mut self.young, &mut self.old);
            self.young.entries.clear();
            self.young.bytes.clear();
        }
        let Generation { entries, bytes } = &mut self.young;
        let (hash, start) = (self.hasher.hash_one(key) as u32, bytes.len() as u32);
        bytes.extend_from_slice(key);
        let key_end = bytes.len() as u32;
        bytes.extend(count.to_signed_bytes_le());
        let entry = Entry { hash, start, key_end, end: bytes.len() as u32 };
        entries.insert_unique(widen(hash), entry, |entry| widen(entry.hash));
    }
}
