//! Classic families, as commented text in the formula language.

use alloc::{collections::BTreeSet, format, string::String, vec::Vec};

use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro128PlusPlus;

use super::{GenerateError, below};
use crate::formats::text::{append, joined};

fn within(name: &'static str, value: u32, least: u64, most: u64) -> Result<(), GenerateError> {
    if (least..=most).contains(&value.into()) {
        Ok(())
    } else {
        Err(GenerateError::OutOfRange { name, least, most })
    }
}

/// One pigeon more than `holes`, each in a hole of its own. Never satisfiable.
pub fn pigeonhole(holes: u32) -> Result<String, GenerateError> {
    within("the number of holes", holes, 1, 500)?;
    let sits = |pigeon, hole| format!("p[{pigeon},{hole}]");
    let mut text = format!(
        "% Can {} pigeons have {holes} holes to themselves?\n\
         % Plainly not, yet clause learning needs\n% exponential time to see it.\n\n\
         % p[i,j]: pigeon i sits in hole j.\n% Each pigeon sits somewhere.\n",
        holes + 1
    );
    for pigeon in 1..=holes + 1 {
        append!(text, "{}\n", joined(1..=holes, " | ", |hole| sits(pigeon, hole)));
    }
    text.push_str("\n% No hole takes two.\n");
    for hole in 1..=holes {
        append!(text, "atmost(1, {})\n", joined(1..=holes + 1, ", ", |pigeon| sits(pigeon, hole)));
    }
    Ok(text)
}

/// Colours a random graph so that no edge has the same colour at both ends.
pub fn colouring(
    vertices: u32,
    edges: u32,
    colours: u32,
    seed: u64,
) -> Result<String, GenerateError> {
    within("the number of vertices", vertices, 1, 10_000)?;
    within(
        "the number of edges",
        edges,
        0,
        (u64::from(vertices) * u64::from(vertices - 1) / 2).min(50_000),
    )?;
    within("the number of colours", colours, 1, 30)?;
    let (mut random, mut chosen) = (Xoshiro128PlusPlus::seed_from_u64(seed), BTreeSet::new());
    while chosen.len() < edges as usize {
        let [a, b] = [(); 2].map(|()| 1 + below(&mut random, vertices));
        chosen.extend((a != b).then_some((a.min(b), a.max(b))));
    }
    let mut text = format!(
        "% Colour a random graph: {vertices} vertices,\n% {edges} edges, {colours} colours, seed {seed}.\n\n\
         % c[v,k]: vertex v has colour k.\n% Each vertex has one colour.\n"
    );
    for vertex in 1..=vertices {
        append!(
            text,
            "exactly(1, {})\n",
            joined(1..=colours, ", ", |colour| format!("c[{vertex},{colour}]"))
        );
    }
    text.push_str("\n% The ends of an edge differ.\n");
    for (a, b) in chosen {
        append!(
            text,
            "{}\n",
            joined(1..=colours, " & ", |colour| format!("!(c[{a},{colour}] & c[{b},{colour}])"))
        );
    }
    Ok(text)
}

/// `size` queens on a board of that size, of which none attacks another.
pub fn queens(size: u32) -> Result<String, GenerateError> {
    within("the size", size, 1, 300)?;
    let mut text = format!(
        "% Put {size} queens on a board of {size} by {size},\n% so that none attacks another.\n% q[r,c]: one stands in row r, column c.\n"
    );
    let mut lines = |comment: &str,
                     relation: &str,
                     count: u32,
                     column_at: &dyn Fn(u32, u32) -> Option<(u32, u32)>| {
        append!(text, "\n% {comment}\n");
        for line in 1..=count {
            let squares = (1..=size)
                .filter_map(|step| column_at(line, step))
                .filter(|(_, column)| (1..=size).contains(column));
            let squares = joined(squares, ", ", |(row, column)| format!("q[{row},{column}]"));
            if relation == "exactly" || squares.contains(", ") {
                append!(text, "{relation}(1, {squares})\n");
            }
        }
    };
    lines("One in each row.", "exactly", size, &|row, column| Some((row, column)));
    lines("One in each column.", "exactly", size, &|column, row| Some((row, column)));
    lines("At most one on each rising diagonal.", "atmost", 2 * size, &|sum, row| {
        Some((row, sum.checked_sub(row)?))
    });
    lines("And on each falling one.", "atmost", 2 * size, &|shift, row| {
        Some((row, (row + shift).checked_sub(size)?))
    });
    Ok(text)
}

/// Says that the same variables, in two orders, have an odd and an even number of true ones. Never satisfiable.
pub fn parity(variables: u32, seed: u64) -> Result<String, GenerateError> {
    within("the number of variables", variables, 2, 1_000_000)?;
    let mut random = Xoshiro128PlusPlus::seed_from_u64(seed);
    let mut shuffled: Vec<u32> = (1..=variables).collect();
    (1..variables)
        .rev()
        .for_each(|last| shuffled.swap(last as usize, below(&mut random, last + 1) as usize));
    let name = |number: u32| format!("x{number}");
    Ok(format!(
        "% The order of a sum does not matter, but\n% clauses make that very hard to see.\n\n\
         % An odd number of these is true.\n{}\n\n% So is an even number (seed {seed}).\n!({})\n",
        joined(1..=variables, " xor ", name),
        joined(shuffled.into_iter(), " xor ", name),
    ))
}
