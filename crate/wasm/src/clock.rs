//! The clock that the core does without: it cuts work into slices of time, and times it.
//!
//! The core measures work in *ticks*, each about one visit to a clause, and works until a `Budget`
//! of them is spent. A worker can only read its messages, such as a request to stop, between calls
//! into the module. So each call hands out small budgets until a millisecond has passed.

use satlab::{Budget, CheckFailure, Work};
use serde::{Serialize, Serializer};
use tsify::Tsify;
use wasm_bindgen::JsCast;
use web_sys::Performance;

use crate::{failure::Failure, memory};

/// How long a worker works before it looks for messages.
const SLICE_MS: f64 = 1.0;
/// The work between two looks at the clock. It takes at most about a slice.
const STEP_TICKS: u64 = 100_000;

/// Measures the time since a job began.
#[derive(Clone)]
pub struct Stopwatch {
    performance: Performance,
    started_at: f64,
}

impl Stopwatch {
    pub fn start() -> Self {
        // Pages, workers and Node each have another kind of global object, but all have this field.
        let performance = js_sys::Reflect::get(&js_sys::global(), &"performance".into());
        let performance: Performance =
            performance.expect("the global is an object").unchecked_into();
        Self { started_at: performance.now(), performance }
    }

    /// Calls `step` until it has an output, or a slice of time has passed.
    pub fn slice<T>(&self, mut step: impl FnMut(&mut Budget) -> Option<T>) -> Option<T> {
        let ends_at = self.performance.now() + SLICE_MS;
        loop {
            memory::grow_ahead();
            let output = step(&mut Budget::new(STEP_TICKS));
            if output.is_some() || self.performance.now() >= ends_at {
                return output;
            }
        }
    }

    /// Does the same for work that may fail, and whose `step` returns whether it has ended.
    pub fn try_slice(
        &self,
        mut step: impl FnMut(&mut Budget) -> Result<bool, CheckFailure>,
    ) -> Result<bool, Failure> {
        let ending = self.slice(|budget| Some(step(budget)).filter(|ended| *ended != Ok(false)));
        Ok(ending.unwrap_or(Ok(false))?)
    }

    /// Adds the time so far, in whole microseconds, to the core's counters.
    pub fn progress(&self, progress: satlab::Progress) -> WorkProgress {
        let seconds = (1e3 * (self.performance.now() - self.started_at)).round() / 1e6;
        // A counter that has outgrown 64 bits is also in `huge_counters`. Floats will do to show
        // it.
        let counters = progress.counters.iter().map(|&(name, count)| {
            let huge = progress.huge_counters.iter().find(|(huge_name, _)| *huge_name == name);
            let huge = huge.and_then(|(_, exact)| exact.to_string().parse().ok());
            (name, huge.unwrap_or(count as f64))
        });
        WorkProgress {
            stats: Stats([("seconds", seconds)].into_iter().chain(counters).collect()),
            share: progress.share.map(|(done, total)| done as f64 / total as f64),
        }
    }
}

/// Runs work that has nothing to show before its end, and keeps its output until it is asked for.
pub struct Sliced<W: Work> {
    work: W,
    stopwatch: Stopwatch,
    output: Option<W::Output>,
}

impl<W: Work> Sliced<W> {
    pub fn new(work: W, stopwatch: Stopwatch) -> Self {
        Self { work, stopwatch, output: None }
    }

    /// Works for a slice of time, and returns whether the work has ended.
    pub fn advance(&mut self) -> bool {
        self.output = self.stopwatch.slice(|budget| self.work.advance(budget));
        self.output.is_some()
    }

    pub fn progress(&self) -> WorkProgress {
        self.stopwatch.progress(self.work.progress())
    }

    pub fn output(&mut self) -> W::Output {
        self.output.take().expect("a reply is asked for once, at the end")
    }
}

/// Declares a class for JavaScript around [`Sliced`], since an exported class cannot be generic.
macro_rules! sliced_class {
    ($class:ident, $work:ty) => {
        #[wasm_bindgen]
        pub struct $class(Sliced<$work>);

        #[wasm_bindgen]
        impl $class {
            pub fn advance(&mut self) -> bool {
                self.0.advance()
            }

            pub fn progress(&self) -> Ts<crate::clock::WorkProgress> {
                to_js(&self.0.progress())
            }
        }
    };
}
pub(crate) use sliced_class;

/// `seconds` is reading plus solving, without start-up. The rest are the method's counters, such as
/// `conflicts`.
#[derive(Tsify)]
#[tsify(type = "{ seconds: number; [counter: string]: number }")]
pub struct Stats(Vec<(&'static str, f64)>);

impl Serialize for Stats {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().copied())
    }
}

/// How far a job has got.
#[derive(Serialize, Tsify)]
pub struct WorkProgress {
    pub stats: Stats,
    /// The share of the search that is done, from 0 to 1, if the method knows where it ends.
    #[serde(default)]
    share: Option<f64>,
}
