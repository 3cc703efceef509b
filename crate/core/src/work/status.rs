//! The verdicts.

/// The verdict of a finished run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Status {
    /// Some assignment satisfies the input.
    Sat,
    /// None does.
    Unsat,
    /// All do.
    Valid,
    /// Some assignment does not.
    Invalid,
    /// The quantified formula holds.
    True,
    /// It does not.
    False,
    /// No model breaks less weight than the one found.
    Optimal,
    /// The run ended at a limit of its method.
    Unknown,
}

impl Status {
    /// The name used in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Valid => "valid",
            Self::Invalid => "invalid",
            Self::True => "true",
            Self::False => "false",
            Self::Optimal => "optimal",
            Self::Unknown => "unknown",
        }
    }
}
