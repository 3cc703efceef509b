//! Resumable work, written as an `async fn`. The compiler makes the state machine, so an algorithm
//! that calls a solver in nested loops can read as it does in its paper. Nothing here waits on
//! anything: an `await` is only a place where the budget may run out.

use alloc::{boxed::Box, rc::Rc, vec::Vec};
use core::{
    cell::{Cell, RefCell},
    future::poll_fn,
    mem,
    pin::{Pin, pin},
    task::{Context, Poll, Waker},
};

use super::{Budget, Progress, Techniques, Tuning, Work};

/// Inner work gets slices of one size, so that what it does never depends on the caller's budgets.
const SLICE_TICKS: u64 = 20_000;

/// A coroutine's hold on its budget, its counters and its tuning.
#[derive(Clone)]
pub(crate) struct Pace(Rc<Shared>);

#[derive(Default)]
struct Shared {
    left: Cell<u64>,
    spent: Cell<u64>,
    is_called_off: Cell<bool>,
    counters: RefCell<Vec<(&'static str, u64)>>,
    techniques: RefCell<Techniques>,
    tuning: &'static Tuning,
}

impl Pace {
    /// One that never pauses, for a step that must not be cut in half: see [`at_once`](Self::at_once).
    pub fn unbroken() -> Self {
        Self(Rc::new(Shared { left: u64::MAX.into(), ..Shared::default() }))
    }

    /// The output of work that spends only from an unbroken pace.
    pub fn at_once<T>(work: impl Future<Output = T>) -> T {
        match pin!(work).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(output) => output,
            Poll::Pending => unreachable!("2^64 ticks outlast any run"),
        }
    }

    /// Records work done, and hands control back if that was the last of the budget.
    pub async fn spend(&self, ticks: u64) {
        self.0.spent.set(self.0.spent.get() + ticks);
        self.0.left.set(self.0.left.get().saturating_sub(ticks));
        let mut pauses = self.0.left.get() == 0;
        poll_fn(|_| if mem::take(&mut pauses) { Poll::Pending } else { Poll::Ready(()) }).await;
    }

    /// Hands control back, whatever is left of the budget.
    pub async fn hand_back(&self) {
        self.0.left.set(0);
        self.spend(0).await;
    }

    /// Whether the present search is no longer wanted: see [`Coroutine::call_off`].
    pub fn is_called_off(&self) -> bool {
        self.0.is_called_off.get()
    }

    /// Begins a search that is wanted.
    pub fn call_on(&self) {
        self.0.is_called_off.set(false);
    }

    /// All the ticks so far: the clock by which an algorithm shares out its effort.
    pub fn now(&self) -> u64 {
        self.0.spent.get()
    }

    /// Calls `step` until it has an output, or gives up after about `ticks`.
    pub async fn attempt<T>(
        &self,
        mut ticks: u64,
        mut step: impl FnMut(&mut Budget) -> Option<T>,
    ) -> Option<T> {
        while ticks > 0 {
            let slice = ticks.min(SLICE_TICKS);
            let mut budget = Budget::new(slice);
            let output = step(&mut budget);
            ticks -= slice;
            self.spend(slice - budget.left() + budget.overdrawn() + 1).await;
            if output.is_some() {
                return output;
            }
        }
        None
    }

    /// Awaits `work`, which spends from this pace, or drops it after about `ticks` or when it is called off.
    pub async fn within<T>(&self, ticks: u64, work: impl Future<Output = T>) -> Option<T> {
        let (deadline, mut work) = (self.now() + ticks, pin!(work));
        let poll_until_deadline = |context: &mut Context| {
            let (left, started_at) = (self.0.left.get(), self.now());
            self.0.left.set(left.min(deadline - started_at));
            let poll = work.as_mut().poll(context);
            self.0.left.set(left.saturating_sub(self.now() - started_at));
            if poll.is_pending() && (self.now() >= deadline || self.is_called_off()) {
                Poll::Ready(None)
            } else {
                poll.map(Some)
            }
        };
        poll_fn(poll_until_deadline).await
    }

    /// Calls `step` until it has an output.
    pub async fn complete<T>(&self, step: impl FnMut(&mut Budget) -> Option<T>) -> T {
        self.attempt(u64::MAX, step).await.expect("2^64 ticks outlast any run")
    }

    pub fn tuning(&self) -> &'static Tuning {
        self.0.tuning
    }

    /// Counts one use of a technique.
    pub fn note(&self, technique: &'static str) {
        self.0.techniques.borrow_mut().note(technique);
    }

    pub fn note_all(&self, techniques: &Techniques) {
        self.0.techniques.borrow_mut().add(techniques);
    }

    pub fn report(&self, name: &'static str, value: u64) {
        let mut counters = self.0.counters.borrow_mut();
        match counters.iter_mut().find(|(known, _)| *known == name) {
            Some((_, counter)) => *counter = value,
            None => counters.push((name, value)),
        }
    }
}

/// An `async fn` as [`Work`]. It gives its output once, and must not be advanced after that.
pub(crate) struct Coroutine<T> {
    future: Pin<Box<dyn Future<Output = T>>>,
    pace: Pace,
}

impl<T> Coroutine<T> {
    pub fn new<F: Future<Output = T> + 'static>(
        tuning: &'static Tuning,
        body: impl FnOnce(Pace) -> F,
    ) -> Self {
        let pace = Pace(Rc::new(Shared { tuning, ..Shared::default() }));
        Self { future: Box::pin(body(pace.clone())), pace }
    }

    /// Has its present search give up, as soon as that leaves its solver in order.
    pub fn call_off(&self) {
        self.pace.0.is_called_off.set(true);
    }
}

impl<T> Work for Coroutine<T> {
    type Output = T;

    fn advance(&mut self, budget: &mut Budget) -> Option<T> {
        if budget.is_spent() {
            return None;
        }
        let started_at = self.pace.now();
        self.pace.0.left.set(budget.left());
        let poll = self.future.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        budget.spend(self.pace.now() - started_at);
        if let Poll::Ready(output) = poll { Some(output) } else { None }
    }

    fn progress(&self) -> Progress {
        let Shared { counters, techniques, .. } = &*self.pace.0;
        Progress {
            techniques: techniques.borrow().clone(),
            ..Progress::new(counters.borrow().clone(), None)
        }
    }
}
