//! Readers of the values that flags take.

use std::num::{IntErrorKind, ParseIntError};
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use hg2_rdf::structure::Model;

/// Reads one of the `NonZero` types.
pub(crate) fn positive<T: FromStr<Err = ParseIntError>>(text: &str) -> Result<T, &'static str> {
    text.parse().map_err(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => "that is too large",
        _ => "expected a whole number, 1 or more",
    })
}

/// Reads `10s`, `200ms` and the like. A bare number is seconds.
pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).map_err(|error| error.to_string()),
        Err(_) => humantime::parse_duration(text).map_err(|error| error.to_string()),
    }
}

/// Reads `512M`, `2G`, `1.5 GiB` and the like, in powers of 1024.
pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 512M or 2G";
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let units = ["", "K", "M", "G", "T"];
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(unit);
    let power = units.iter().position(|&known| known == unit).ok_or(EXPECTED)?;
    let number =
        number.trim().parse().ok().filter(|&number: &f64| number >= 0.0).ok_or(EXPECTED)?;
    Ok((number * 1024f64.powi(power as i32)) as u64)
}

/// Reads the name of one of `models`.
pub(crate) fn model(models: &'static [Model]) -> impl TypedValueParser<Value = Model> {
    let named = move |name: String| models.iter().copied().find(|it| it.name() == name).ok_or(name);
    PossibleValuesParser::new(models.iter().map(|model| model.name())).try_map(named)
}
