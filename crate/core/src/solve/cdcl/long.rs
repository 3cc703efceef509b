//! A search that has turned out not to be short. It is paused now and then for the techniques that
//! pay only in the long run. They change the clauses, so no assumption or clause may come later.

use alloc::vec::Vec;

use super::{End, Solver, eliminate::Eliminations, rephase::Rephasing};
use crate::{Work, formula::Var, interim::Mailbox, pace::Pace};

/// Vivification may take this share of the search's ticks, in percent.
const VIVIFY_PERCENT: u64 = 25;
const WALK_PERCENT: u64 = 3;
/// The conflicts between pauses.
const STRETCH: u64 = 1_000;
const VIVIFY_EVERY: u64 = 4;

/// A model, or `None` if there is none.
pub(super) async fn search(
    mut solver: Solver,
    member: Option<u32>,
    mailbox: Mailbox,
    pace: Pace,
) -> Option<Vec<bool>> {
    let (mut eliminations, mut rephasing) = (Eliminations::default(), Rephasing::new(&mut solver));
    solver.exports.0 = member.map(|_| Vec::new());
    // Besides its first guesses, a member of a portfolio differs in how it decides and restarts.
    let (keeps_queue, calm_share) =
        [(true, 1), (false, 3), (true, 0), (false, 1)][member.unwrap_or(0) as usize % 4];
    solver.restarts.calm_share = calm_share;
    let (mut unvivified, mut unwalked) = (0, 0);
    for stretch in 1.. {
        if eliminations.is_due(&solver) {
            eliminations.run(&mut solver, &pace).await;
            if keeps_queue {
                solver.renew_queue();
            }
        }
        if rephasing.is_due(&solver)
            && rephasing.run(&mut solver, unwalked * WALK_PERCENT / 100, &pace).await
        {
            unwalked = 0;
        }
        let imports = core::mem::take(&mut mailbox.borrow_mut().imports);
        solver.import(&imports);
        if stretch % VIVIFY_EVERY == 0 {
            solver.vivify(core::mem::take(&mut unvivified) * VIVIFY_PERCENT / 100, &pace).await;
        }
        solver.pause_at = Some(solver.counters.conflicts + STRETCH);
        let started_at = pace.now();
        let end = pace
            .complete(|budget| {
                let end = solver.search(budget, true);
                let mut mailbox = mailbox.borrow_mut();
                mailbox.proof.append(&mut solver.take_proof());
                solver.exports.0.iter_mut().for_each(|exports| mailbox.exports.append(exports));
                solver
                    .progress()
                    .counters
                    .into_iter()
                    .for_each(|(name, value)| pace.report(name, value));
                end
            })
            .await;
        unvivified += pace.now() - started_at;
        unwalked += pace.now() - started_at;
        match end {
            End::Paused => {}
            End::Satisfied => break,
            _ => return None,
        }
    }
    let is_true = |index| solver.value(Var::from_index(index).lit(true)) == Some(true);
    Some(eliminations.extend((0..solver.variable_count()).map(is_true).collect()))
}
