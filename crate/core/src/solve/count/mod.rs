//! Exact model counting. After each decision the clauses that are left fall into components, whose
//! counts multiply and are cached (Bayardo and Pehoushek; Sang and others; Thurley).
//!
//! As in Lagniez and Marquis's D4, the search only enters a branch once the solver has a model of
//! it. That makes learnt clauses safe to use beside the cache. It also gives projected counting: a
//! component with no shown variable counts 1.

mod cache;
mod components;
mod decomposition;
mod graph;
mod product;
mod wide;

use alloc::{vec, vec::Vec};

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use self::{
    cache::Cache,
    components::{Component, Splitter},
    product::Product,
    wide::{Counted, without_wide_clauses},
};
use super::{
    cdcl::Solver,
    simplify::{Role, Simplified, simplify},
};
use crate::{
    formula::{Cnf, Lit, Var},
    work::{Claim, Pace, Query, Refusal, Search},
};

pub(crate) fn start(query: &Query) -> Result<Search, Refusal> {
    let (cnf, seed) = (query.clauses()?, query.seed);
    // Helpers follow from the user's variables. Under a projection they are hidden all the same,
    // since they may follow from hidden ones.
    let hides = query.problem.projection.is_some();
    let mut roles =
        vec![if hides { Role::HIDDEN } else { Role::KEPT }; cnf.variable_count() as usize];
    query.problem.projection.iter().flatten().for_each(|var| roles[var.index()] = Role::KEPT);
    let search = async move |pace| Claim::Count(count(cnf, roles, seed, pace).await);
    Ok(query.search(search))
}

async fn count(cnf: Cnf, roles: Vec<Role>, seed: u64, pace: Pace) -> BigUint {
    let Simplified { cnf, is_defined } = simplify(&{ cnf }, &roles, true, &pace).await;
    let mut counted: Vec<_> = roles
        .iter()
        .zip(is_defined)
        .map(
            |(&role, is_defined)| {
                if role == Role::KEPT && !is_defined { Counted::Shown } else { Counted::Hidden }
            },
        )
        .collect();
    let cnf = without_wide_clauses(cnf, &mut counted, &pace).await;
    let mut counter = Counter {
        solver: Solver::loaded(&cnf, seed, &pace).await,
        priorities: decomposition::priorities(&cnf, &pace).await,
        witness: vec![false; counted.len()],
        splitter: Splitter::new(cnf, counted),
        cache: Cache::new(pace.tuning().count_cache_bytes),
        decisions: 0,
        pace,
    };
    let count = counter.count().await;
    counter.report();
    count.to_biguint().expect("no more is subtracted than was added")
}

struct Counter {
    pace: Pace,
    /// Its assumptions are the decisions.
    solver: Solver,
    splitter: Splitter,
    cache: Cache,
    priorities: Vec<f64>,
    /// Satisfies every component that is waiting to be counted.
    witness: Vec<bool>,
    decisions: u64,
}

/// One value of a decision. Its count is `product` times those of the components that wait.
struct Branch {
    product: Product,
    waiting: Vec<Component>,
}

/// A component that is being counted.
struct Frame {
    component: Component,
    decision: Lit,
    /// The count of the first branch, once the second is under way.
    first_count: Option<BigInt>,
    /// The branch that the component is a part of.
    outer: Branch,
}

impl Counter {
    async fn count(&mut self) -> BigInt {
        if !self.solver.satisfy(&self.pace).await {
            return BigInt::zero();
        }
        let whole = self.splitter.whole();
        self.read_witness(&whole);
        let mut branch = self.branch_of(&whole).await;
        let mut frames: Vec<Frame> = Vec::new();
        loop {
            if let Some(component) = branch.waiting.pop() {
                let var = self.choose(&component);
                let decision = var.lit(self.witness[var.index()]);
                let inner = self.decide(frames.len(), decision, &component).await;
                let outer = core::mem::replace(&mut branch, inner);
                frames.push(Frame { component, decision, first_count: None, outer });
                continue;
            }
            let Some(mut frame) = frames.pop() else { return branch.product.value() };
            let count = branch.product.value();
            if let Some(first_count) = frame.first_count {
                let count = match (
                    self.splitter.is_sign(frame.decision.var()),
                    frame.decision.is_positive(),
                ) {
                    (false, _) => first_count + count,
                    (true, false) => first_count - count,
                    (true, true) => count - first_count,
                };
                self.cache.insert(&frame.component.key, &count);
                branch = frame.outer;
                branch.product.multiply(count);
            } else {
                frame.first_count = Some(count);
                branch = self.decide(frames.len(), !frame.decision, &frame.component).await;
                frames.push(frame);
            }
        }
    }

