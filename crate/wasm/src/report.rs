//! Progress, as JavaScript gets it.

use satlab::Progress;
use serde::Serialize;

/// For display only, so floats will do.
#[derive(Serialize)]
pub struct Report {
    counters: Vec<(&'static str, f64)>,
    share: Option<f64>,
}

impl From<Progress> for Report {
    fn from(progress: Progress) -> Self {
        Self {
            counters: progress.counters.iter().map(|&(name, count)| (name, count as f64)).collect(),
            share: progress.share.map(|(done, total)| done as f64 / total as f64),
        }
    }
}
