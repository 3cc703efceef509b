use alloc::{
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

use crate::{
    convert::{ConvertError, Prenex, expand},
    formats::text::{append, joined},
    formula::{Op, Quantifier},
};

/// In the form that every QCIR solver reads: prenex, with numbers for names, and inputs before gates.
pub(in crate::formats) fn write(prenex: &Prenex, comments: &str) -> Result<String, ConvertError> {
    let formula = prenex.matrix.to_formula(false);
    let mut roots: Vec<_> = formula.hard_roots().collect();
    let mut dag = expand::to_connectives(&formula.dag, roots.iter_mut())?;
    let root = dag.all(&roots);

    let mut gates = String::new();
    let mut highest = i64::from(prenex.matrix.names.count());
    let mut gate = |operator: &str, inputs: &[i64]| {
        highest += 1;
        append!(gates, "{highest} = {operator}({})\n", listed(inputs.iter()));
        highest
    };
    let mut wires = vec![0; dag.node_count()];
    for node in dag.nodes() {
        let inputs: Vec<_> = dag.operands(node).iter().map(|input| wires[input.index()]).collect();
        wires[node.index()] = match dag.op(node) {
            Op::Var(var) => var.to_dimacs().into(),
            Op::Not => -inputs[0],
            Op::Const(true) | Op::And => gate("and", &inputs),
            Op::Const(false) | Op::Or => gate("or", &inputs),
            Op::Implies => gate("or", &[-inputs[0], inputs[1]]),
            Op::Xor => gate("xor", &inputs),
            Op::Iff => -gate("xor", &inputs),
            Op::Count(..) | Op::Quantify(..) => unreachable!("these are spelt out"),
        };
    }
    let output = gate("and", &[wires[root.index()]]);

    let mut text = format!("#QCIR-G14 {output}\n{comments}");
    for block in prenex.prefix.chunk_by(|a, b| a.0 == b.0) {
        let keyword = if block[0].0 == Quantifier::Forall { "forall" } else { "exists" };
        append!(text, "{keyword}({})\n", listed(block.iter().map(|(_, var)| var.to_dimacs())));
    }
    append!(text, "output({output})\n{gates}");
    Ok(text)
}

fn listed(numbers: impl Iterator<Item = impl ToString>) -> String {
    joined(numbers, ", ", |number| number.to_string())
}
