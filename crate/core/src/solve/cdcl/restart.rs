//! When to restart. Two policies take turns, for ever longer, since each wins on instances where
//! the other is lost (Oh): restart as soon as recent clauses get worse than usual (Glucose), and
//! restart seldom, by the sequence of Luby, Sinclair and Zuckerman.

const FIRST_TURN_CONFLICTS: u64 = 2_000;
const LUBY_UNIT_CONFLICTS: u64 = 512;
const RECENT_WINDOW: u64 = 32;
const USUAL_WINDOW: u64 = 16_384;
const WORSE_BY: f64 = 1.1;

pub(super) struct Restarts {
    conflicts: u64,
    since_restart: u64,
    recent_glue: f64,
    usual_glue: f64,
    /// Even turns are Glucose's, odd ones Luby's.
    turn: u64,
    turn_ends_at: u64,
    /// Luby's turns are this many times as long as Glucose's.
    pub calm_share: u64,
    /// Knuth's reluctant doubling, whose second number runs through Luby's sequence.
    luby: (u64, u64),
}

impl Default for Restarts {
    fn default() -> Self {
        Self {
            conflicts: 0,
            since_restart: 0,
            recent_glue: 0.0,
            usual_glue: 0.0,
            turn: 0,
            turn_ends_at: FIRST_TURN_CONFLICTS,
            calm_share: 1,
            luby: (1, 1),
        }
    }
}

impl Restarts {
    pub fn record_conflict(&mut self, glue: u32) {
        self.conflicts += 1;
        self.since_restart += 1;
        // A plain mean until the window is full, so that the start at zero leaves no bias.
        let step = |mean: f64, window: u64| {
            mean + (f64::from(glue) - mean) / window.min(self.conflicts) as f64
        };
        self.recent_glue = step(self.recent_glue, RECENT_WINDOW);
        self.usual_glue = step(self.usual_glue, USUAL_WINDOW);
    }

    /// Whether it is the turn of few restarts.
    pub fn is_calm(&self) -> bool {
        !self.turn.is_multiple_of(2)
    }

    /// Whether to restart now. A yes starts the next interval.
    pub fn take_due(&mut self) -> bool {
        if self.conflicts >= self.turn_ends_at {
            self.turn += 1;
            self.turn_ends_at = self.conflicts
                + FIRST_TURN_CONFLICTS
                    * (self.turn / 2 + 1).pow(2)
                    * if self.is_calm() { self.calm_share } else { 1 };
            self.luby = (1, 1);
        } else if !self.is_calm() {
            if self.since_restart < 2 || self.recent_glue <= WORSE_BY * self.usual_glue {
                return false;
            }
        } else {
            let (run, length) = self.luby;
            if self.since_restart < length * LUBY_UNIT_CONFLICTS {
                return false;
            }
            let run_is_over = run & run.wrapping_neg() == length;
            self.luby = if run_is_over { (run + 1, 1) } else { (run, 2 * length) };
        }
        self.since_restart = 0;
        true
    }
}
