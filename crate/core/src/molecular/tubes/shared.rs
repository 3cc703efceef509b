//! A tube of partial assignments as portions of [tries](super::trie), which tubes share.
//!
//! Extracting and appending only note what becomes of one variable in a portion, and its size follows from
//! the trie's tallies. Mixing joins the lists of portions, and so purifying does all the work.

use alloc::{collections::BTreeMap, rc::Rc, vec, vec::Vec};

use super::{
    PackedTube, Question, Reader, Tube,
    packed::Strand,
    packed_reader,
    trie::{Builder, Moves, STATES, Trie, state_of},
};
use crate::formula::{Lit, Task, Var};

const UNMOVED: Moves = [1, 2, 4];

/// No strand is in one twice.
#[derive(Clone)]
struct Portion {
    trie: Rc<Trie>,
    var: Var,
    moves: Moves,
}

impl Portion {
    fn whole(trie: Trie) -> Self {
        Self { trie: trie.into(), var: Var::from_index(0), moves: UNMOVED }
    }

    fn size(&self) -> u64 {
        self.trie
            .tally(self.var)
            .into_iter()
            .zip(self.moves)
            .map(|(count, to)| count * u64::from(to != 0))
            .sum()
    }

    /// Changes what each state of `var` has become.
    fn changed(&self, var: Var, change: impl Fn(u8) -> u8) -> Option<Self> {
        let start = if self.var == var || self.moves == UNMOVED {
            self.clone()
        } else {
            united(core::slice::from_ref(self))
        };
        Some(Self { var, moves: start.moves.map(change), ..start })
            .filter(|portion| portion.size() > 0)
    }
}

fn united(portions: &[Portion]) -> Portion {
    let mut builder =
        Builder::with_room(portions.first().map_or(0, |first| first.trie.node_count()));
    let mut union = 0;
    for of_trie in portions.chunk_by(|a, b| Rc::ptr_eq(&a.trie, &b.trie)) {
        let mut changes = BTreeMap::<Var, Moves>::new();
        for own in of_trie {
            let moves = changes.entry(own.var).or_default();
            *moves = core::array::from_fn::<_, STATES, _>(|from| moves[from] | own.moves[from]);
        }
        let root = builder.import(&of_trie[0].trie);
        let changed = builder.changed(root, &Vec::from_iter(changes.into_iter().rev()));
        union = builder.union(union, changed);
    }
    Portion::whole(builder.finish(union))
}

/// It takes as many strands as a [`PackedTube`] of as many words, which is what its answer is read from.
#[derive(Clone, Default)]
pub struct SharedTube<const WORDS: usize> {
    portions: Vec<Portion>,
}

impl<const WORDS: usize> SharedTube<WORDS> {
    fn changed(&self, var: Var, change: impl Fn(u8) -> u8) -> Self {
        Self {
            portions: self
                .portions
                .iter()
                .filter_map(|portion| portion.changed(var, &change))
                .collect(),
        }
    }

    fn tries(&self) -> impl Iterator<Item = Rc<Trie>> {
        let settled = |own: &Portion| {
            if own.moves == UNMOVED { own.clone() } else { united(core::slice::from_ref(own)) }
        };
        self.portions.iter().map(move |portion| settled(portion).trie)
    }
}

impl<const WORDS: usize> Tube for SharedTube<WORDS> {
    const MAX_STRANDS: u64 = PackedTube::<WORDS>::MAX_STRANDS;

    fn start() -> Self {
        Self { portions: vec![Portion::whole(Trie::start())] }
    }

    fn append(&mut self, lit: Lit) {
        *self = self.changed(lit.var(), |state| (state & 1) << state_of(lit));
    }

    fn copy_with(&self, lit: Lit) -> Self {
        self.changed(lit.var(), |state| state & 1 << state_of(lit))
    }

    fn take_with(&mut self, lit: Lit) -> Self {
        let taken = self.copy_with(lit);
        *self = self.changed(lit.var(), |state| state & !(1 << state_of(lit)));
        taken
    }

    fn pour_in(&mut self, other: Self) {
        self.portions.extend(other.portions);
    }

    fn purify(&mut self) {
        if !self.portions.is_empty() {
            self.portions = vec![united(&self.portions)];
        }
    }

    fn size(&self) -> u64 {
        self.portions.iter().map(Portion::size).sum()
    }

    fn size_bound(&self) -> u64 {
        self.size()
    }

    fn ticks(&self) -> u64 {
        self.portions.first().map_or(0, |first| first.trie.node_count() as u64)
    }

    fn literal_count(&self) -> u64 {
        self.tries().map(|trie| trie.literal_count()).sum()
    }

    fn sample(&self, most: usize) -> Vec<Vec<Lit>> {
        let of_trie = |trie: Rc<Trie>| {
            Vec::from_iter(trie.strands(Vec::new(), |strand, lit| strand.insert(0, lit)).take(most))
        };
        self.tries().flat_map(of_trie).take(most).collect()
    }

    fn reader(&self, question: Question) -> Reader {
        let wanted = if matches!(question.task, Task::Sat | Task::Valid) { 1 } else { usize::MAX };
        let mut strands = Vec::new();
        self.tries().for_each(|trie| {
            strands.extend(trie.strands(Strand::<WORDS>::START, Strand::insert).take(wanted))
        });
        packed_reader::start(strands, question)
    }
}
