//! The table of languages.

use esorun_core::{Language, Languages};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

pub(crate) const LANGUAGES: Languages = Languages::new(&[
    &stape::Stape,
    &bendover::BendOver,
    &staple::Staple,
    &tapium::Tapium,
    &supertape::Supertape,
]);

/// What the page shows of each language.
#[wasm_bindgen]
pub fn languages() -> String {
    let describe = |language: &dyn Language| {
        json!({
            "name": language.name(),
            "title": language.title(),
            "extension": language.extensions().first(),
            "editions": language.editions(),
            "card": language.card(),
            "hasIncludes": language.name() == tapium::Tapium.name(),
        })
    };
    LANGUAGES.iter().map(describe).collect::<Value>().to_string()
}
