//! Makes random clauses with the structures that the solver looks for: two copies of a circuit,
//! equations modulo 2, pigeons in holes, cliques and products. Each is often a clause short of its
//! pattern, to catch a technique that sees a structure which is not there.
//!
//! Helper variables are numbered right after those that define them, which keeps brute force quick.

use satlab::formula::{Cnf, Lit, Var};

use super::trial::Random;

type Function = fn(&[bool]) -> bool;

/// Gates with their numbers of inputs: xor of two, xor of three, if-then-else, and majority.
const FUNCTIONS: [(u32, Function); 4] = [
    (2, |x| x[0] ^ x[1]),
    (3, |x| x[0] ^ x[1] ^ x[2]),
    (3, |x| if x[0] { x[1] } else { x[2] }),
    (3, |x| if x[0] == x[1] { x[0] } else { x[2] }),
];

fn signed(lit: Lit, keeps_sign: bool) -> Lit {
    if keeps_sign { lit } else { !lit }
}

/// Adds an and-gate, and returns its output.
fn conjunction(cnf: &mut Cnf, inputs: &[Lit]) -> Lit {
    let output = cnf.add_variable().lit(true);
    inputs.iter().for_each(|&input| cnf.add_clause([!output, input]));
    cnf.add_clause(inputs.iter().map(|&input| !input).chain([output]));
    output
}

/// Adds a gate for `function`, and returns its output. There is a clause for each row of the truth
/// table, which leaves out one input that the row's value does not depend on, if there is one.
fn table(cnf: &mut Cnf, inputs: &[Lit], function: Function) -> Lit {
    let output = cnf.add_variable().lit(true);
    for row in crate::support::assignments(inputs.len() as u32) {
        let is_idle = |&at: &usize| {
            let mut flipped = row.clone();
            flipped[at] ^= true;
            function(&flipped) == function(&row)
        };
        let idle = (0..inputs.len()).find(is_idle);
        let differs = (0..inputs.len()).filter(|&at| Some(at) != idle);
        let differs = differs.map(|at| signed(inputs[at], !row[at]));
        cnf.add_clause(differs.chain([signed(output, function(&row))]));
    }
    output
}

impl Random {
    /// Returns a *miter*: clauses which say that two copies of a circuit differ in some output. In
    /// about half the cases, one wire of the second copy is negated.
    pub fn miter(&mut self) -> Cnf {
        let (inputs, gates) = (self.within(4..=9), self.within(8..=24));
        let mut cnf = Cnf::new(inputs);
        let wires: Vec<_> = (0..inputs).map(|index| Var::from_index(index).lit(true)).collect();
        let (mut copies, faulty) = ([wires.clone(), wires], self.within(0..=2 * gates));
        for gate in 0..gates {
            let function = FUNCTIONS.get(self.within(0..=5) as usize);
            let width = function.map_or_else(|| self.within(2..=6), |function| function.0);
            let mut places = self.lits(width, inputs + gate);
            for wires in &mut copies {
                let wire = |place: &Lit| signed(wires[place.var().index()], place.is_positive());
                let inputs: Vec<_> = places.iter().map(wire).collect();
                wires.push(match function {
                    Some(&(_, function)) => table(&mut cnf, &inputs, function),
                    None => conjunction(&mut cnf, &inputs),
                });
                places[0] = signed(places[0], gate != faulty);
            }
        }
        let outputs = copies[0].iter().zip(&copies[1]).rev().take(4);
        let differences: Vec<_> =
            outputs.map(|(&a, &b)| table(&mut cnf, &[a, b], FUNCTIONS[0].1)).collect();
        cnf.add_clause(differences);
        self.with_noise(&cnf, inputs)
    }

    /// Returns about as many equations as variables, as chains of xor-gates or of and-gates.
    pub fn equations(&mut self) -> Cnf {
        let variables = self.within(6..=12);
        let mut cnf = Cnf::new(variables);
        for _ in 0..self.within(variables / 2..=variables + 1) {
            let width = self.within(2..=5);
            let mut terms = self.lits(width, variables);
            while terms.len() > 1 && cnf.variable_count() < 60 {
                let (a, b) = (terms.remove(0), terms.remove(0));
                terms.push(if self.within(0..=5) > 0 {
                    table(&mut cnf, &[a, b], FUNCTIONS[0].1)
                } else {
                    let cases = [[a, b], [!a, !b]].map(|case| !conjunction(&mut cnf, &case));
                    conjunction(&mut cnf, &cases)
                });
            }
            cnf.add_clause(terms);
        }
        self.with_noise(&cnf, variables)
    }

