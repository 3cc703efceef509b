//! The jobs of the *members* of a race, which are solvers that work on one problem at once.
//!
//! Copies of one solver would mostly learn the same clauses. So each member has a *role*, in which
//! it spends more of its time on some techniques and leaves others out. All of them pass on their
//! best clauses (`share.rs`), so what one specialist finds helps the rest. See Hamadi, Jabbour and
//! Saïs, "ManySAT: A Parallel SAT Solver" (2009).
//!
//! The first two members also seek the arguments of `solve/structure`.

/// How one solver shares out its effort.
#[derive(Clone, Copy)]
pub(super) struct Role {
    /// The relative lengths of its turns in the modes of `restart.rs`: focused by the queue,
    /// stable, and focused by activity.
    pub mode_shares: [u64; 3],
    /// Its local search (`walk.rs`) gets this many times the usual effort.
    pub walk_effort: u64,
    /// Probing and vivification, which shorten clauses, get this many times the usual effort.
    pub shortening_effort: u64,
    /// Whether it eliminates variables, and adds some by factoring.
    pub changes_variables: bool,
}

const ALL_ROUNDER: Role =
    Role { mode_shares: [1, 1, 1], walk_effort: 1, shortening_effort: 1, changes_variables: true };

/// The roles in the order of the members. Further members repeat them, with other seeds.
const ROLES: [Role; 6] = [
    ALL_ROUNDER,
    // This one leans towards finding a model, since stable mode is where most are found.
    Role { mode_shares: [0, 1, 1], ..ALL_ROUNDER },
    // This one expects that there is none, and shortens clauses for all.
    Role { mode_shares: [1, 0, 1], shortening_effort: 3, ..ALL_ROUNDER },
    // This one relies on local search.
    Role { mode_shares: [0, 2, 1], walk_effort: 10, ..ALL_ROUNDER },
    // This one stays in the mode that suits small, hard formulas with no model.
    Role { mode_shares: [0, 0, 1], ..ALL_ROUNDER },
    // This one keeps the author's encoding, which is sometimes better than any rewriting of it.
    Role { changes_variables: false, ..ALL_ROUNDER },
];

impl Role {
    pub fn of_member(member: u32) -> Self {
        ROLES[member as usize % ROLES.len()]
    }

    pub fn uses_queue(&self) -> bool {
        self.mode_shares[0] > 0
    }
}

impl Default for Role {
    fn default() -> Self {
        ALL_ROUNDER
    }
}
