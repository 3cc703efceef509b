//! The top of a decomposition, for other programs to solve.

use alloc::{collections::VecDeque, vec, vec::Vec};

use super::{Split, reduce::Reducer, split::divide};
use crate::formula::{Cnf, Lit, Var};

/// Divides breadth-first until there are `wanted` cubes or nothing is left to divide.
///
/// No two cubes overlap, and each model is in one. Cubes that unit propagation refutes are left out;
/// if that is all of them, the empty cube stands for the formula. With a `projection`, only its
/// variables are used, so that projected counts add up too.
pub fn cubes(cnf: &Cnf, split: Split, wanted: usize, projection: Option<&[Var]>) -> Vec<Vec<Lit>> {
    let reducer = Reducer::new(cnf);
    let may_split = |var| projection.is_none_or(|shown| shown.binary_search(&var).is_ok());
    let mut open: VecDeque<Vec<Lit>> = [Vec::new()].into();
    let mut whole = Vec::new();
    // Where most cases are refuted at once, the cubes might never become enough.
    for _ in 0..wanted.saturating_mul(8) {
        if open.len() + whole.len() >= wanted {
            break;
        }
        let Some(cube) = open.pop_front() else { break };
        let Some(reduced) = reducer.reduce(&cube) else { continue };
        match divide(&reduced, split, may_split) {
            Some(cases) => {
                let children = cases.cubes.iter().map(|case| [&cube[..], case].concat());
                open.extend(children.filter(|child| reducer.reduce(child).is_some()));
            }
            None => whole.push(cube),
        }
    }
    whole.extend(open);
    if whole.is_empty() { vec![Vec::new()] } else { whole }
}
