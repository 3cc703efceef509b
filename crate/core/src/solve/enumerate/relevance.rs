//! Which variables still have a bearing on the formula, given the values along a path.
//!
//! A node is *decided* once those values settle it in Kleene's logic. It is *live* while it is
//! undecided and is a hard constraint or an operand of a live node. Along a path nodes only become
//! decided and cease to be live, so a whole row takes time linear in the formula.

use alloc::{vec, vec::Vec};

use crate::{
    formula::{Dag, NodeId, Op, Problem, Relation, Var},
    solve::cdcl::Solver,
    work::Pace,
};

#[derive(Clone, Copy, Default)]
struct State {
    value: Option<bool>,
    /// How many of its operands are false, and how many true.
    decided: [u32; 2],
    /// How often it is a hard constraint or an operand of a live node.
    uses: u32,
}

impl State {
    fn is_live(self) -> bool {
        self.value.is_none() && self.uses > 0
    }
}

pub(super) struct Relevance {
    dag: Dag,
    users: Vec<Vec<NodeId>>,
    variable_nodes: Vec<Option<NodeId>>,
    states: Vec<State>,
    /// With no variable decided.
    first_states: Vec<State>,
    /// How much of the solver's trail is in `states`, as of so many conflicts.
    followed: (usize, u64),
    ticks: u64,
}

impl Relevance {
    pub fn new(problem: &Problem) -> Self {
        let formula = problem.to_formula(false);
        let mut states = vec![State::default(); formula.dag.node_count()];
        formula.hard_roots().for_each(|root| states[root.index()].uses += 1);
        let (users, dag) = (formula.dag.users(), formula.dag);
        let mut variable_nodes = vec![None; problem.names.count() as usize];
        for node in dag.nodes().rev() {
            if let Op::Var(var) = dag.op(node) {
                variable_nodes[var.index()] = Some(node);
            }
            for operand in dag.operands(node) {
                states[operand.index()].uses += u32::from(states[node.index()].is_live());
            }
        }
        let first_states = Vec::new();
        let mut this =
            Self { dag, users, variable_nodes, states, first_states, followed: (0, 0), ticks: 0 };
        for node in this.dag.nodes() {
            this.evaluate(node).into_iter().for_each(|value| this.decide(node, value));
        }
        this.first_states = this.states.clone();
        this
    }

    /// For when the path turns.
    pub fn forget(&mut self) {
        self.states.clone_from(&self.first_states);
        self.followed.0 = 0;
        self.ticks += self.states.len() as u64 / 4;
    }

    /// Takes in what the solver has drawn from the path, which must have grown since the last call.
    pub async fn follow(&mut self, solver: &Solver, pace: &Pace) {
        // A conflict may have rebuilt the trail in another order.
        let known = if self.followed.1 == solver.conflicts() { self.followed.0 } else { 0 };
        for lit in &solver.true_literals()[known..] {
            if let Some(&Some(node)) = self.variable_nodes.get(lit.var().index()) {
                self.decide(node, lit.is_positive());
            }
            self.ticks += 1;
        }
        self.followed = (solver.true_literals().len(), solver.conflicts());
        pace.spend(core::mem::take(&mut self.ticks)).await;
    }

    /// Whether the path forces it. The solver may since have forgotten the clause that showed so.
    pub fn is_decided(&self, var: Var) -> bool {
        self.state_of(var).value.is_some()
    }

    pub fn matters(&self, var: Var) -> bool {
        self.state_of(var).is_live()
    }

    fn state_of(&self, var: Var) -> State {
        self.variable_nodes[var.index()].map_or(State::default(), |node| self.states[node.index()])
    }

    fn decide(&mut self, node: NodeId, value: bool) {
        let mut pending = vec![(node, value)];
        while let Some((node, value)) = pending.pop() {
            let before = self.states[node.index()];
            if before.value.is_some() {
                continue;
            }
            self.states[node.index()].value = Some(value);
            if before.is_live() {
                self.release_operands(node);
            }
            for &user in &self.users[node.index()] {
                self.states[user.index()].decided[usize::from(value)] += 1;
                pending.extend(self.evaluate(user).map(|value| (user, value)));
                self.ticks += 1;
            }
        }
    }

    /// For a node that has just ceased to be live.
    fn release_operands(&mut self, mut node: NodeId) {
        let mut pending = Vec::new();
        loop {
            for &operand in self.dag.operands(node) {
                let state = &mut self.states[operand.index()];
                state.uses -= 1;
                pending.extend((state.uses == 0 && state.value.is_none()).then_some(operand));
                self.ticks += 1;
            }
            let Some(next) = pending.pop() else { return };
            node = next;
        }
    }

    /// The value that its operands give it, in constant time.
    fn evaluate(&self, node: NodeId) -> Option<bool> {
        let operands = self.dag.operands(node);
        let [falses, trues] = self.states[node.index()].decided.map(|count| count as usize);
        let at_least = |bound: usize| {
            (trues >= bound || operands.len() - falses < bound).then_some(trues >= bound)
        };
        let at_most = |bound: usize| at_least(bound.saturating_add(1)).map(|more| !more);
        let both = |sides: [Option<bool>; 2]| {
            if sides.contains(&Some(false)) { Some(false) } else { sides[0].and(sides[1]) }
        };
        let input = |position: usize| self.states[operands[position].index()].value;
        match self.dag.op(node) {
            Op::Const(value) => Some(value),
            Op::Var(_) => None,
            Op::Not => at_most(0),
            Op::And => at_least(operands.len()),
            Op::Or => at_least(1),
            Op::Xor => input(0).zip(input(1)).map(|(a, b)| a != b),
            Op::Iff => input(0).zip(input(1)).map(|(a, b)| a == b),
            Op::Implies => both([input(0), input(1).map(|b| !b)]).map(|fails| !fails),
            Op::Count(Relation::AtLeast, bound) => at_least(bound as usize),
            Op::Count(Relation::AtMost, bound) => at_most(bound as usize),
            Op::Count(Relation::Exactly, bound) => {
                both([at_least(bound as usize), at_most(bound as usize)])
            }
            Op::Quantify(..) => unreachable!("the task takes no quantifiers"),
        }
    }
}
