//! Tseitin's transformation, with names for its helpers and a step for each gate.

use core::mem;

use super::{conversion::Meaning, workbench::Workbench};
use crate::{
    convert::{ConvertError, gates::Wire, tseitin::tseitin_noted},
    formula::{Cnf, Formula, Op},
};

impl Workbench {
    pub(super) fn define_gates(&mut self, is_full: bool) -> Result<Cnf, ConvertError> {
        let formula = Formula {
            dag: mem::take(&mut self.dag),
            constraints: mem::take(&mut self.lines),
            ..Formula::default()
        };
        let (clauses, notes) = tseitin_noted(&formula, self.names.count(), is_full)?;
        (self.dag, self.lines) = (formula.dag, formula.constraints);

        let mut cells = notes.cells.into_iter().peekable();
        for (node, wire, own) in notes.gates {
            while let Some((.., cell)) = cells.next_if(|&(_, counter, _)| counter == node) {
                self.helper("c", Meaning::Cell(node, cell));
            }
            if matches!(wire, Wire::Lit(lit) if lit.var().to_dimacs() > self.names.count()) {
                self.helper("t", Meaning::Subformula(node));
            }
            let rule = match self.dag.op(node) {
                Op::Count(..) => ("Add a counter", "a helper for each “at least j of the first i”"),
                _ if is_full => ("Name a subformula", "A  ⟹  t, with clauses for t ↔ A"),
                _ => (
                    "Name a subformula",
                    "A  ⟹  t, with clauses for t → A, or for A → t under a negation",
                ),
            };
            self.step(rule, |this| {
                let name = match wire {
                    Wire::Lit(lit) => this.dag.literal(lit),
                    Wire::Const(value) => this.dag.add(Op::Const(value), &[]),
                };
                (node, name, own.map(|index| this.group(clauses.clause(index), false)).collect())
            });
        }
        Ok(clauses)
    }
}
