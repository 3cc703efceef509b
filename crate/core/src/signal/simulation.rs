//! Runs a machine from collision to collision. Only neighbours can meet next, so a calendar holds the
//! meeting of each converging pair, and a collision costs O(log n).

use alloc::{rc::Rc, vec, vec::Vec};

use super::{
    Diagram, Machine, MetaId, Ratio,
    calendar::{Calendar, Meeting},
    grid::Grid,
    int::Int,
    line::{Line, Signal, Slot},
};
use crate::work::{Budget, Progress, Work};

const COLLISION_TICKS: u64 = 16;

/// Where a run that does not halt is ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The most collisions.
    pub collisions: u64,
    /// The most signals alive at once.
    pub signals: usize,
    /// The longest common denominator. Collisions that crowd towards a point make it grow.
    pub precision_bits: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { collisions: u64::MAX, signals: 8_000_000, precision_bits: 4096 }
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// No two signals will ever meet again.
    Halted,
    /// At [`Limits::collisions`].
    Collisions,
    /// At [`Limits::signals`].
    Signals,
    /// At [`Limits::precision_bits`].
    Precision,
}

/// The cost of a run so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Blank ones included.
    pub collisions: u64,
    /// Those to which a rule applied.
    pub by_rule: u64,
    /// The longest chain of collisions, each joined to the next by a signal.
    pub depth: u64,
    /// The most signals alive at once. Simultaneous collisions count from left to right.
    pub peak_signals: usize,
}

/// A machine at work.
pub struct Simulation {
    machine: Rc<Machine>,
    limits: Limits,
    grid: Grid,
    speeds: Vec<Int>,
    line: Line,
    calendar: Calendar,
    now: Int,
    tally: Tally,
    diagram: Option<Diagram>,
    /// The signals of the collision at hand, from left to right.
    slots: Vec<Slot>,
    metas: Vec<MetaId>,
}

impl Simulation {
    /// Starts a run that records nothing, and needs memory only for the live signals.
    pub fn new(machine: Rc<Machine>, limits: Limits) -> Self {
        Self::start(machine, limits, None)
    }

    /// Starts a run that records its [`Diagram`].
    pub fn recording(machine: Rc<Machine>, limits: Limits) -> Self {
        let diagram = Diagram::new(&machine);
        Self::start(machine, limits, Some(diagram))
    }

    fn start(machine: Rc<Machine>, limits: Limits, mut diagram: Option<Diagram>) -> Self {
        let grid = Grid::new(&machine);
        let mut line = Line::new();
        let mut last = None;
        for (meta, position) in machine.initial() {
            let origin = grid.whole_position(position);
            let segment = diagram.as_mut().map_or(0, |diagram| {
                diagram.add_point(&grid, &origin, &Int::ZERO);
                diagram.open_segment(meta)
            });
            last = Some(line.insert(last, Signal { meta, origin, depth: 0, segment }));
        }
        let mut simulation = Self {
            speeds: machine
                .meta_signals()
                .iter()
                .map(|meta| grid.whole_speed(&meta.speed))
                .collect(),
            tally: Tally { peak_signals: line.count(), ..Tally::default() },
            calendar: Calendar::default(),
            now: Int::ZERO,
            slots: Vec::new(),
            metas: Vec::new(),
            machine,
            limits,
            grid,
            line,
            diagram,
        };
        simulation.schedule_all();
        simulation
    }

    /// The machine that is running.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The counters so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// The time of the latest collision.
    pub fn time(&self) -> Ratio {
        self.grid.time(&self.now)
    }

    /// What has been recorded, if the run records.
    pub fn diagram(&self) -> Option<&Diagram> {
        self.diagram.as_ref()
    }

    /// The live signals, from left to right.
    pub fn signals(&self) -> impl Iterator<Item = MetaId> {
        self.line.slots().map(|slot| self.line[slot].meta)
    }

    /// Where each of the [`signals`](Self::signals) is at [`time`](Self::time).
    pub fn positions(&self) -> impl Iterator<Item = Ratio> {
        self.line.slots().map(|slot| self.grid.position(&self.position_at(slot, &self.now)))
    }

    #[inline]
    fn speed_of(&self, slot: Slot) -> &Int {
        &self.speeds[self.line[slot].meta.index()]
    }

    #[inline]
    fn position_at(&self, slot: Slot, time: &Int) -> Int {
        self.line[slot].origin.plus(&self.speed_of(slot).times(time))
    }

    /// The right neighbour of `left`, if they are closing in on each other.
    #[inline]
    fn closing_neighbour(&self, left: Slot) -> Option<Slot> {
        self.line.right_of(left).filter(|&right| self.speed_of(left) > self.speed_of(right))
    }

    #[inline]
    fn schedule(&mut self, left: Slot) {
        let Some(right) = self.closing_neighbour(left) else { return };
        let gap = self.line[right].origin.minus(&self.line[left].origin);
        let closing_speed = self.speed_of(left).minus(self.speed_of(right));
        match gap.divided_exactly(&closing_speed) {
            Some(time) => {
                let position = self.position_at(left, &time);
                self.calendar.push(Meeting { time, position, left });
            }
            None => self.refine_for(left, &gap, &closing_speed),
        }
    }

