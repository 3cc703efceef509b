//! How values cross, in both directions.

use serde::{Deserialize, Deserializer, Serialize, de::DeserializeOwned, de::Error};
use tsify::{Ts, Tsify};
use wasm_bindgen::{JsCast, JsValue};

use crate::failure::Failure;

pub fn to_js<T: Tsify + Serialize>(value: &T) -> Ts<T> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    Ts::new_unchecked(value.serialize(&serializer).expect("boundary types are plain data"))
}

/// Checks an object of options. Keys that `T` does not have are passed over.
pub fn from_js<T: Tsify + DeserializeOwned>(object: Ts<T>) -> Result<T, Failure> {
    let object = serde_wasm_bindgen::Deserializer::from(JsValue::from(object));
    serde_path_to_error::deserialize(object).map_err(|error| {
        let cause = error.inner().to_string();
        Failure::usage(match cause.rsplit_once("expected ") {
            Some((_, "a boolean")) => format!("{} must be true or false", error.path()),
            Some((_, wanted)) => format!("{} must be {wanted}", error.path()),
            None => cause,
        })
    })
}

/// A typed array or a long string, which crosses as it is and not item by item.
#[derive(Serialize, Deserialize, Tsify)]
#[serde(transparent)]
pub struct Bulk<T: JsCast>(#[serde(with = "serde_wasm_bindgen::preserve")] pub T);

/// For `deserialize_with`: a whole number from `LEAST` to 2^`BITS` - 1, as a `u64` or an `Option` of one.
pub fn whole<'de, const LEAST: u64, const BITS: u32, D: Deserializer<'de>, T: Whole>(
    number: D,
) -> Result<T, D::Error> {
    let whole = match Option::<f64>::deserialize(number) {
        Ok(None) => T::ABSENT,
        Ok(Some(number)) if is_whole(number, LEAST, BITS) => Some((number as u64).into()),
        _ => None,
    };
    whole.ok_or_else(|| {
        Error::custom(format!("expected a whole number from {LEAST} to 2^{BITS} - 1"))
    })
}

pub trait Whole: From<u64> {
    /// What `undefined` stands for, if it is allowed.
    const ABSENT: Option<Self>;
}

impl Whole for u64 {
    const ABSENT: Option<Self> = None;
}

impl Whole for Option<u64> {
    const ABSENT: Option<Self> = Some(None);
}

pub fn is_whole(number: f64, least: u64, bits: u32) -> bool {
    number.fract() == 0.0 && (least as f64..(1_u64 << bits) as f64).contains(&number)
}