    /// The shown variable that is nearest the centre, in most clauses and in most conflicts.
    fn choose(&self, component: &Component) -> Var {
        let score = |&(var, frequency): &(Var, u32)| {
            self.priorities[var.index()] + f64::from(frequency) + self.solver.heat(var)
        };
        let shown = component.variables.iter().filter(|(var, _)| self.splitter.is_shown(*var));
        let scored = shown.map(|entry| (score(entry), entry.0));
        scored
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .expect("a waiting component has a shown variable")
            .1
    }

    async fn decide(&mut self, depth: usize, decision: Lit, component: &Component) -> Branch {
        self.decisions += 1;
        if self.decisions.is_multiple_of(256) {
            self.report();
        }
        self.solver.keep_assumptions(depth);
        self.solver.push_assumption(decision);
        self.branch_of(component).await
    }

    async fn branch_of(&mut self, parent: &Component) -> Branch {
        let dead_end = Branch { product: Product::of(BigInt::zero()), waiting: Vec::new() };
        if !self.solver.propagate_assumptions(&self.pace).await {
            return dead_end;
        }
        self.pace.spend(parent.size() as u64 * 3).await;
        let Some((free, mut waiting)) = self.splitter.split(parent, &self.solver, &self.witness)
        else {
            return dead_end;
        };
        let mut product = Product::of(BigInt::one() << free);
        waiting.retain(|part| {
            self.cache.find(&part.key).map(|count| product.multiply(count)).is_none()
        });

        let unproven = || waiting.iter().filter(|part| !part.is_witnessed);
        if unproven().next().is_some() {
            self.solver.focus_on(unproven().flat_map(|part| &part.variables).map(|&(var, _)| var));
            if !self.solver.satisfy(&self.pace).await {
                return dead_end;
            }
            unproven().for_each(|part| self.read_witness(part));
        }
        waiting.retain(|part| {
            let has_shown = part.variables.iter().any(|&(var, _)| self.splitter.is_shown(var));
            if !has_shown {
                self.cache.insert(&part.key, &BigInt::one());
            }
            has_shown
        });
        Branch { product, waiting }
    }

    fn read_witness(&mut self, component: &Component) {
        for (var, _) in &component.variables {
            self.witness[var.index()] = self.solver.value(var.lit(true)) == Some(true);
        }
    }

    fn report(&self) {
        self.pace.report("decisions", self.decisions);
        self.pace.report("conflicts", self.solver.conflicts());
        self.pace.report("cacheHits", self.cache.hits);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        generate::ksat,
        work::{Coroutine, Tuning, Work},
    };

    #[test]
    fn a_cache_that_keeps_overflowing_gives_the_same_count() {
        static CRAMPED: Tuning = Tuning { count_cache_bytes: 2_000, ..*Tuning::DEFAULT };
        for seed in 0..10 {
            let [roomy, cramped] = [Tuning::DEFAULT, &CRAMPED].map(|tuning| {
                let cnf = ksat(3, 30, 45, seed).unwrap();
                let mut search =
                    Coroutine::new(tuning, |pace| count(cnf, vec![Role::KEPT; 30], 0, pace));
                (search.finish(), search.progress().counters[0].1)
            });
            assert_eq!(roomy.0, cramped.0);
            assert!(roomy.1 < cramped.1, "the small cache must have forgotten something");
        }
    }
}
