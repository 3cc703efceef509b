//! The textbook encodings of "at most k of n", for 0 < k < n - 1, over variables that stand for the
//! inputs: the first n. Each leaves its helpers free wherever their values do not matter.

use alloc::{vec, vec::Vec};

use super::{Form, Size};
use crate::{
    convert::subsets::{binomial, subsets},
    formula::{Cnf, Lit, Var},
};

/// What a helper says of the inputs, which count from 0.
#[derive(Clone, Copy)]
pub(super) enum Role {
    /// It holds if at least `count` of the inputs up to `last` do.
    Register {
        last: usize,
        count: usize,
    },
    /// One bit of the number of the input in a slot.
    Bit {
        slot: usize,
        bit: u32,
    },
    Seat {
        slot: usize,
        input: usize,
    },
}

pub(super) struct Template {
    pub clauses: Cnf,
    pub roles: Vec<Role>,
}

pub(super) fn size(form: Form, inputs: usize, bound: usize) -> Size {
    let (n, k) = (inputs as u128, bound as u128);
    let (parts, literals, helpers) = match form {
        Form::Sequential => {
            let (carries, steps) = (k * (n - k - 1), (k + 1) * (n - k));
            (carries + steps, 2 * carries + 3 * steps - 2 * (n - k), k * (n - k))
        }
        Form::Binary => {
            let (bits, seats) = (u128::from(bits(inputs, bound)), k * (n - k + 1));
            let extra = u128::from(bound > 1);
            (
                extra * n + seats * bits,
                extra * (n + seats) + 2 * seats * bits,
                extra * seats + k * bits,
            )
        }
        _ => (binomial(inputs, bound + 1), binomial(inputs, bound + 1).saturating_mul(k + 1), 0),
    };
    Size { parts, literals, helpers }
}

fn bits(inputs: usize, bound: usize) -> u32 {
    (inputs - bound + 1).next_power_of_two().ilog2()
}

fn denied(input: usize) -> Lit {
    Var::from_index(input as u32).lit(false)
}

impl Template {
    pub fn of(form: Form, inputs: usize, bound: usize) -> Self {
        let mut this = Self { clauses: Cnf::new(inputs as u32), roles: Vec::new() };
        match form {
            Form::Sequential => this.sequential(inputs, bound),
            Form::Binary => this.binary(inputs, bound),
            _ => subsets(inputs, bound + 1)
                .for_each(|own| this.clauses.add_clause(own.into_iter().map(denied))),
        }
        this
    }

    fn helper(&mut self, role: Role) -> Lit {
        self.roles.push(role);
        self.clauses.add_variable().lit(true)
    }

    /// Sinz's counter, without the registers from which the bound can no longer be passed.
    fn sequential(&mut self, inputs: usize, bound: usize) {
        let mut registers: Vec<Option<Lit>> = vec![None; bound + 2];
        for last in 0..inputs {
            let fewest = (bound + 2 + last).saturating_sub(inputs).max(1);
            for count in (fewest..=(bound + 1).min(last + 1)).rev() {
                let reached = (count <= bound).then(|| self.helper(Role::Register { last, count }));
                let one_short = registers[count - 1].map(|lit| !lit);
                self.clauses
                    .add_clause([Some(denied(last)), one_short, reached].into_iter().flatten());
                if let Some((earlier, reached)) = registers[count].zip(reached) {
                    self.clauses.add_clause([!earlier, reached]);
                }
                registers[count] = reached;
            }
        }
    }

    /// After Frisch and Giannaros: a true input takes one of k slots, whose bits then spell its number.
    /// The slots can be taken in order, so each is open to only n - k + 1 inputs.
    fn binary(&mut self, inputs: usize, bound: usize) {
        let mut seats = vec![Vec::new(); inputs];
        for slot in 0..bound {
            let bits = Vec::from_iter(
                (0..bits(inputs, bound)).map(|bit| self.helper(Role::Bit { slot, bit })),
            );
            for (number, input) in (slot..=slot + inputs - bound).enumerate() {
                let seat = if bound == 1 {
                    !denied(input)
                } else {
                    self.helper(Role::Seat { slot, input })
                };
                seats[input].push(seat);
                for (position, bit) in bits.iter().enumerate() {
                    self.clauses.add_clause([!seat, bit.var().lit(number >> position & 1 == 1)]);
                }
            }
        }
        for (input, own) in seats.into_iter().enumerate().filter(|_| bound > 1) {
            self.clauses.add_clause([denied(input)].into_iter().chain(own));
        }
    }
}
