//! A number as a weighted sum of atoms, so that adding and scaling cost no gates.

use alloc::{rc::Rc, vec, vec::Vec};

use hashbrown::HashMap;

use super::gates::Gates;
use crate::formula::{NodeId, Op};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Atom {
    /// 1 if the node holds, else 0. It is no negation.
    Flag(NodeId),
    /// The position of a `Choice`.
    Choice(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Part {
    pub atom: Atom,
    /// Not 0.
    pub factor: i128,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Number {
    pub constant: i128,
    /// In the order of their atoms, each once.
    pub parts: Vec<Part>,
    /// These hold whenever the unknowns have proper values.
    pub low: i128,
    pub high: i128,
    /// Whether some of its flags are the bits of a number.
    pub is_binary: bool,
}

impl Number {
    pub fn constant(constant: i128) -> Self {
        Self { constant, parts: Vec::new(), low: constant, high: constant, is_binary: false }
    }

    pub fn scaled(&self, factor: i128) -> Self {
        let parts = self
            .parts
            .iter()
            .filter(|_| factor != 0)
            .map(|part| Part { factor: part.factor * factor, ..*part });
        let (a, b) = (self.low * factor, self.high * factor);
        Self {
            constant: self.constant * factor,
            parts: parts.collect(),
            low: a.min(b),
            high: a.max(b),
            ..*self
        }
    }

    pub fn shifted(&self, offset: i128) -> Self {
        Self {
            constant: self.constant + offset,
            low: self.low + offset,
            high: self.high + offset,
            ..self.clone()
        }
    }

    /// With more that is known of it.
    pub fn within(self, (low, high): (i128, i128)) -> Self {
        let low = low.clamp(self.low, self.high);
        let high = high.clamp(low, self.high);
        if low == high { Self::constant(low) } else { Self { low, high, ..self } }
    }
}

/// Ascending values, each with the node that says that it is the one. Exactly one of those holds.
pub(super) type Cases = Rc<[(i128, NodeId)]>;

struct Choice {
    cases: Cases,
    /// For each value, that it or a higher one is taken. Made when it is first needed.
    ladder: Vec<NodeId>,
}

/// Builds the formulas for arithmetic.
pub(super) struct Numbers {
    pub gates: Gates,
    /// Nodes that hold whenever the unknowns have proper values. The domains are among them; the others
    /// only help a solver to propagate.
    pub lemmas: Vec<NodeId>,
    choices: Vec<Choice>,
    pub known_cases: HashMap<Number, Option<Cases>>,
    pub known_bits: HashMap<Number, Rc<[NodeId]>>,
}

impl Numbers {
    pub fn new() -> Self {
        Self {
            gates: Gates::new(),
            lemmas: Vec::new(),
            choices: Vec::new(),
            known_cases: HashMap::new(),
            known_bits: HashMap::new(),
        }
    }

    /// `constant`, and the weight of each node that holds.
    pub fn of_flags(
        &self,
        mut constant: i128,
        flags: impl IntoIterator<Item = (NodeId, i128)>,
    ) -> Number {
        let (dag, mut parts) = (&self.gates.dag, Vec::new());
        for (node, factor) in flags {
            match dag.op(node) {
                Op::Const(holds) => constant += if holds { factor } else { 0 },
                Op::Not => {
                    constant += factor;
                    parts.push(Part { atom: Atom::Flag(dag.operands(node)[0]), factor: -factor });
                }
                _ => parts.push(Part { atom: Atom::Flag(node), factor }),
            }
        }
        self.merged(constant, parts)
    }

    /// Exactly one of the nodes holds. Values may repeat, in any order.
    pub fn cases_of(&mut self, mut cases: Vec<(i128, NodeId)>) -> Cases {
        cases.retain(|&(_, node)| self.gates.value(node) != Some(false));
        cases.sort_by_key(|&(value, _)| value);
        let either = |same: &[(i128, NodeId)]| match same {
            [only] => *only,
            _ => (same[0].0, self.gates.any(&Vec::from_iter(same.iter().map(|&(_, node)| node)))),
        };
        cases.chunk_by(|a, b| a.0 == b.0).map(either).collect()
    }

    pub fn of_cases(&mut self, cases: Vec<(i128, NodeId)>) -> Number {
        let cases = self.cases_of(cases);
        self.with_ladder(cases, Vec::new())
    }

    pub fn with_ladder(&mut self, cases: Cases, ladder: Vec<NodeId>) -> Number {
        if cases.len() < 2 {
            return Number::constant(cases.first().map_or(0, |&(value, _)| value));
        }
        self.choices.push(Choice { cases, ladder });
        self.merged(0, vec![Part { atom: Atom::Choice(self.choices.len() as u32 - 1), factor: 1 }])
    }

    pub fn sum<'a>(&self, terms: impl IntoIterator<Item = &'a Number>) -> Number {
        let (mut whole, mut parts) = (Number::constant(0), Vec::new());
        for term in terms {
            parts.extend_from_slice(&term.parts);
            (whole.constant, whole.low, whole.high) =
                (whole.constant + term.constant, whole.low + term.low, whole.high + term.high);
            whole.is_binary |= term.is_binary;
        }
        Number { is_binary: whole.is_binary, ..self.merged(whole.constant, parts) }
            .within((whole.low, whole.high))
    }

    pub fn difference(&self, left: &Number, right: &Number) -> Number {
        self.sum([left, &right.scaled(-1)])
    }

    fn merged(&self, constant: i128, mut parts: Vec<Part>) -> Number {
        parts.sort_by_key(|part| part.atom);
        parts.dedup_by(|next, kept| {
            next.atom == kept.atom && {
                kept.factor += next.factor;
                true
            }
        });
        parts.retain(|part| part.factor != 0);
        let low = constant + parts.iter().map(|&part| self.least(part)).sum::<i128>();
        let high = low + parts.iter().map(|&part| self.span(part)).sum::<i128>();
        Number { constant, parts, low, high, is_binary: false }
    }

    /// The least that its parts allow, which may be below what is known of it.
    pub fn floor(&self, number: &Number) -> i128 {
        number.constant + number.parts.iter().map(|&part| self.least(part)).sum::<i128>()
    }

    // A part has levels, numbered from its least value up.

    pub fn levels(&self, part: Part) -> usize {
        match part.atom {
            Atom::Flag(_) => 2,
            Atom::Choice(choice) => self.choices[choice as usize].cases.len(),
        }
    }

    /// The position among the atom's own values.
    fn rung(&self, part: Part, level: usize) -> usize {
        if part.factor > 0 { level } else { self.levels(part) - 1 - level }
    }

    pub fn value(&self, part: Part, level: usize) -> i128 {
        let rung = self.rung(part, level);
        part.factor
            * match part.atom {
                Atom::Flag(_) => rung as i128,
                Atom::Choice(choice) => self.choices[choice as usize].cases[rung].0,
            }
    }

    pub fn least(&self, part: Part) -> i128 {
        self.value(part, 0)
    }

    /// How far above its least value the level is.
    pub fn height(&self, part: Part, level: usize) -> i128 {
        self.value(part, level) - self.least(part)
    }

    pub fn span(&self, part: Part) -> i128 {
        self.height(part, self.levels(part) - 1)
    }

    /// The first level that is higher than `height`, or the number of levels.
    pub fn level_above(&self, part: Part, height: i128) -> usize {
        let (mut low, mut high) = (0, self.levels(part));
        while low < high {
            let middle = low.midpoint(high);
            if self.height(part, middle) > height { high = middle } else { low = middle + 1 }
        }
        low
    }

    pub fn is_at(&mut self, part: Part, level: usize) -> NodeId {
        let rung = self.rung(part, level);
        match part.atom {
            Atom::Flag(node) => self.gates.being(node, rung == 1),
            Atom::Choice(choice) => self.choices[choice as usize].cases[rung].1,
        }
    }

    /// That the part is at this level or a higher one.
    pub fn reaches(&mut self, part: Part, level: usize) -> NodeId {
        match part.atom {
            _ if level == 0 => self.gates.constant(true),
            Atom::Choice(choice) if self.levels(part) > 2 => {
                let rung = self.rung(part, level) + usize::from(part.factor < 0);
                let is_high = self.ladder(choice as usize)[rung];
                self.gates.being(is_high, part.factor > 0)
            }
            _ => self.is_at(part, level),
        }
    }

    fn ladder(&mut self, choice: usize) -> &[NodeId] {
        let Choice { cases, ladder } = &mut self.choices[choice];
        if ladder.is_empty() {
            let mut above = self.gates.constant(false);
            for &(_, node) in cases.iter().rev() {
                // Without this, a lower bound would not rule out the values below it.
                self.lemmas.push(self.gates.not_both(node, above));
                above = self.gates.any(&[node, above]);
                ladder.push(above);
            }
            self.lemmas.push(above);
            ladder.reverse();
        }
        ladder
    }
}
