//! Turns a fuzzer's bytes into a trial of the properties that every language must have.

use esorun_core::{Eof, Language, Source};
use esorun_testkit::properties::{self, Trial};

/// It is never part of UTF-8, so any example program is a seed as it stands.
const SEPARATOR: u8 = 0xFF;

/// `data` is a source, then perhaps the separator, four bytes of settings and the input.
pub fn check(language: &dyn Language, data: &[u8]) {
    let mut parts = data.splitn(2, |&byte| byte == SEPARATOR);
    let Ok(source) = Source::read("program", parts.next().unwrap_or_default(), None) else {
        return;
    };
    let rest = parts.next().unwrap_or_default();
    let (&[edition, eof, cuts @ ..], input) =
        rest.split_first_chunk().unwrap_or((&[11, 0, 3, 7], rest));
    let trial = Trial {
        input: input.to_vec(),
        eof: Eof::ALL[usize::from(eof) % Eof::ALL.len()],
        cuts: cuts.map(|cut| cut % 40).to_vec(),
    };
    // One choice beyond the editions lets the language choose.
    let editions = language.editions();
    let edition = editions.get(usize::from(edition) % (editions.len() + 1));
    properties::check(language, edition.copied(), source.text(), &trial);
    properties::check_optimised(language, edition.copied(), source.text(), &trial);
}
