use alloc::{format, string::String};

use crate::{
    formats::text::append,
    formula::{Cnf, Lit, Problem, Quantifier, Var},
};

/// The clauses as a DIMACS file.
pub fn write(cnf: &Cnf) -> String {
    with_lines(cnf, None, &[])
}

/// The comments that keep a problem's weights of literals and its multiplier in such a file.
pub fn counting_lines(problem: &Problem) -> String {
    super::literal_weights::lines(problem) + &super::multiplier::line(problem)
}

/// With a projection or a prefix between the header and the clauses.
pub(crate) fn with_lines(
    cnf: &Cnf,
    projection: Option<&[Var]>,
    prefix: &[(Quantifier, Var)],
) -> String {
    let mut text = format!("p cnf {} {}\n", cnf.variable_count(), cnf.clause_count());
    push_projection(&mut text, projection);
    for block in prefix.chunk_by(|a, b| a.0 == b.0) {
        text.push_str(if block[0].0 == Quantifier::Forall { "a " } else { "e " });
        push_line(&mut text, block.iter().map(|(_, var)| var.lit(true)));
    }
    cnf.clauses().for_each(|clause| push_line(&mut text, clause.iter().copied()));
    text
}

/// `weights` are those of the `soft` clauses. The old form has a header, and marks hard clauses by a
/// weight above all the others together.
pub(crate) fn weighted(
    hard: &Cnf,
    soft: &Cnf,
    weights: &[u64],
    projection: Option<&[Var]>,
    is_old: bool,
) -> String {
    let mut text = String::new();
    let mut hard_mark = String::from("h ");
    if is_old {
        let top = weights.iter().copied().map(u128::from).sum::<u128>() + 1;
        let clauses = hard.clause_count() + soft.clause_count();
        append!(text, "p wcnf {} {clauses} {top}\n", hard.variable_count());
        hard_mark = format!("{top} ");
    }
    push_projection(&mut text, projection);
    for clause in hard.clauses() {
        text.push_str(&hard_mark);
        push_line(&mut text, clause.iter().copied());
    }
    // With no header, only an `h` line tells the format, and only a clause can declare a variable.
    let highest = hard.clauses().chain(soft.clauses()).flatten().map(|lit| lit.var()).max();
    let count = hard.variable_count();
    if !is_old && (hard.clause_count() == 0 || highest.map_or(0, Var::to_dimacs) < count) {
        append!(text, "h {0} -{0} 0\n", count.max(1));
    }
    for (clause, weight) in soft.clauses().zip(weights) {
        append!(text, "{weight} ");
        push_line(&mut text, clause.iter().copied());
    }
    text
}

fn push_projection(text: &mut String, projection: Option<&[Var]>) {
    if let Some(shown) = projection {
        text.push_str("c p show ");
        push_line(text, shown.iter().map(|var| var.lit(true)));
    }
}

pub(crate) fn push_line(text: &mut String, lits: impl Iterator<Item = Lit>) {
    lits.for_each(|lit| append!(text, "{} ", lit.to_dimacs()));
    text.push_str("0\n");
}
