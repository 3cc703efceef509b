//! A search that has turned out not to be short. It is paused now and then for the techniques that
//! pay only in the long run. They change the clauses, so no assumption or clause may come later.

use alloc::vec::Vec;

use super::{Halt, Solver, eliminate::Eliminations, rephase::Rephasing};
use crate::{
    formula::Var,
    work::{Mailbox, Pace, Work},
};

/// A model, or `None` if there is none.
pub(super) async fn search(
    mut solver: Solver,
    member: Option<u32>,
    mailbox: Mailbox,
    pace: Pace,
) -> Option<Vec<bool>> {
    let tuning = solver.tuning;
    let (mut eliminations, mut rephasing) = (Eliminations::default(), Rephasing::new(&mut solver));
    solver.exports.0 = member.map(|_| Vec::new());
    // Besides its first guesses, a member of a race differs in how it decides and restarts.
    let (keeps_queue, stable_share) =
        tuning.member_styles[member.unwrap_or(0) as usize % tuning.member_styles.len()];
    solver.restarts.stable_share = stable_share;
    let (mut unvivified, mut unwalked) = (0, 0);
    for pause in 1.. {
        if eliminations.is_due(&solver) {
            eliminations.run(&mut solver, &pace).await;
            if keeps_queue {
                solver.renew_queue();
            }
            solver.debug_check();
        }
        if rephasing.is_due(&solver)
            && rephasing.run(&mut solver, unwalked * tuning.walk_percent / 100, &pace).await
        {
            unwalked = 0;
        }
        let imports = core::mem::take(&mut mailbox.borrow_mut().imports);
        solver.import(&imports);
        if pause % tuning.vivify_interval_pauses == 0 {
            solver
                .vivify(core::mem::take(&mut unvivified) * tuning.vivify_percent / 100, &pace)
                .await;
        }
        solver.pause_at = Some(solver.counters.conflicts + tuning.pause_interval_conflicts);
        let started_at = pace.now();
        let halt = pace
            .complete(|budget| {
                let halt = solver.search(budget, true);
                let mut mailbox = mailbox.borrow_mut();
                mailbox.proof.append(&mut solver.take_proof());
                solver.exports.0.iter_mut().for_each(|exports| mailbox.exports.append(exports));
                solver.report_techniques(&pace);
                solver
                    .progress()
                    .counters
                    .into_iter()
                    .for_each(|(name, value)| pace.report(name, value));
                halt
            })
            .await;
        unvivified += pace.now() - started_at;
        unwalked += pace.now() - started_at;
        match halt {
            Halt::Paused => {}
            Halt::Satisfied => break,
            _ => return None,
        }
    }
    let is_true = |index| solver.value(Var::from_index(index).lit(true)) == Some(true);
    Some(eliminations.extend((0..solver.variable_count()).map(is_true).collect()))
}
