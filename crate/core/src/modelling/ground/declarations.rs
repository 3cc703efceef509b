//! Tables of data and arrays of unknowns. Both are lists within lists, each with its index set.
//!
//! How an unknown is spelt in Boolean variables follows from its declaration alone, so that two models
//! with the same declarations have the same variables.

use alloc::{format, string::String, vec, vec::Vec};

use super::{
    super::{
        flaw::Snag,
        terms::{Facts, Operation, Sort, Term},
    },
    Ground,
    algebra::{Algebra, Domain, MAX_VALUE},
    datum::{Datum, Group},
    indexing::width,
};
use crate::formula::{
    limits::MAX_VARIABLES,
    model::{
        Array, Spelling, Value,
        syntax::{Expr, Shaped, Span},
    },
};

/// A range of up to this many values gets a variable for each, and a wider one gets bits.
const FEW_VALUES: u64 = 128;
/// So does a range of up to this many, in an array that may be a permutation of it.
const PERMUTED_VALUES: u64 = 1_024;
/// Neither does if the array would take more variables than this.
const MOST_VALUE_VARIABLES: u64 = 2_000_000;

fn too_many_variables() -> Snag {
    Snag::limit(format!(
        "this goes past the limit of {} million variables",
        MAX_VARIABLES / 1_000_000
    ))
}

/// A list may stand for the set of its members.
fn as_set(datum: &Datum, algebra: &Algebra) -> Result<Datum, Snag> {
    let set = match datum {
        Datum::Range(..) => return Ok(datum.clone()),
        Datum::Number(size) => {
            return Err(Snag::new(format!(
                "\"{{it}}\" is the number {size}, where a set is needed; write 1..{{it}}"
            )));
        }
        _ if datum.is_open() => {
            return Err(Snag::new(
                "\"{it}\" depends on an unknown, but the sets of a declaration are data",
            ));
        }
        Datum::Set(_) => datum.clone(),
        Datum::List(_) | Datum::Text(_) => Datum::set(datum.members()?)?,
        _ => return Err(algebra.misfit(datum, "a set")),
    };
    let members = set.members()?;
    if members.iter().flat_map(Datum::flattened).any(|part| part.is_collection()) {
        return Err(Snag::new(
            "\"{it}\" has a set or a list for a member; a range is written 1..9, without braces",
        ));
    } else if members.iter().any(|member| !has_one_shape(member, &members[0])) {
        return Err(Snag::new(
            "\"{it}\" has members of different shapes; all must be tuples of one size, or none",
        ));
    }
    Ok(set)
}

fn has_one_shape(a: &Datum, b: &Datum) -> bool {
    match (a.group(), b.group()) {
        (Some(a), Some(b)) => {
            a.items.len() == b.items.len()
                && a.items.iter().zip(&b.items).all(|(a, b)| has_one_shape(a, b))
        }
        (a, b) => a.is_none() && b.is_none(),
    }
}

fn as_sets(data: &[Datum], first_operand: usize, algebra: &Algebra) -> Result<Vec<Datum>, Snag> {
    let of = |(at, datum)| as_set(datum, algebra).map_err(|snag| snag.at(first_operand + at));
    data.iter().enumerate().map(of).collect()
}

/// The value of a `param`, from its index sets and then what is written.
pub(super) fn table(mut operands: Vec<Datum>, algebra: &mut Algebra) -> Result<Datum, Snag> {
    let value = operands.pop().expect("a param has a value");
    let sets = as_sets(&operands, 0, algebra)?;
    if value.is_open() {
        return Err(
            Snag::new("a param is data; to name something with unknowns, write let").at(sets.len())
        );
    }
    let cells =
        sets.iter().fold(1, |cells: u64, set| cells.saturating_mul(set.size().unwrap_or(0)));
    let is_flat = sets.first().is_some_and(|first| first.size() != Some(cells))
        && value.size() == Some(cells)
        && algebra.arity(&value) == 1;
    algebra.spend(if sets.is_empty() { 0 } else { cells })?;
    if is_flat && cells > 0 {
        let mut entries = value.members()?.into_iter();
        return nested(&sets, &mut || Ok(entries.next().expect("there is one for each cell")));
    }
    indexed(value, &sets, algebra).map_err(|snag| snag.at(sets.len()))
}