    /// Returns as many pigeons as holes, or one more. Each pigeon may use most holes. Binary
    /// clauses or a counter keep a hole to one pigeon.
    pub fn pigeons(&mut self) -> Cnf {
        let (mut cnf, count) = (Cnf::default(), self.within(3..=5));
        // For each hole, whether it has a counter, and the literals that say that it is taken.
        let mut holes: Vec<_> = (0..count).map(|_| (self.within(0..=2) == 0, Vec::new())).collect();
        for _ in 0..count + self.within(0..=3).min(1) {
            let mut choice = Vec::new();
            for (has_counter, taken) in &mut holes {
                if choice.len() > 1 && self.within(0..=5) == 0 {
                    continue;
                }
                let sits = cnf.add_variable().lit(true);
                taken.iter().for_each(|&other: &Lit| cnf.add_clause([!sits, !other]));
                taken.push(sits);
                choice.push(sits);
                if *has_counter {
                    let any = cnf.add_variable().lit(true);
                    taken.drain(..).for_each(|lit| cnf.add_clause([!lit, any]));
                    taken.push(any);
                }
            }
            cnf.add_clause(choice);
        }
        self.with_noise(&cnf, cnf.variable_count())
    }

    /// Returns the colouring of a dense graph in five colours. Its first five or six vertices are a
    /// clique.
    pub fn colouring(&mut self) -> Cnf {
        let (vertices, clique) = (self.within(6..=9), self.within(5..=6));
        let has = |vertex: u32, colour: u32| Var::from_index(5 * vertex + colour).lit(true);
        let mut cnf = Cnf::default();
        for vertex in 0..vertices {
            cnf.add_clause((0..5).map(|colour| has(vertex, colour)));
            for other in 0..vertex {
                if vertex < clique || self.within(0..=2) > 0 {
                    (0..5).for_each(|it| cnf.add_clause([!has(vertex, it), !has(other, it)]));
                }
            }
        }
        self.with_noise(&cnf, cnf.variable_count())
    }

    /// Returns random clauses with some products among them: each of a few literals joined with
    /// each of a few stems. A product has gaps and repeated clauses here and there.
    pub fn products(&mut self) -> Cnf {
        let mut cnf = self.cnf(14..=26, 50..=100);
        let variables = cnf.variable_count();
        for _ in 0..self.within(1..=3) {
            let count = self.within(2..=5);
            let lits = self.lits(count, variables);
            for _ in 0..self.within(2..=6) {
                let length = self.within(1..=3);
                let stem = self.lits(length, variables);
                for &lit in &lits {
                    let copies = [0, 2].get(self.within(0..=15) as usize).unwrap_or(&1);
                    (0..*copies).for_each(|_| cnf.add_clause(stem.iter().copied().chain([lit])));
                }
            }
        }
        cnf
    }

    /// Returns a copy that often has a clause less, or a few more over the first `variables`.
    fn with_noise(&mut self, cnf: &Cnf, variables: u32) -> Cnf {
        let dropped = self.within(0..=3 * cnf.clause_count() as u32) as usize;
        let mut noisy = Cnf::new(cnf.variable_count());
        for (_, clause) in cnf.clauses().enumerate().filter(|&(index, _)| index != dropped) {
            noisy.add_clause(clause.iter().copied());
        }
        for _ in 0..self.within(0..=1) * self.within(0..=variables) {
            noisy.add_clause(self.lits(3, variables));
        }
        noisy
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.within(0..=last as u32) as usize);
        }
    }

    /// Returns the same clauses with other names and signs, and in another order.
    pub fn disguised(&mut self, cnf: &Cnf) -> Cnf {
        let named = |index| Var::from_index(index).lit(self.within(0..=1) == 1);
        let mut names: Vec<_> = (0..cnf.variable_count()).map(named).collect();
        self.shuffle(&mut names);
        let rename = |lit: &Lit| signed(names[lit.var().index()], lit.is_positive());
        let mut clauses: Vec<Vec<_>> =
            cnf.clauses().map(|clause| clause.iter().map(rename).collect()).collect();
        clauses.iter_mut().for_each(|clause| self.shuffle(clause));
        self.shuffle(&mut clauses);
        crate::support::cnf_of(cnf.variable_count(), &clauses)
    }
}
