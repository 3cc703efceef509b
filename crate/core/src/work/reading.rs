//! Reading as resumable work.

use alloc::vec;

use super::{Budget, Progress, Work};
use crate::formats::{ReadError, Reader, Reading};

impl Work for Reader {
    type Output = Result<Reading, ReadError>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        let before = self.ticks();
        let output = self.proceed(budget.left());
        budget.spend(self.ticks() - before);
        output
    }

    fn progress(&self) -> Progress {
        Progress::new(vec![("ticks", self.ticks())], None)
    }
}