fn indexed(value: Datum, sets: &[Datum], algebra: &Algebra) -> Result<Datum, Snag> {
    let Some((set, inner)) = sets.split_first() else { return Ok(value.plain()) };
    let (size, label) = (set.size().unwrap_or(0), algebra.label(set));
    if value.size() != Some(size) || matches!(value, Datum::Set(_) | Datum::Tuple(_)) {
        let found = algebra.label(&value);
        return Err(Snag::new(format!(
            "{label} has {size} members, so it needs a list of {size} values in square brackets, not {found}"
        )));
    }
    let items = (0..size).map(|position| indexed(value.stored(position), inner, algebra));
    Datum::list(items.collect::<Result<_, _>>()?, Some(set.clone()))
}

/// Lists within lists, filled row by row.
fn nested(sets: &[Datum], next: &mut impl FnMut() -> Result<Datum, Snag>) -> Result<Datum, Snag> {
    let Some((set, inner)) = sets.split_first() else { return next() };
    let items = (0..set.size().unwrap_or(0)).map(|_| nested(inner, next));
    Datum::list(items.collect::<Result<_, _>>()?, Some(set.clone()))
}

/// For data with no set or list in it.
pub(super) fn value(datum: &Datum, algebra: &Algebra) -> Result<Value, Snag> {
    Ok(match datum {
        Datum::Truth(truth) => Value::Truth(*truth),
        Datum::Number(number) if number.abs() <= MAX_VALUE => Value::Number(*number as i64),
        Datum::Symbol(symbol) => Value::Symbol(algebra.symbols[*symbol].as_str().into()),
        Datum::Text(text) => Value::Text(String::from_iter(&**text).into()),
        Datum::Tuple(tuple) => Value::Tuple(
            tuple.items.iter().map(|part| value(part, algebra)).collect::<Result<_, _>>()?,
        ),
        _ => return Err(Snag::limit("the members of a declaration's sets must lie within ±2^53")),
    })
}

/// The parts of a member, as they stand between the brackets of a name.
fn index_label(member: &Datum, algebra: &Algebra) -> Result<String, Snag> {
    let parts =
        member.flattened().into_iter().map(|part| Ok(format!("{}", value(&part, algebra)?)));
    Ok(parts.collect::<Result<Vec<_>, Snag>>()?.join(","))
}

fn spelling_of(
    domain: Option<&Datum>,
    cells: u64,
    algebra: &mut Algebra,
) -> Result<(Spelling, Domain, Facts), Snag> {
    let Some(domain) = domain else {
        return Ok((Spelling::Truth, Domain::Interval(0, 1), Facts::new(Sort::Formula, 0, 1)));
    };
    let size = domain.size().unwrap_or(0);
    let may_permute = size <= PERMUTED_VALUES && cells >= size / 2;
    let is_listed =
        size <= 2 || (size <= FEW_VALUES || may_permute) && size * cells <= MOST_VALUE_VARIABLES;
    if let (&Datum::Range(low, _), false) = (domain, is_listed) {
        let high = low + (size - 1) as i64;
        let bits_from = |base: i64| (high - base).ilog2() + 1;
        // Plain binary makes smaller products, and is worth one more bit.
        let base = if low >= 0 && bits_from(0) <= bits_from(low) + 1 { 0 } else { low };
        let (low, high) = (low.into(), high.into());
        return Ok((
            Spelling::Binary { base, bits: bits_from(base) },
            Domain::Interval(low, high),
            Facts::new(Sort::Number, low, high),
        ));
    }
    let members = domain.members()?;
    let values = members.iter().map(|member| value(member, algebra)).collect::<Result<_, _>>()?;
    // An unknown tuple is the position of its value.
    let code = |(position, member): (i128, &Datum)| {
        if member.group().is_some() { position } else { algebra.code(member) }
    };
    let codes: Vec<_> = (0..).zip(&members).map(code).collect();
    let sort = members
        .iter()
        .filter_map(|member| algebra.sort(member))
        .reduce(Sort::joined)
        .unwrap_or(Sort::Number);
    let [low, high] =
        [codes.iter().min(), codes.iter().max()].map(|code| code.copied().unwrap_or(0));
    Ok((Spelling::Listed(values), Domain::Listed(codes), Facts::new(sort, low, high)))
}

