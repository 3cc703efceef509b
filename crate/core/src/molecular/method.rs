//! The algorithms as rows of the method table.

use alloc::{boxed::Box, string::ToString};

use super::{
    Algorithm, Lab,
    tubes::{Question, Reader},
};
use crate::work::{Budget, Claim, Progress, Query, Refusal, Search, Work};

pub(crate) fn start(algorithm: Algorithm, query: &Query) -> Result<Search, Refusal> {
    let cnf = query.own_clauses()?;
    let lab = Lab::new(algorithm, &cnf, &query.molecular)?;
    let (shown, hidden) = query.task.split_variables(&query.problem);
    let question = Some(Question { task: query.task, shown, is_one_to_one: hidden.is_empty() });
    Ok(Box::new(LabSearch { lab, question, reader: None }))
}

struct LabSearch {
    lab: Lab,
    /// Until the reader takes it.
    question: Option<Question>,
    reader: Option<Reader>,
}

impl Work for LabSearch {
    type Output = Claim;

    fn advance(&mut self, budget: &mut Budget) -> Option<Claim> {
        if let Err(overflow) = self.lab.advance(budget)? {
            return Some(Claim::OverLimit(overflow.to_string()));
        }
        if let Some(question) = self.question.take() {
            self.reader = Some(self.lab.reader(question));
        }
        self.reader.as_mut()?(budget)
    }

    fn progress(&self) -> Progress {
        self.lab.progress()
    }
}
