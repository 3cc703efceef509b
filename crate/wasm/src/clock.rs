//! The clock that the core does without: it cuts work into slices, and times it.

use satlab::{Budget, Work};
use serde::{Serialize, Serializer};
use tsify::Tsify;
use wasm_bindgen::JsCast;
use web_sys::Performance;

/// How long a worker is deaf to its host.
const SLICE_MS: f64 = 1.0;
/// The work between two looks at the clock: at most about a slice.
const STEP_TICKS: u64 = 100_000;

#[derive(Clone)]
pub struct Stopwatch {
    performance: Performance,
    started_at: f64,
}

impl Stopwatch {
    pub fn start() -> Self {
        // From the global object, since pages, workers and Node each have another kind.
        let performance = js_sys::Reflect::get(&js_sys::global(), &"performance".into());
        let performance: Performance =
            performance.expect("the global is an object").unchecked_into();
        Self { started_at: performance.now(), performance }
    }

    /// Calls `step` until it has an output, or a slice of time has passed.
    pub fn slice<T>(&self, mut step: impl FnMut(&mut Budget) -> Option<T>) -> Option<T> {
        let ends_at = self.performance.now() + SLICE_MS;
        loop {
            let output = step(&mut Budget::new(STEP_TICKS));
            if output.is_some() || self.performance.now() >= ends_at {
                return output;
            }
        }
    }

    pub fn progress(&self, progress: satlab::Progress) -> WorkProgress {
        let seconds = (1e3 * (self.performance.now() - self.started_at)).round() / 1e6;
        // For display only, so floats will do.
        let counters = progress.counters.iter().map(|&(name, count)| {
            let huge = progress.huge_counters.iter().find(|own| own.0 == name);
            (name, huge.and_then(|own| own.1.to_string().parse().ok()).unwrap_or(count as f64))
        });
        WorkProgress {
            stats: Stats([("seconds", seconds)].into_iter().chain(counters).collect()),
            share: progress.share.map(|(done, total)| done as f64 / total as f64),
        }
    }
}

/// Work that has nothing to show before its end.
pub struct Sliced<W: Work> {
    work: W,
    stopwatch: Stopwatch,
    output: Option<W::Output>,
}

impl<W: Work> Sliced<W> {
    pub fn new(work: W, stopwatch: Stopwatch) -> Self {
        Self { work, stopwatch, output: None }
    }

    /// Whether it has ended.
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

/// Declares a class around [`Sliced`], since an exported one cannot be generic.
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

#[derive(Serialize, Tsify)]
pub struct WorkProgress {
    pub stats: Stats,
    /// From 0 to 1, for methods that know where their search ends.
    #[serde(default)]
    share: Option<f64>,
}
