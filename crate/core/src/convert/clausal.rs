//! Clauses for a person to read: a formula is multiplied out wherever that stays small, and only a
//! subformula that would make it large gets a helper (after Boy de la Tour).

use alloc::{rc::Rc, vec, vec::Vec};
use core::mem;

use hashbrown::{HashMap, HashSet};

use super::{
    ConvertError, expand,
    subsets::{binomial, subsets},
};
use crate::formula::{Cnf, Dag, Lit, NodeId, Op, Relation, Var};

/// The most clauses that one "or" is multiplied out into, and the most literals in them.
const SMALL: (usize, usize) = (256, 4_096);
/// The most pairs of clauses that one multiplication tries, before needless ones are dropped.
const MOST_PAIRS: usize = 16_384;
/// The most literals in the subsets of one cardinality constraint.
const SMALL_SUBSETS: u128 = 10_000;
/// The literals that multiplying out may go through in all. The rest takes linear time.
const EFFORT: usize = 10_000_000;

pub(crate) struct Clausal {
    /// Each sorted, and none with opposite literals. Helpers come after the user's variables.
    pub clauses: Cnf,
    /// For each clause, the position of the root that it comes from.
    pub owners: Vec<usize>,
    /// The formula, with its large cardinality constraints spelt out.
    pub dag: Dag,
    pub roots: Vec<NodeId>,
    /// The subformula that each helper stands for.
    pub helpers: Vec<NodeId>,
}

/// A subformula that is no negation, and the value that it is to have.
type Signed = (NodeId, bool);

impl Clausal {
    /// That every root holds. No quantifier may stand under one.
    pub fn of(variables: u32, dag: &Dag, roots: &[NodeId]) -> Result<Self, ConvertError> {
        let (dag, roots) = with_small_counts(dag, roots)?;
        let (owners, helpers, lists, named, defined) = Default::default();
        let made = Self { clauses: Cnf::new(variables), owners, dag, roots, helpers };
        let mut maker = Maker { made, owner: 0, effort: EFFORT, lists, named, defined };
        let mut is_demanded = vec![[false; 2]; maker.made.dag.node_count()];
        for owner in 0..maker.made.roots.len() {
            maker.owner = owner;
            let mut demands = vec![vec![maker.signed(maker.made.roots[owner], true)]];
            while let Some(options) = demands.pop() {
                match options[..] {
                    [(node, value)] if !maker.made.dag.operands(node).is_empty() => {
                        if !mem::replace(&mut is_demanded[node.index()][usize::from(value)], true) {
                            demands.extend(maker.shape((node, value)).into_iter().rev());
                        }
                    }
                    _ => maker.demand(&options),
                }
            }
        }
        Ok(maker.made)
    }
}

struct Maker {
    made: Clausal,
    owner: usize,
    effort: usize,
    lists: HashMap<Signed, Rc<Cnf>>,
    named: HashMap<NodeId, Var>,
    defined: HashSet<Signed>,
}

impl Maker {
    fn signed(&self, mut node: NodeId, mut value: bool) -> Signed {
        while self.made.dag.op(node) == Op::Not {
            (node, value) = (self.made.dag.operands(node)[0], !value);
        }
        (node, value)
    }

    /// An operator with this value, as an "and" of "or"s of its operands.
    fn shape(&self, (node, value): Signed) -> Vec<Vec<Signed>> {
        let operands = self.made.dag.operands(node);
        let at = |position: usize, value| self.signed(operands[position], value);
        let all = || (0..operands.len()).map(|position| at(position, value));
        let each_has = |size: usize, value| {
            let options =
                move |subset: Vec<_>| subset.into_iter().map(|own| at(own, value)).collect();
            subsets(operands.len(), size).map(options)
        };
        let at_least = |bound: usize| each_has((operands.len() + 1).saturating_sub(bound), true);
        let below = |bound: usize| each_has(bound, false);
        match (self.made.dag.op(node), value) {
            (Op::And, true) | (Op::Or, false) => all().map(|operand| vec![operand]).collect(),
            (Op::And | Op::Or, _) => vec![all().collect()],
            (Op::Implies, true) => vec![vec![at(0, false), at(1, true)]],
            (Op::Implies, false) => vec![vec![at(0, true)], vec![at(1, false)]],
            (op @ (Op::Xor | Op::Iff), _) => {
                let differ = value == (op == Op::Xor);
                [differ, !differ].map(|first| vec![at(0, first), at(1, first == differ)]).into()
            }
            (Op::Count(relation, bound), _) => match (relation, value, bound as usize) {
                (Relation::AtLeast, true, bound) => at_least(bound).collect(),
                (Relation::AtLeast, false, bound) => below(bound).collect(),
                (Relation::AtMost, true, bound) => below(bound.saturating_add(1)).collect(),
                (Relation::AtMost, false, bound) => at_least(bound.saturating_add(1)).collect(),
                (Relation::Exactly, true, bound) => {
                    at_least(bound).chain(below(bound.saturating_add(1))).collect()
                }
                (Relation::Exactly, false, bound) => subsets(operands.len(), bound)
                    .map(|subset| {
                        (0..operands.len()).map(|own| at(own, !subset.contains(&own))).collect()
                    })
                    .collect(),
            },
            _ => Vec::new(),
        }
    }

