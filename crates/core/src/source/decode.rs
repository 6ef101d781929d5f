use std::str::FromStr;

use encoding_rs::{REPLACEMENT, UTF_16BE, UTF_16LE, WINDOWS_1252};
use thiserror::Error;

/// A text encoding. It parses from a label such as `utf-16le`, `latin1` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// A label that names no [`Encoding`].
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("expected an encoding such as utf-8, utf-16le, windows-1252, macintosh or shift_jis")]
#[non_exhaustive]
pub struct UnknownEncoding;

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(label: &str) -> Result<Self, UnknownEncoding> {
        let known = encoding_rs::Encoding::for_label(label.as_bytes());
        let usable = known.filter(|&encoding| encoding != REPLACEMENT);
        usable.map(Self).ok_or(UnknownEncoding)
    }
}

impl Encoding {
    pub(super) fn is_utf16(self) -> bool {
        self.0 == UTF_16LE || self.0 == UTF_16BE
    }
}

/// Why bytes are not text. It displays as the rest of a sentence about the file.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// They are not valid in the named encoding, which an option chose.
    #[error("is not valid {0}")]
    Malformed(&'static str),
    /// They are not valid in the named encoding, which their byte-order mark chose.
    #[error("is not valid {0}")]
    ContradictsMark(&'static str),
    /// They look like the named form of UTF-16, but have no byte-order mark.
    #[error("looks like {0} without a byte-order mark")]
    Unmarked(&'static str),
    /// They have the byte-order mark of UTF-32.
    #[error("is in UTF-32, which esorun does not read")]
    Utf32,
    /// They are full of control bytes.
    #[error("is a binary file, not a program's text")]
    Binary,
}

impl DecodeError {
    pub(crate) fn help(&self) -> String {
        match self {
            Self::Unmarked(name) => {
                format!("save it as UTF-8, or pass `--encoding {}`", name.to_lowercase())
            }
            Self::Utf32 => "save it as UTF-8".to_owned(),
            Self::Malformed(_) => {
                "save it as UTF-8, or name its encoding with `--encoding`".to_owned()
            }
            Self::ContradictsMark(name) => format!(
                "its byte-order mark says {name}, which no option overrides: save it again as UTF-8"
            ),
            Self::Binary => {
                "if it is text after all, name its encoding with `--encoding`".to_owned()
            }
        }
    }
}

pub(super) struct Decoded {
    pub(super) text: String,
    /// If the encoding was guessed, the number of non-ASCII characters before the first byte
    /// that ruled out UTF-8. Unlike an offset, it survives the normalising of line ends.
    pub(super) guessed_at: Option<usize>,
}

pub(super) fn decode(bytes: Vec<u8>, encoding: Option<Encoding>) -> Result<Decoded, DecodeError> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(DecodeError::Utf32);
    }
    let marked = encoding_rs::Encoding::for_bom(&bytes);
    if let Some((encoding, mark)) = marked.or(encoding.map(|Encoding(named)| (named, 0))) {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        let error = if mark > 0 { DecodeError::ContradictsMark } else { DecodeError::Malformed };
        return Ok(Decoded {
            text: text.ok_or(error(encoding.name()))?.into_owned(),
            guessed_at: None,
        });
    }
    if let Some(encoding) = unmarked_utf16(&bytes) {
        return Err(DecodeError::Unmarked(encoding.name()));
    }
    match String::from_utf8(bytes) {
        // A program may hold the odd NUL in a string, but text is not full of such bytes.
        Ok(text) if text.contains('\0') && has_controls(text.as_bytes(), 5) => {
            Err(DecodeError::Binary)
        }
        Ok(text) => Ok(Decoded { text, guessed_at: None }),
        Err(error) => {
            let bytes = error.as_bytes();
            if bytes.contains(&0) || has_controls(bytes, 20) {
                return Err(DecodeError::Binary);
            }
            let valid = &bytes[..error.utf8_error().valid_up_to()];
            Ok(Decoded {
                text: WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
                guessed_at: Some(valid.iter().filter(|byte| !byte.is_ascii()).count()),
            })
        }
    }
}

/// Whether more than one byte in `one_in` is a control that text does not use.
fn has_controls(bytes: &[u8], one_in: usize) -> bool {
    let is_odd = |byte: &&u8| byte.is_ascii_control() && !b"\t\n\x0C\r\x1B".contains(byte);
    bytes.iter().filter(is_odd).count() * one_in > bytes.len()
}

/// Programs are largely ASCII, which in UTF-16 puts a zero on one side of many pairs of bytes.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let (pairs, []) = bytes.as_chunks::<2>() else {
        return None;
    };
    memchr::memchr(0, bytes)?;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    [(UTF_16LE, zeros(1), zeros(0)), (UTF_16BE, zeros(0), zeros(1))]
        .into_iter()
        .find(|&(_, high, low)| high * 3 > pairs.len() && high > low * 8)
        .map(|(encoding, ..)| encoding)
}
