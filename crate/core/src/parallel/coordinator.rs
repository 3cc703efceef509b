//! Hands out jobs, asks for long ones to be split, and merges what comes back.

use alloc::{collections::VecDeque, vec, vec::Vec};
use core::mem;

use super::{
    Conclusion, Order, Picture, Report,
    boards::{Racer, SLICES},
    messages::{EarlyAnswer, Instruction, Job, News, Tally, WHOLE},
};
use crate::{formula::limits::MAX_LISTED_MODELS, work::Progress};

#[derive(Clone, Default)]
struct Seat {
    is_present: bool,
    /// As last reported: what must be done again if the worker is lost.
    jobs: Vec<Job>,
    /// It has been asked to share, and has not answered.
    is_asked: bool,
    /// When it was last asked, so that the requests go round.
    asked_at: u64,
    news: Vec<News>,
}

/// The one place that knows what is still to do. It is light, and never sees the problem.
pub struct Coordinator {
    seats: Vec<Seat>,
    queue: VecDeque<Job>,
    tally: Tally,
    picture: Picture,
    requests: u64,
    handed_out: u64,
    lost: u64,
}

impl Coordinator {
    /// For workers numbered from 0, none of which has [`join`](Self::join)ed yet.
    pub fn new(workers: usize) -> Self {
        Self {
            seats: vec![Seat::default(); workers],
            queue: [Job::Whole].into(),
            tally: Tally::default(),
            picture: Picture::default(),
            requests: 0,
            handed_out: 0,
            lost: 0,
        }
    }

    /// The worker is ready for orders.
    pub fn join(&mut self, worker: usize) {
        self.seats[worker].is_present = true;
    }

    /// The worker is gone, with all that it has not reported. A new one may join in its place.
    pub fn lose(&mut self, worker: usize) {
        let Seat { jobs, .. } = mem::take(&mut self.seats[worker]);
        self.lost += jobs.len() as u64;
        self.queue.extend(jobs);
    }

    /// Takes a worker's report. Each worker's must come in the order in which it made them.
    pub fn receive(&mut self, worker: usize, report: Report) {
        if !self.seats[worker].is_present {
            return;
        }
        let Report { tally, kept, given, news, picture } = report;
        self.tally.add(tally);
        if self.tally.slices == SLICES {
            self.tally
                .early_answer
                .get_or_insert(EarlyAnswer { witness: None, racer: Some(Racer::Random) });
        }
        self.picture.add(picture, worker);
        self.queue.extend(given);
        for (other, seat) in self.seats.iter_mut().enumerate() {
            if other == worker {
                (seat.jobs, seat.is_asked) = (kept.clone(), false);
            } else if !seat.jobs.is_empty() {
                seat.news.extend_from_slice(&news);
            }
        }
    }

    /// What to send now, and to whom. Call it after each of the three above.
    pub fn orders(&mut self) -> Vec<(usize, Order)> {
        let mut orders = Vec::new();
        if self.is_finished() {
            return orders;
        }
        let mut idle = 0_usize;
        for (worker, seat) in self.seats.iter_mut().enumerate().filter(|(_, seat)| seat.is_present)
        {
            if !seat.news.is_empty() {
                orders.push((worker, Order(Instruction::Hear(mem::take(&mut seat.news)))));
            }
            if !seat.jobs.is_empty() {
                continue;
            }
            if let Some(job) = self.queue.pop_front() {
                self.handed_out += 1;
                seat.jobs.push(job.clone());
                orders.push((worker, Order(Instruction::Take(job))));
            } else {
                idle += 1;
            }
        }
        for _ in self.seats.iter().filter(|seat| seat.is_asked).count()..idle {
            let busy = self
                .seats
                .iter_mut()
                .enumerate()
                .filter(|(_, seat)| !seat.jobs.is_empty() && !seat.is_asked);
            let Some((worker, seat)) = busy.min_by_key(|(_, seat)| seat.asked_at) else { break };
            self.requests += 1;
            (seat.is_asked, seat.asked_at) = (true, self.requests);
            orders.push((worker, Order(Instruction::Share)));
        }
        orders
    }

    /// Whether there is an answer: an early one, a full list, or no job left anywhere.
    pub fn is_finished(&self) -> bool {
        self.tally.early_answer.is_some()
            || self.tally.models.len() > MAX_LISTED_MODELS
            || (self.queue.is_empty() && self.seats.iter().all(|seat| seat.jobs.is_empty()))
    }

    /// The answer, once there is one.
    pub fn conclusion(&self) -> Option<Conclusion> {
        self.is_finished().then(|| Conclusion(self.tally.clone()))
    }

    /// What a worker is doing, in a word; `None` if it is idle.
    pub fn activity(&self, worker: usize) -> Option<&'static str> {
        Some(match &self.seats[worker].jobs[..] {
            [] => return None,
            [Job::Join] => Racer::Join.name(),
            [Job::Ledger(_)] => Racer::Ledger.name(),
            [Job::Random(..)] => Racer::Random.name(),
            [Job::Join | Job::Ledger(_) | Job::Random(..), ..] => "taking turns",
            _ => "search",
        })
    }

    /// What there is to see so far.
    pub fn picture(&self) -> Picture {
        let open = self.queue.iter().chain(self.seats.iter().flat_map(|seat| &seat.jobs));
        self.picture.with_open(open.filter_map(|job| match job {
            Job::Node(node) => Some(&node.path[..]),
            _ => None,
        }))
    }

    /// The counters of all workers together, as far as they have reported.
    pub fn progress(&self) -> Progress {
        let Tally { assignments, nodes, leaves, joined_rows, share, .. } = self.tally;
        let own = [
            ("assignments", assignments),
            ("nodes", nodes),
            ("leaves", leaves),
            ("joinedRows", joined_rows),
        ];
        let mut counters: Vec<_> = own.into_iter().filter(|&(_, count)| count > 0).collect();
        counters.extend([
            ("workers", self.seats.len() as u64),
            ("jobs", self.handed_out),
            ("lostJobs", self.lost),
        ]);
        Progress::new(counters, Some((share.min(WHOLE) / (WHOLE / 1024), 1024)))
    }
}
