//! The table of forms.

/// What a problem can be converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Only "and", "or" and "not".
    Basic,
    /// The same, with "not" only on variables.
    Nnf,
    /// Clauses, by distribution.
    Cnf,
    /// Terms, by distribution.
    Dnf,
    /// Clauses, with a switching variable in place of distribution.
    Switching,
    /// Clauses, with a helper for each subformula.
    Tseitin,
    /// The same, each defined only in the directions in which it is used.
    PlaistedGreenbaum,
    /// Tseitin's clauses, cut to three literals at most.
    ThreeCnf,
    /// The same, filled up to exactly three distinct variables.
    ExactThreeCnf,
    /// "And" and "or" swapped, and so on.
    Dual,
    /// Cardinality constraints as sequential counters.
    Counter,
    /// Hard constraints as soft ones that outweigh all the others together.
    Weights,
    /// Clauses, with cardinality spelt out for every subset.
    Pairwise,
    /// Clauses, with cardinality by Sinz's sequential counter.
    Sequential,
    /// Clauses, with cardinality by numbering the true operands in binary.
    Binary,
    /// Clauses, with cardinality by a tree of unary sums.
    Totalizer,
}

/// What a conversion has in common with its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Keeps {
    /// The same assignments satisfy both.
    Equivalence,
    /// Each model of the input extends to exactly one of the result.
    Count,
    /// Each model of the input extends to some of the result, which has no others.
    Satisfiability,
    /// The result is false exactly where the input, with every variable flipped, is true.
    Duality,
    /// If the hard constraints can hold, both have the same best models and cost.
    Optimum,
}

impl Keeps {
    /// The name used in results.
    pub fn name(self) -> &'static str {
        ["equivalence", "count", "satisfiability", "duality", "optimum"][self as usize]
    }
}

struct Row {
    name: &'static str,
    title: &'static str,
    keeps: Keeps,
}

impl Form {
    /// Every form, in the order of menus.
    pub const ALL: &[Self] = &[
        Self::Basic,
        Self::Nnf,
        Self::Cnf,
        Self::Dnf,
        Self::Switching,
        Self::Tseitin,
        Self::PlaistedGreenbaum,
        Self::ThreeCnf,
        Self::ExactThreeCnf,
        Self::Dual,
        Self::Counter,
        Self::Weights,
        Self::Pairwise,
        Self::Sequential,
        Self::Binary,
        Self::Totalizer,
    ];

    /// Those that differ only in how they write cardinality constraints.
    pub const CARDINALITY: &[Self] =
        &[Self::Pairwise, Self::Sequential, Self::Binary, Self::Totalizer];

    fn row(self) -> Row {
        let (name, title, keeps) = match self {
            Self::Basic => ("basic", "and-or-not form", Keeps::Equivalence),
            Self::Nnf => ("nnf", "negation normal form", Keeps::Equivalence),
            Self::Cnf => ("cnf", "CNF by distribution", Keeps::Equivalence),
            Self::Dnf => ("dnf", "DNF by distribution", Keeps::Equivalence),
            Self::Switching => ("switching", "CNF with switching variables", Keeps::Satisfiability),
            Self::Tseitin => ("tseitin", "Tseitin encoding", Keeps::Count),
            Self::PlaistedGreenbaum => {
                ("plaisted-greenbaum", "Plaisted-Greenbaum encoding", Keeps::Satisfiability)
            }
            Self::ThreeCnf => ("3cnf", "3-CNF", Keeps::Satisfiability),
            Self::ExactThreeCnf => ("exact-3cnf", "exact 3-CNF", Keeps::Satisfiability),
            Self::Dual => ("dual", "dual formula", Keeps::Duality),
            Self::Counter => ("counter", "sequential-counter form", Keeps::Count),
            Self::Weights => ("weights", "all-soft form", Keeps::Optimum),
            Self::Pairwise => ("pairwise", "pairwise encoding", Keeps::Count),
            Self::Sequential => ("sequential", "sequential encoding", Keeps::Satisfiability),
            Self::Binary => ("binary", "binary encoding", Keeps::Satisfiability),
            Self::Totalizer => ("totalizer", "totalizer encoding", Keeps::Count),
        };
        Row { name, title, keeps }
    }

    /// The name used in links and on the command line.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// What to call it after "the".
    pub fn title(self) -> &'static str {
        self.row().title
    }

    /// What it has in common with any input. [`Conversion::keeps`](super::Conversion::keeps) may be more.
    pub fn keeps(self) -> Keeps {
        self.row().keeps
    }

    /// The form with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|form| form.name() == name)
    }

    /// Whether [`Conversion::dimacs`](super::Conversion::dimacs) can write it.
    pub fn has_dimacs(self) -> bool {
        !matches!(self, Self::Basic | Self::Nnf | Self::Dnf | Self::Dual)
    }
}
