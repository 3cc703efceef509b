//! What `show` draws: which unknown stands in each cell, on each node and on each edge.

use alloc::{format, string::String, vec, vec::Vec};

use hashbrown::HashSet;

use super::{
    super::{flaw::Snag, terms::Operation},
    Ground,
    algebra::Algebra,
    datum::Datum,
    declarations::axes,
    indexing::{indices, width},
};
use crate::formula::model::{
    Figure, Graph, GraphEdge, GraphNode, Grid, Spelling,
    syntax::{Action, Expr, Kind, Program},
};

/// More could not be told apart.
const MAX_CELLS: u64 = 40_000;
const MAX_EDGES: usize = 5_000;
const MAX_COLOURS: usize = 12;
const MAX_UNASKED_GRIDS: usize = 12;

impl Ground {
    pub(super) fn show(
        &mut self,
        action: &Action,
        operands: &[Datum],
        algebra: &mut Algebra,
        slots: &[Datum],
        program: &Program,
    ) -> Result<(), Snag> {
        self.has_show = true;
        let (subject, figure) = match action {
            Action::ShowGrid { array, .. } => {
                let side = |(at, datum)| {
                    let side =
                        u32::try_from(algebra.known_number(datum).map_err(|snag| snag.at(at))?)
                            .ok();
                    side.filter(|&side| side > 0 && at <= 2)
                        .ok_or(Snag::new("a box has a size, or rows and columns, from 1 up").at(at))
                };
                let sides =
                    operands.iter().enumerate().skip(1).map(side).collect::<Result<Vec<_>, _>>()?;
                let boxes =
                    sides.first().zip(sides.last()).map(|(&rows, &columns)| [rows, columns]);
                let grid = self
                    .grid(self.array_named(array, 0)?, algebra, slots, program)
                    .map_err(|snag| snag.at(0))?;
                (array, grid.map(|grid| Figure::Grid(Grid { boxes, ..grid })))
            }
            Action::ShowGraph { edges, marks } => {
                let arrays = marks.iter().zip(1..).map(|(mark, at)| self.array_named(mark, at));
                let arrays = arrays.collect::<Result<Vec<_>, _>>()?;
                let name = program.text[edges.span.clone()].into();
                (edges, self.graph(name, &operands[0], &arrays, algebra, slots)?.map(Figure::Graph))
            }
            _ => unreachable!("it shows nothing"),
        };
        match figure {
            Some(figure) => self.figures.push(figure),
            None => self
                .warnings
                .push((subject.span.clone(), "this is too large to draw, or empty".into())),
        }
        Ok(())
    }

    pub(super) fn show_by_default(
        &mut self,
        algebra: &mut Algebra,
        slots: &[Datum],
        program: &Program,
    ) {
        let flat = (0..self.shapes.len()).filter(|&array| matches!(self.index_count(array), 1 | 2));
        let grids = flat.filter_map(|array| self.grid(array, algebra, slots, program).ok()?);
        self.figures = grids.take(MAX_UNASKED_GRIDS).map(Figure::Grid).collect();
    }

    fn index_count(&self, array: usize) -> usize {
        self.shapes[array].1.iter().map(width).sum()
    }

    fn array_named(&self, name: &Expr, operand: usize) -> Result<usize, Snag> {
        let found = self
            .shapes
            .iter()
            .position(|(own, _)| matches!(name.kind, Kind::Slot(slot) if slot == *own));
        found.ok_or(
            Snag::new(
                "\"{it}\" is not the name of an array of unknowns, which is what \"show\" draws",
            )
            .at(operand),
        )
    }

    fn unknown_at(
        &self,
        array: usize,
        keys: &[Datum],
        algebra: &mut Algebra,
        slots: &[Datum],
    ) -> Option<u32> {
        let entry = algebra.index(&[&[slots[self.shapes[array].0].clone()], keys].concat()).ok()?;
        let own = if let Datum::Tuple(tuple) = &entry { tuple.extra.first()? } else { &entry };
        let Datum::Open(term) = *own else { return None };
        if let Operation::Unknown(unknown) = algebra.terms.operation(term) {
            Some(unknown)
        } else {
            None
        }
    }

    fn palette(&self, array: usize) -> Vec<String> {
        match &self.unknowns.arrays[array].spelling {
            Spelling::Listed(values) if values.len() <= MAX_COLOURS => {
                values.iter().map(|value| value.label()).collect()
            }
            _ => Vec::new(),
        }
    }

