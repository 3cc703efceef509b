use alloc::{
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

use crate::{
    formats::text::{append, joined},
    formula::{Dag, NodeId, Op, Quantifier, Var},
};

/// In the form that every QCIR solver reads: prenex, with numbers for names, and inputs before gates.
/// `dag` has neither quantifiers nor cardinality.
pub(crate) fn write(
    prefix: &[(Quantifier, Var)],
    dag: &Dag,
    root: NodeId,
    variables: u32,
    comments: &str,
) -> String {
    let mut gates = String::new();
    let mut highest = i64::from(variables);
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
    for block in prefix.chunk_by(|a, b| a.0 == b.0) {
        let keyword = if block[0].0 == Quantifier::Forall { "forall" } else { "exists" };
        append!(text, "{keyword}({})\n", listed(block.iter().map(|(_, var)| var.to_dimacs())));
    }
    append!(text, "output({output})\n{gates}");
    text
}

fn listed(numbers: impl Iterator<Item = impl ToString>) -> String {
    joined(numbers, ", ", |number| number.to_string())
}