impl Ground {
    /// `operands` are the index sets of each array, and then any domain.
    pub(super) fn declare(
        &mut self,
        (arrays, written_domain): (&[Shaped], Option<&Expr>),
        span: &Span,
        operands: &[Datum],
        algebra: &mut Algebra,
        slots: &mut [Datum],
    ) -> Result<(), Snag> {
        let mut sets = as_sets(operands, 0, algebra)?;
        let domain = written_domain.and_then(|_| sets.pop());
        for Shaped { name, indices } in arrays {
            let shape: Vec<_> = sets.drain(..indices.len()).collect();
            let sizes = || shape.iter().map(|set| set.size().unwrap_or(0));
            // An empty set leaves no cells, but the rows before it are still there.
            if sizes().filter(|&size| size > 0).fold(1, u64::saturating_mul) > MAX_VARIABLES.into()
            {
                return Err(too_many_variables());
            }
            let cells: u64 = sizes().product();
            let (spelling, codes, facts) = spelling_of(domain.as_ref(), cells, algebra)?;
            if u64::from(self.names.count()).max(self.unknowns.count() as u64)
                + cells * spelling.width().max(1) as u64
                > MAX_VARIABLES.into()
            {
                return Err(too_many_variables());
            }
            if let Some(written) = written_domain.filter(|_| spelling.width() == 0 && cells > 0) {
                self.warnings.push((
                    written.span.clone(),
                    format!("this set is empty, so {} has no possible value", name.name),
                ));
            }
            let first = self.unknowns.count();
            let array = Array {
                cells: first..first + cells as usize,
                first_variable: self.names.count() as usize,
                span: span.clone(),
                spelling,
            };
            self.add_names(&name.name, &shape, &array, algebra)?;
            let mut terms = algebra.terms.unknowns(array.cells.clone(), facts).0..;
            let tuples = domain
                .as_ref()
                .filter(|domain| domain.size() > Some(0) && domain.member(0).group().is_some());
            slots[name.slot] = nested(&shape, &mut || {
                let unknown = Datum::Open(Term(terms.next().expect("it has no end")));
                tuples.map_or(Ok(unknown.clone()), |domain| unknown_tuple(unknown, domain, algebra))
            })?;
            algebra.domains.push((array.cells.end, codes));
            self.unknowns.arrays.push(array);
            self.shapes.push((name.slot, shape));
        }
        Ok(())
    }

    fn add_names(
        &mut self,
        stem: &str,
        shape: &[Datum],
        array: &Array,
        algebra: &Algebra,
    ) -> Result<(), Snag> {
        let labels_of = |set: &Datum| {
            set.members()?.iter().map(|member| index_label(member, algebra)).collect()
        };
        let labels: Vec<Vec<String>> = shape.iter().map(labels_of).collect::<Result<_, Snag>>()?;
        let (before, after) = match &array.spelling {
            Spelling::Truth => ("", vec![String::new()]),
            Spelling::Listed(values) => {
                ("", values.iter().map(|value| format!("={value}")).collect())
            }
            Spelling::Binary { base: 0, bits } => {
                ("", (0..*bits).map(|bit| format!(".bit{bit}")).collect())
            }
            Spelling::Binary { base, bits } => {
                ("(", (0..*bits).map(|bit| format!("{:+}).bit{bit}", -base)).collect())
            }
        };
        let mut name = String::new();
        for mut cell in 0..array.cells.len() {
            name.clear();
            name.extend([before, stem]);
            let mut stride = array.cells.len();
            for (axis, own) in labels.iter().enumerate() {
                stride /= own.len();
                name.extend([if axis == 0 { "[" } else { "," }, &own[cell / stride]]);
                cell %= stride;
            }
            name.extend((!labels.is_empty()).then_some(']'));
            self.unknowns.add_name(&name[before.len()..]);
            let length = name.len();
            for suffix in &after {
                name.replace_range(length.., suffix);
                self.names.intern(&name);
            }
        }
        Ok(())
    }
}

/// A tuple of unknowns, each of which follows from `position`.
fn unknown_tuple(position: Datum, domain: &Datum, algebra: &mut Algebra) -> Result<Datum, Snag> {
    let case =
        |(at, member)| Ok((algebra.equal(&position, &Datum::Number(at), Operation::Is)?, member));
    let cases = (0..).zip(domain.members()?).map(case).collect::<Result<Vec<_>, Snag>>()?;
    let parts = algebra.choose(&cases)?.members()?;
    Ok(Datum::Tuple(Group::new(parts, vec![position, domain.clone()])?.into()))
}

/// For each index of an array with these sets, the values that it takes, in their order.
pub(super) fn axes(shape: &[Datum]) -> Result<Vec<Datum>, Snag> {
    let mut axes = Vec::new();
    for set in shape {
        let members: Vec<_> = set.members()?.iter().map(Datum::flattened).collect();
        for at in 0..width(set) {
            let mut parts: Vec<_> = members.iter().map(|parts| parts[at].clone()).collect();
            if width(set) > 1 && parts.iter().all(|part| part.number().is_some()) {
                parts.sort_by_key(Datum::number);
            }
            axes.push(Datum::set(parts)?);
        }
    }
    Ok(axes)
}
