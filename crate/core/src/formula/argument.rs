//! Premises and a conclusion, and the problems that they make.

use alloc::{borrow::Cow, vec::Vec};

use super::{Body, Constraint, Dag, Formula, Names, Op, Problem, Quantifier, Task};

/// `premises ⊢ conclusion`. The body of its [`Problem`] says that the premises imply the conclusion,
/// so the argument is valid exactly when that body is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Argument {
    /// In the order of the text. Soft ones support no conclusion.
    pub premises: Vec<Constraint>,
    /// What they are said to imply.
    pub conclusion: Constraint,
    pub(crate) before_conclusion: Extent,
}

/// How much of a problem had been read at some point of its text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub variables: u32,
    pub nodes: usize,
}

impl Argument {
    pub(crate) const PREMISES_ALONE: &str =
        "this task takes the premises alone; the task valid says whether the conclusion follows";

    /// Makes `formula`, whose constraints are the premises, say that they imply `conclusion`.
    pub(crate) fn of(
        formula: &mut Formula,
        conclusion: Constraint,
        before_conclusion: Extent,
    ) -> Self {
        let (premises, hard) = (formula.constraints.clone(), Vec::from_iter(formula.hard_roots()));
        let mut root = conclusion.root;
        if !hard.is_empty() {
            let given = formula.dag.all(&hard);
            root = formula.dag.add(Op::Implies, &[given, root]);
        }
        let span = premises.first().unwrap_or(&conclusion).span.start..conclusion.span.end;
        formula.constraints.retain(|line| line.weight.is_some());
        formula.constraints.insert(0, Constraint { root, weight: None, span });
        Self { premises, conclusion, before_conclusion }
    }
}

impl Problem {
    /// What `task` is really asked about, if that is not the whole input. Every task but `valid`
    /// takes an argument's premises alone, and `valid` takes a theorem without its "for all", and a model
    /// with its domains for premises.
    pub fn posed_for(&self, task: Task) -> Option<Self> {
        if task != Task::Valid {
            return self.premises();
        } else if self.model.is_some() {
            return self.given_domains();
        }
        let is_universal = |&(quantifier, _): &(Quantifier, _)| quantifier == Quantifier::Forall;
        (self.is_theorem && !self.prefix.is_empty() && self.prefix.iter().all(is_universal))
            .then(|| Self { prefix: Vec::new(), ..self.clone() })
    }

    /// An argument's premises, without the variables that only its conclusion has.
    pub(crate) fn premises(&self) -> Option<Self> {
        let (argument, whole) = self.as_argument()?;
        let Extent { variables, nodes } = argument.before_conclusion;
        let (mut names, mut dag) = (Names::default(), Dag::default());
        self.names.spellings().take(variables as usize).for_each(|name| _ = names.intern(name));
        for node in whole.dag.nodes_in(0..nodes) {
            dag.add(whole.dag.op(node), whole.dag.operands(node));
        }
        let mut constraints = argument.premises.clone();
        if constraints.is_empty() {
            let (root, at) = (dag.all(&[]), argument.conclusion.span.start);
            constraints.push(Constraint { root, weight: None, span: at..at });
        }
        let formula = Formula { dag, definitions: whole.definitions.clone(), constraints };
        Some(Self {
            prefix: self.prefix.clone(),
            model: self.model.clone(),
            weights: self.weights.as_ref().map(|own| own.within(variables).into()),
            ..Self::new(names, formula.into())
        })
    }

    /// For an argument: its premises and then the negation of its conclusion, whose models are the
    /// counterexamples. This is what conversions take. Any other problem stays as it is.
    pub fn denied(&self) -> Cow<'_, Self> {
        let Some((argument, whole)) = self.as_argument() else { return Cow::Borrowed(self) };
        let mut formula = Formula { constraints: argument.premises.clone(), ..whole.clone() };
        let root = formula.dag.add(Op::Not, &[argument.conclusion.root]);
        formula.constraints.push(Constraint { root, ..argument.conclusion.clone() });
        let prefix = self.prefix.iter().map(|&(quantifier, var)| (!quantifier, var)).collect();
        Cow::Owned(Self { prefix, ..self.with_body(formula.into()) })
    }

    pub(crate) fn as_argument(&self) -> Option<(&Argument, &Formula)> {
        match &self.body {
            Body::Formula(formula) => Some((self.argument.as_deref()?, formula)),
            _ => None,
        }
    }
}
