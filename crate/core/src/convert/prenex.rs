//! Moves every quantifier to the front, without copying what it covers.
//!
//! A quantifier under one polarity simply moves out, and turns into its opposite if that polarity
//! is negative. One under both, as in `a <-> ∃x φ`, gives way to a claim `g` that the existential
//! player must make good: `∃g ∃x′ ∀x″ ∃x. (x = if g then x′ else x″) & (g <-> φ)`. Whoever stands
//! to refute the claim chooses `x`, so a false claim loses.

use alloc::{vec, vec::Vec};

use super::{
    ConvertError,
    polarity::{self, Polarities},
    rectify::{binders, rectify},
    tseitin, tseitin_negated,
};
use crate::formula::{Body, Cnf, Dag, Names, NodeId, Op, Problem, Quantifier, Var};

/// A closed formula with all its quantifiers in front.
pub(crate) struct Prenex {
    pub prefix: Vec<(Quantifier, Var)>,
    /// How much of the prefix is the user's own: the free variables and the quantifiers at the top.
    pub given: usize,
    /// Has no quantifiers. The user's variables keep their indices.
    pub matrix: Problem,
}

impl Prenex {
    /// Of the hard constraints.
    pub fn of(problem: &Problem) -> Result<Self, ConvertError> {
        let Body::Formula(formula) = &problem.body else {
            let matrix = Problem { prefix: Vec::new(), ..problem.clone() };
            let hard = tseitin(&matrix)?;
            let prefix = problem.prefix_closing(hard.clauses().flatten().map(|lit| lit.var()));
            return Ok(Self { given: prefix.len(), prefix, matrix });
        };
        let (mut source, mut names) = (formula.dag.clone(), problem.names.clone());
        let root = source.all(&formula.hard_roots().collect::<Vec<_>>());
        let (source, root) = rectify(&source, root, &mut names)?;
        let is_users = |var: &Var| var.to_dimacs() <= problem.names.count();
        let mut prefix = problem.prefix_closing(source.variables_under(root).filter(is_users));
        let given = prefix.len();

        let starts_universal = prefix.last().is_some_and(|last| last.0 == Quantifier::Forall);
        let mut puller = Puller { names, serial: 1, ..Puller::default() };
        let root = puller.pull(&source, root, u32::from(starts_universal));
        puller.placed.sort_by_key(|&(block, _)| block);
        prefix.extend(puller.placed.iter().map(|&(block, var)| (quantifier_of(block), var)));
        Ok(Self { prefix, given, matrix: Problem::of_root(puller.names, puller.dag, root) })
    }

    /// The formula, or its negation if `value` is false, as a prefix and clauses.
    pub fn clauses(&self, value: bool) -> Result<(Vec<(Quantifier, Var)>, Cnf), ConvertError> {
        let cnf = if value { tseitin(&self.matrix) } else { tseitin_negated(&self.matrix) }?;
        let own = self.prefix.iter().map(|&(kind, var)| (if value { kind } else { !kind }, var));
        let helpers = (self.matrix.names.count()..cnf.variable_count()).map(Var::from_index);
        Ok((own.chain(helpers.map(|var| (Quantifier::Exists, var))).collect(), cnf))
    }
}

/// Even blocks are existential.
fn quantifier_of(block: u32) -> Quantifier {
    if block.is_multiple_of(2) { Quantifier::Exists } else { Quantifier::Forall }
}

fn first_block_of(quantifier: Quantifier, from: u32) -> u32 {
    from + u32::from(quantifier_of(from) != quantifier)
}

/// Where a node stands.
#[derive(Clone, Copy, Default)]
struct Place {
    polarities: Polarities,
    /// The first block in which its quantifiers may go.
    block: u32,
}

#[derive(Default)]
struct Puller {
    names: Names,
    serial: u32,
    dag: Dag,
    placed: Vec<(u32, Var)>,
    conjuncts: Vec<NodeId>,
}

impl Puller {
    fn pull(&mut self, source: &Dag, root: NodeId, first_block: u32) -> NodeId {
        let places = places(source, root, first_block);
        let mut images: Vec<NodeId> = source.nodes().collect();
        for node in source.nodes() {
            let Place { polarities, block } = places[node.index()];
            if polarities == [false; 2] {
                continue;
            }
            images[node.index()] = if let Op::Quantify(quantifier, _) = source.op(node) {
                let bound = binders(source, node).map(|(_, var)| var);
                let body = images[operands_of(source, node)[0].index()];
                if polarities == [true; 2] {
                    self.claim(quantifier, bound, body, first_block_of(Quantifier::Exists, block))
                } else {
                    let block = inner_block(quantifier, places[node.index()]);
                    self.placed.extend(bound.map(|var| (block, var)));
                    body
                }
            } else {
                let operands = source.operands(node).iter().map(|operand| images[operand.index()]);
                self.dag.add(source.op(node), &operands.collect::<Vec<_>>())
            };
        }
        self.conjuncts.push(images[root.index()]);
        self.dag.all(&self.conjuncts)
    }

    fn claim(
        &mut self,
        quantifier: Quantifier,
        bound: impl Iterator<Item = Var>,
        body: NodeId,
        block: u32,
    ) -> NodeId {
        let claim = self.fresh(block);
        let has_witness = self.dag.being(claim, quantifier == Quantifier::Exists);
        for var in bound {
            let (own_choice, other_choice) = (self.fresh(block), self.fresh(block + 1));
            let chosen = self.dag.choice(has_witness, own_choice, other_choice);
            let variable = self.dag.literal(var.lit(true));
            self.conjuncts.push(self.dag.add(Op::Iff, &[variable, chosen]));
            self.placed.push((block + 2, var));
        }
        self.conjuncts.push(self.dag.add(Op::Iff, &[claim, body]));
        claim
    }

    fn fresh(&mut self, block: u32) -> NodeId {
        let var = self.names.add_fresh("q", &mut self.serial);
        self.placed.push((block, var));
        self.dag.literal(var.lit(true))
    }
}

/// A run of equal quantifiers counts as one node.
fn operands_of(dag: &Dag, node: NodeId) -> &[NodeId] {
    dag.operands(binders(dag, node).last().map_or(node, |(last, _)| last))
}

/// The block of the variables that a quantifier binds.
fn inner_block(quantifier: Quantifier, Place { polarities, block }: Place) -> u32 {
    match polarities {
        [true, true] => first_block_of(Quantifier::Exists, block) + 2,
        [true, _] => first_block_of(!quantifier, block),
        _ => first_block_of(quantifier, block),
    }
}

fn places(dag: &Dag, root: NodeId, block: u32) -> Vec<Place> {
    let mut places = vec![Place::default(); dag.node_count()];
    places[root.index()] = Place { polarities: [false, true], block };
    for node in dag.nodes().rev() {
        let (place, op) = (places[node.index()], dag.op(node));
        if place.polarities == [false; 2] {
            continue;
        }
        let block =
            if let Op::Quantify(kind, _) = op { inner_block(kind, place) } else { place.block };
        for (position, operand) in operands_of(dag, node).iter().enumerate() {
            let below = &mut places[operand.index()];
            polarity::join(&mut below.polarities, polarity::passed(op, position, place.polarities));
            below.block = below.block.max(block);
        }
    }
    places
}