    fn demand(&mut self, options: &[Signed]) {
        // Operands first. The flag says that an entry's own have been seen to.
        let mut path = Vec::from_iter(options.iter().rev().map(|&option| (option, false)));
        while let Some((signed @ (node, value), is_ready)) = path.pop() {
            if self.lists.contains_key(&signed) {
                continue;
            }
            let (shape, mut list) = (self.shape(signed), Cnf::default());
            match self.made.dag.op(node) {
                Op::Var(var) => list.add_clause([var.lit(value)]),
                Op::Const(own) if own != value => list.add_clause([]),
                _ if is_ready => {
                    let clauses = shape.iter().flat_map(|options| self.multiply(options));
                    clauses.for_each(|clause| list.add_clause(clause));
                }
                _ => {
                    path.push((signed, true));
                    path.extend(shape.into_iter().flatten().rev().map(|own| (own, false)));
                    continue;
                }
            }
            self.lists.insert(signed, list.into());
        }
        self.multiply(options).into_iter().for_each(|clause| self.add(clause));
    }

    fn add(&mut self, clause: Vec<Lit>) {
        self.made.clauses.add_clause(clause);
        self.made.owners.push(self.owner);
    }

    /// The clauses of an "or" whose operands have theirs.
    fn multiply(&mut self, options: &[Signed]) -> Vec<Vec<Lit>> {
        let mut parts =
            Vec::from_iter(options.iter().map(|own| (*own, Rc::clone(&self.lists[own]))));
        parts.sort_by_key(|(_, list)| (list.clause_count(), list.size()));
        let (mut common, mut product) = (Vec::new(), vec![Vec::new()]);
        for (signed, list) in parts {
            if list.clause_count() == 0 {
                return Vec::new();
            } else if list.clause_count() == 1 && self.affords(list.clause(0).len()) {
                common.extend(list.clause(0));
            } else if let Some(larger) = self.times(&product, &common, &list) {
                product = larger;
            } else {
                common.push(self.name(signed, &list));
            }
        }
        product.iter().filter_map(|clause| Lit::normalised(&[clause, &*common].concat())).collect()
    }

    fn affords(&mut self, literals: usize) -> bool {
        let fits = literals <= 1 || (literals <= SMALL.1 && self.effort > 0);
        self.effort = self.effort.saturating_sub(if fits { literals.saturating_sub(1) } else { 0 });
        fits
    }

    /// Without clauses that always hold, or that a shorter one implies. `None` unless that is small.
    fn times(&mut self, left: &[Vec<Lit>], common: &[Lit], right: &Cnf) -> Option<Vec<Vec<Lit>>> {
        let pairs = left.len().saturating_mul(right.clause_count());
        if pairs > MOST_PAIRS || right.size() + common.len() > SMALL.1 || self.effort == 0 {
            return None;
        }
        let joined = left.iter().flat_map(|own| {
            right.clauses().filter_map(move |other| Lit::normalised(&[own, common, other].concat()))
        });
        let mut joined = Vec::from_iter(joined);
        joined.sort_by_key(Vec::len);
        let (mut kept, mut literals) = (Vec::<Vec<Lit>>::new(), 0);
        self.effort = self.effort.saturating_sub(pairs);
        for clause in joined {
            self.effort = self.effort.saturating_sub(clause.len() + kept.len() / 8);
            if !kept.iter().any(|own| own.iter().all(|lit| clause.binary_search(lit).is_ok())) {
                literals += clause.len();
                kept.push(clause);
            }
            if kept.len() > SMALL.0 || literals > SMALL.1 {
                return None;
            }
        }
        Some(kept)
    }

    /// A literal that implies the subformula's value.
    fn name(&mut self, signed @ (node, value): Signed, list: &Cnf) -> Lit {
        let var = *self.named.entry(node).or_insert_with(|| {
            self.made.helpers.push(node);
            self.made.clauses.add_variable()
        });
        if self.defined.insert(signed) {
            let guarded = |clause: &[Lit]| Lit::normalised(&[clause, &[var.lit(!value)]].concat());
            list.clauses().filter_map(guarded).for_each(|clause| self.add(clause));
        }
        var.lit(value)
    }
}

fn with_small_counts(source: &Dag, roots: &[NodeId]) -> Result<(Dag, Vec<NodeId>), ConvertError> {
    let (mut dag, mut images) = (Dag::default(), Vec::<NodeId>::new());
    let (needed, mut steps, mut effort) =
        (source.reachable(roots.iter().copied()), 0, EFFORT as u128);
    for node in source.nodes() {
        let operands = Vec::from_iter(source.operands(node).iter().map(|own| images[own.index()]));
        images.push(match source.op(node) {
            op @ Op::Count(relation, bound) if needed[node.index()] => {
                // Near enough for either value of any relation.
                let (count, bound_within) = (operands.len(), (bound as usize).min(operands.len()));
                let literals = binomial(count, bound_within).saturating_mul(count as u128);
                let is_clause = relation == Relation::AtLeast && bound == 1;
                if is_clause {
                    dag.any(&operands)
                } else if literals <= SMALL_SUBSETS.min(effort) {
                    effort -= literals;
                    dag.add(op, &operands)
                } else {
                    expand::spell_out(&mut dag, (relation, bound), &operands, &mut steps)?
                }
            }
            op => dag.add(op, &operands),
        });
    }
    Ok((dag, roots.iter().map(|root| images[root.index()]).collect()))
}
