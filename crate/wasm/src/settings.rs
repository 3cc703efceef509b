//! The options of a run, held against the core's tables.

use std::num::NonZeroU64;

use satlab::{METHODS, Method, Options, parallel::cofactor::Split};
use wasm_bindgen::prelude::*;

use crate::{assignments::OPEN, failure::Failure, input::Input};

#[wasm_bindgen]
pub struct Settings {
    pub(crate) options: Options,
}

#[wasm_bindgen]
impl Settings {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, method: Option<String>, seed: u64) -> Result<Settings, Failure> {
        let mut options = Options::default();
        let methods = ["auto"].into_iter().chain(METHODS.iter().map(|method| method.name));
        options.method = Failure::look_up("method", method.as_deref(), Method::from_name, methods)?;
        (options.task, options.seed) = (Some(input.task()), seed);
        Ok(Self { options })
    }

    pub fn for_dna(&mut self, stops_early: bool, max_strands: Option<u64>) {
        (self.options.molecular.stops_early, self.options.molecular.max_strands) =
            (stops_early, max_strands);
    }

    /// `after` is a row as [`Assignments`](crate::assignments::Assignments) has them.
    pub fn for_listing(&mut self, limit: Option<u64>, dont_cares: bool, after: Option<Vec<u8>>) {
        let listing = &mut self.options.listing;
        (listing.limit, listing.dont_cares) = (limit.and_then(NonZeroU64::new), dont_cares);
        listing.after = after
            .map(|row| row.into_iter().map(|cell| (cell != OPEN).then_some(cell == 1)).collect());
    }

    pub fn for_search(&mut self, proves: bool, member: Option<u32>) {
        (self.options.proves, self.options.member) = (proves, member);
    }

    pub fn for_workers(
        &mut self,
        split: Option<String>,
        leaf_variables: Option<u32>,
        shows: bool,
    ) -> Result<(), Failure> {
        let parallel = &mut self.options.parallel;
        (parallel.split, parallel.leaf_variables, parallel.shows) =
            (split_named(split)?, leaf_variables, shows);
        Ok(())
    }
}

pub fn split_named(name: Option<String>) -> Result<Split, Failure> {
    let known = Split::ALL.iter().map(|split| split.name());
    Ok(Failure::look_up("split", name.as_deref(), Split::from_name, known)?.unwrap_or_default())
}
