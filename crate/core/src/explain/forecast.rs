//! Where the machines of the papers would outgrow the world. Nothing here is measured: it follows from
//! their formulas, and from the assumptions below.

use serde::Serialize;

/// Of a strand's start, and of each variable. It is a usual length for a probe.
const BASES_A_WORD: u32 = 20;
/// Of one base in a single strand of DNA.
const DALTONS_A_BASE: u32 = 330;
const GRAMS_A_DALTON: f64 = 1.660_539e-24;
const PERSON_KILOGRAMS: u32 = 70;
const EARTH_GRAMS: f64 = 5.972e27;
/// For a cloud that is one metre wide, and atoms of a tenth of a nanometre.
const ATOMS_ACROSS: f64 = 1e10;

/// The fewest variables at which each thing happens, and what that assumes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the others are the constants of the same names")]
pub struct Forecast {
    /// Lipton's tube, with one molecule of each strand, outweighs a gram, a person and the Earth.
    pub outweighs: [u32; 3],
    /// The signals of a beam are closer at the leaves than an atom is wide.
    pub below_atom: u32,
    pub bases_a_word: u32,
    pub daltons_a_base: u32,
    pub person_kilograms: u32,
}

/// For a beam of this many signals. A longer one gets there sooner.
pub fn forecast(beam: u32) -> Forecast {
    let first = |passes: &dyn Fn(u32, f64) -> bool| {
        (0..).find(|&variables| passes(variables, libm::exp2(variables.into()))).expect("2^n grows")
    };
    let word_grams = f64::from(BASES_A_WORD * DALTONS_A_BASE) * GRAMS_A_DALTON;
    let outweighs = [1.0, f64::from(1_000 * PERSON_KILOGRAMS), EARTH_GRAMS].map(|grams| {
        first(&|variables, strands| strands * f64::from(variables + 1) * word_grams > grams)
    });
    let spacings = crate::signal::cloud::spacings_across(beam.into()) as f64;
    Forecast {
        outweighs,
        below_atom: first(&|_, leaves| spacings * leaves > ATOMS_ACROSS),
        bases_a_word: BASES_A_WORD,
        daltons_a_base: DALTONS_A_BASE,
        person_kilograms: PERSON_KILOGRAMS,
    }
}