    fn grid(
        &self,
        array: usize,
        algebra: &mut Algebra,
        slots: &[Datum],
        program: &Program,
    ) -> Result<Option<Grid>, Snag> {
        let ((slot, shape), count) = (&self.shapes[array], self.index_count(array));
        if !(1..=3).contains(&count) {
            return Err(Snag::new(format!(
                "\"{{it}}\" has {}, but a grid has 1, 2 or 3",
                indices(count)
            )));
        } else if !(1..=MAX_CELLS).contains(&(self.unknowns.arrays[array].cells.len() as u64)) {
            return Ok(None);
        }
        let axes = axes(shape)?.iter().map(Datum::members).collect::<Result<Vec<_>, _>>()?;
        if axes.iter().map(|axis| axis.len() as u64).product::<u64>() > MAX_CELLS {
            return Ok(None);
        }
        let extended = |places: Vec<Vec<Datum>>, axis: &Vec<Datum>| {
            places
                .iter()
                .flat_map(|place| {
                    axis.iter().map(|key| [&place[..], core::slice::from_ref(key)].concat())
                })
                .collect()
        };
        let places = axes.iter().fold(vec![Vec::new()], extended);
        let cells =
            places.iter().map(|keys| self.unknown_at(array, keys, algebra, slots)).collect();
        let mut labels =
            axes.iter().rev().map(|axis| axis.iter().map(|key| caption(key, algebra)).collect());
        let [columns, rows, frames] = [(); 3].map(|()| labels.next().unwrap_or_default());
        let name = program.slots[*slot].name.clone();
        Ok(Some(Grid {
            name,
            frames,
            rows,
            columns,
            cells,
            boxes: None,
            palette: self.palette(array),
        }))
    }

    fn graph(
        &self,
        name: String,
        pairs: &Datum,
        marks: &[usize],
        algebra: &mut Algebra,
        slots: &[Datum],
    ) -> Result<Option<Graph>, Snag> {
        let is_pair =
            |pair: &Datum| pair.size() == Some(2) && pair.group().is_some() && !pair.is_open();
        let pairs = pairs
            .is_collection()
            .then(|| pairs.members())
            .transpose()?
            .filter(|pairs| pairs.iter().all(is_pair));
        let pairs = pairs
            .ok_or(Snag::new("\"{it}\" is not a set of pairs, such as {(a, b), (b, c)}").at(0))?;
        let ends: Vec<_> = pairs.iter().flat_map(|pair| [pair.member(0), pair.member(1)]).collect();
        let node_width = ends.first().map_or(1, |node| node.flattened().len());
        let (mut over_nodes, mut over_pairs) = (None, None);
        for (operand, &array) in (1..).zip(marks) {
            match self.index_count(array) {
                count if count == node_width && over_nodes.is_none() => over_nodes = Some(array),
                count if count == 2 * node_width && over_pairs.is_none() => over_pairs = Some(array),
                _ => return Err(Snag::new("\"{it}\" does not fit the graph, which takes one array over its nodes and one over its pairs").at(operand)),
            }
        }
        let declared =
            over_nodes.map(|array| &self.shapes[array].1).filter(|shape| shape.len() == 1);
        let nodes = Datum::set(
            [declared.map_or(Ok(Vec::new()), |shape| shape[0].members())?, ends].concat(),
        )?;
        let members = nodes.members()?;
        if members.is_empty() || members.len().max(pairs.len()) > MAX_EDGES {
            return Ok(None);
        }
        let (mut edges, mut known) = (Vec::new(), HashSet::new());
        for pair in &pairs {
            let keys = [pair.member(0).comparable()?, pair.member(1).comparable()?];
            let ends =
                [0, 1].map(|end| nodes.position(&keys[end]).expect("each end is a node") as u32);
            if known.insert([ends[0].min(ends[1]), ends[0].max(ends[1])]) {
                let both_ways = [keys.clone(), [keys[1].clone(), keys[0].clone()]];
                let unknowns =
                    both_ways.map(|keys| self.unknown_at(over_pairs?, &keys, algebra, slots));
                edges.push(GraphEdge { ends, unknowns });
            }
        }
        let node = |key: &Datum| GraphNode {
            label: caption(key, algebra),
            unknown: over_nodes.and_then(|array| {
                self.unknown_at(array, core::slice::from_ref(key), algebra, slots)
            }),
        };
        let nodes = members.iter().map(node).collect();
        let palette = [over_nodes, over_pairs]
            .into_iter()
            .flatten()
            .flat_map(|array| self.palette(array))
            .collect();
        Ok(Some(Graph { name, nodes, edges, palette }))
    }
}

fn caption(key: &Datum, algebra: &Algebra) -> String {
    if let Datum::Text(text) = key { text.iter().collect() } else { algebra.label(key) }
}