    #[cold]
    fn refine_for(&mut self, left: Slot, gap: &Int, closing_speed: &Int) {
        if self.is_too_fine() {
            return;
        }
        let factor = self.grid.refine(gap, closing_speed);
        self.now = self.now.times(&factor);
        self.line.multiply_origins(&factor);
        self.calendar.multiply(&factor);
        self.schedule(left);
    }

    fn is_too_fine(&self) -> bool {
        self.grid.per_unit.bits() > self.limits.precision_bits
    }

    fn schedule_all(&mut self) {
        self.calendar = Calendar::default();
        let mut next = self.line.slots().next();
        while let Some(slot) = next {
            self.schedule(slot);
            next = self.line.right_of(slot);
        }
    }

    /// Gathers every signal at the meeting's point. False if the meeting is no longer due.
    #[inline]
    fn gather(&mut self, Meeting { time, position, left }: &Meeting) -> bool {
        let is_there = |this: &Self, slot| this.position_at(slot, time) == *position;
        let Some(right) = self.closing_neighbour(*left) else { return false };
        if !is_there(self, *left) || !is_there(self, right) {
            return false;
        }
        let mut first = *left;
        while let Some(further) = self.line.left_of(first).filter(|&slot| is_there(self, slot)) {
            first = further;
        }
        self.slots.clear();
        self.metas.clear();
        let mut next = Some(first);
        while let Some(slot) = next {
            self.slots.push(slot);
            self.metas.push(self.line[slot].meta);
            next = self.line.right_of(slot).filter(|&slot| slot == right || is_there(self, slot));
        }
        true
    }

    /// Carries out the collision that was gathered.
    #[inline]
    fn collide(&mut self, Meeting { time, position, .. }: Meeting) {
        let (first, last) = (self.slots[0], self.slots[self.slots.len() - 1]);
        let before = self.line.left_of(first);
        let depth = 1 + self.slots.iter().fold(0, |most, &slot| most.max(self.line[slot].depth));
        let rule = self.machine.rule_for(&self.metas);
        if let Some(diagram) = &mut self.diagram {
            diagram.add_point(&self.grid, &position, &time);
            diagram.note_collision(rule, &self.metas);
        }

        let mut rightmost = None;
        if let Some(rule) = rule {
            self.tally.by_rule += 1;
            for &slot in &self.slots {
                if let Some(diagram) = &mut self.diagram {
                    diagram.close_segment(self.line[slot].segment);
                }
                self.line.remove(slot);
            }
            for &meta in &self.machine.rules()[rule].outputs {
                let origin = position.minus(&self.speeds[meta.index()].times(&time));
                let segment = self.diagram.as_mut().map_or(0, |diagram| diagram.open_segment(meta));
                let signal = Signal { meta, origin, depth, segment };
                rightmost = Some(self.line.insert(rightmost.or(before), signal));
            }
        } else {
            self.line.reverse(first, last, depth);
            rightmost = Some(first);
        }

        self.now = time;
        self.tally.collisions += 1;
        self.tally.depth = self.tally.depth.max(depth);
        self.tally.peak_signals = self.tally.peak_signals.max(self.line.count());
        // What leaves a collision spreads out, so only the two outer gaps can close.
        for left in [before, rightmost].into_iter().flatten() {
            self.schedule(left);
        }
    }
}

impl Work for Simulation {
    type Output = Ending;

    fn advance(&mut self, budget: &mut Budget) -> Option<Ending> {
        loop {
            if self.is_too_fine() {
                return Some(Ending::Precision);
            }
            if self.line.count() > self.limits.signals {
                return Some(Ending::Signals);
            }
            if budget.is_spent() {
                return None;
            }
            let Some(meeting) = self.calendar.pop() else { return Some(Ending::Halted) };
            budget.spend(COLLISION_TICKS * (1 + self.grid.per_unit.bits() / 16));
            if !self.gather(&meeting) {
                continue;
            }
            if self.tally.collisions == self.limits.collisions {
                self.calendar.put_back(meeting);
                return Some(Ending::Collisions);
            }
            self.collide(meeting);
            // Meetings that are no longer due could otherwise pile up in the far future.
            if self.calendar.count() > 2 * self.line.count() + 64 {
                self.schedule_all();
            }
        }
    }

    fn progress(&self) -> Progress {
        let Tally { collisions, by_rule, depth, peak_signals } = self.tally;
        let counters = vec![
            ("collisions", collisions),
            ("byRule", by_rule),
            ("depth", depth),
            ("peakSignals", peak_signals as u64),
        ];
        Progress::new(counters, None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::text;

    #[test]
    fn memory_follows_the_live_signals() {
        // Each bounce to the right replaces the wall, whose meeting with `far` is scheduled anew.
        let source = "speed 0: wall\nspeed 1: right\nspeed -1: left far\n\
                      right wall -> left wall\nwall left -> wall right\n\
                      at 0: wall right\nat 1: wall\nat 1000000: far";
        let limits = Limits { collisions: 50_000, ..Limits::default() };
        let mut simulation = Simulation::new(text::read(source).unwrap().into(), limits);
        assert_eq!(simulation.finish(), Ending::Collisions);
        assert!(simulation.calendar.count() <= 2 * 4 + 64);
        assert!(simulation.line.slots().all(|slot| slot < 4));
    }
}
