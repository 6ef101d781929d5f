//! Sizes in bytes, as people write them.

use std::fmt;
use std::str::FromStr;

use thiserror::Error;

const UNITS: [&str; 5] = ["B", "KiB", "MiB", "GiB", "TiB"];

/// A number of bytes. It parses from `64M` or `1.5GiB` and shows as `64 MiB`; units are powers
/// of 1024.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size(pub usize);

/// Text that is not a [`Size`].
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("expected a size such as 4096, 512K, 64M or 2G")]
#[non_exhaustive]
pub struct InvalidSize;

impl FromStr for Size {
    type Err = InvalidSize;

    fn from_str(text: &str) -> Result<Self, InvalidSize> {
        let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let power = match text[number.len()..].to_ascii_lowercase().as_str() {
            "" | "b" => 0,
            "k" | "kb" | "kib" => 1,
            "m" | "mb" | "mib" => 2,
            "g" | "gb" | "gib" => 3,
            "t" | "tb" | "tib" => 4,
            _ => return Err(InvalidSize),
        };
        match number.trim().parse::<f64>() {
            Ok(number) if number >= 0.0 => Ok(Self((number * 1024_f64.powi(power)) as usize)),
            _ => Err(InvalidSize),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = (self.0.max(1).ilog(1024) as usize).min(UNITS.len() - 1);
        let number = self.0 as f64 / 1024_f64.powi(power as i32);
        let decimals = usize::from(number.fract() != 0.0);
        write!(f, "{number:.decimals$} {}", UNITS[power])
    }
}
