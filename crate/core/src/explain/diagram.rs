//! A decision diagram to look at, in the user's order or in a better one.
//!
//! ```
//! use satlab::{DiagramSettings, Work, diagram::Drawing, formats};
//!
//! let problem = formats::read("a & b | c & d", &Default::default())?.problem;
//! let mut settings = DiagramSettings::default();
//! settings.order = "a, c".into();
//! assert_eq!(Drawing::start(&problem, &settings, false)?.finish()?.node_count, 6);
//! assert_eq!(Drawing::start(&problem, &settings, true)?.finish()?.node_count, 4);
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

use alloc::{
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

use serde::Serialize;

use crate::{
    bdd::{self, Diagram, Full, Manager, Node, Order},
    convert::ConvertError,
    formats::language::Speller,
    formula::{Problem, limits::Grouped},
    work::{Budget, Coroutine, DiagramSettings, Pace, Progress, Refusal, Tuning, Work},
};

/// Each variable has a row with its buttons.
pub const MAX_VARIABLES: u32 = 200;
/// A larger diagram has only the widths of its levels.
pub const MAX_DRAWN_NODES: usize = 150;
/// Fewer than the method may use, since a picture is made anew at every keystroke.
const MAX_NODES: usize = 2_000_000;
/// A second or two.
const SIFTING_TICKS: u64 = 300_000_000;

/// A diagram of the hard constraints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DiagramPicture {
    /// Every variable, from the top, with the number of nodes that test it.
    pub levels: Vec<(String, usize)>,
    /// Without the terminals.
    pub node_count: usize,
    /// Each is its level, where false leads, and where true does. They are numbered from 2, after the
    /// two terminals, and the root is the last. Equivalent formulas have the same ones.
    pub nodes: Option<Vec<[usize; 3]>>,
    /// How many assignments lead to true, in decimal.
    pub models: String,
}

/// The work of making a [`DiagramPicture`]. It gives its output once.
pub struct Drawing(Coroutine<Result<DiagramPicture, Full>>);

impl Drawing {
    /// If it `improves`, the given order is only where the search for a good one starts. An argument is
    /// [denied](Problem::denied) first.
    pub fn start(
        problem: &Problem,
        settings: &DiagramSettings,
        improves: bool,
    ) -> Result<Self, Refusal> {
        let (problem, count) = (problem.denied().into_owned(), problem.names.count());
        if problem.is_quantified() {
            return Err(ConvertError::HasQuantifiers("decision diagram").into());
        } else if problem.is_weighted() {
            return Err(ConvertError::Weighted.into());
        } else if count > MAX_VARIABLES {
            return Err(Refusal::TooLarge(format!(
                "the picture takes at most {MAX_VARIABLES} variables; this input has {}",
                Grouped(count.into())
            )));
        }
        let mut order = Order::of(&problem, settings)?;
        Ok(Self(Coroutine::new(Tuning::DEFAULT, async move |pace| {
            if improves {
                order = improved(&problem, order, &pace).await?;
            }
            picture(&problem, &order, &pace).await
        })))
    }
}

impl Work for Drawing {
    type Output = Result<DiagramPicture, Refusal>;

    fn advance(&mut self, budget: &mut Budget) -> Option<Self::Output> {
        Some(self.0.advance(budget)?.map_err(|full| Refusal::TooLarge(full.message())))
    }

    fn progress(&self) -> Progress {
        self.0.progress()
    }
}

async fn built(problem: &Problem, order: &Order, pace: &Pace) -> Result<(Manager, Diagram), Full> {
    let mut manager = Manager::new(MAX_NODES, pace);
    let diagram = bdd::build(&mut manager, problem, order).await?;
    manager.collect();
    Ok((manager, diagram))
}

/// Sifts from the given order or from that of appearance, whichever has fewer nodes.
async fn improved(problem: &Problem, given: Order, pace: &Pace) -> Result<Order, Full> {
    let (mut start, plain) =
        (built(problem, &given, pace).await, Order::of_appearance(problem, &[]));
    let mut order = given;
    let size = |made: &Result<(Manager, _), _>| {
        made.as_ref().map_or(usize::MAX, |(manager, _)| manager.store.count())
    };
    if plain != order {
        let rival = built(problem, &plain, pace).await;
        if size(&rival) < size(&start) {
            (start, order) = (rival, plain);
        }
    }
    let (manager, diagram) = start?;
    let levels = bdd::sift(&manager.store, diagram.root(), SIFTING_TICKS, pace).await;
    let sifted = levels.into_iter().map(|level| order.variables[level as usize]);
    Ok(Order::new(problem.names.count(), sifted.chain(order.variables.iter().copied())))
}

async fn picture(problem: &Problem, order: &Order, pace: &Pace) -> Result<DiagramPicture, Full> {
    let (Manager { store, .. }, diagram) = built(problem, order, pace).await?;
    let (root, speller) = (diagram.root(), Speller::of(&problem.names));
    let mut levels =
        Vec::from_iter(order.variables.iter().map(|&var| (speller.variable(var).into(), 0)));
    store.under([root]).into_iter().for_each(|node| levels[store.at(node).level as usize].1 += 1);

    let numbered = || {
        let (mut met, mut nodes) = (vec![Node::FALSE, Node::TRUE], Vec::new());
        let mut path = Vec::from_iter((!root.is_constant()).then_some(root));
        while let Some(&node) = path.last() {
            let own = store.at(node);
            match [own.low, own.high].map(|child| met.iter().position(|&known| known == child)) {
                [None, _] => path.push(own.low),
                [_, None] => path.push(own.high),
                [Some(low), Some(high)] => {
                    nodes.push([own.level as usize, low, high]);
                    met.extend(path.pop());
                }
            }
        }
        nodes
    };
    let all = Vec::from_iter(0..problem.names.count());
    Ok(DiagramPicture {
        levels,
        node_count: store.count(),
        nodes: (store.count() <= MAX_DRAWN_NODES).then(numbered),
        models: store.count_models(root, &all, |_| None, pace).await.to_string(),
    })
}
