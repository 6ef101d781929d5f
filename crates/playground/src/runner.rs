use std::convert::Infallible;

use esorun_core::{Run, Warn};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Project, json};

/// The steps between two checks of the clock.
const BATCH: u64 = 1 << 18;

/// A run at full speed.
#[wasm_bindgen]
pub struct Runner(Run);

#[wasm_bindgen]
impl Runner {
    /// Loads `project`, to run with warnings about its steps if `warns`.
    #[wasm_bindgen(constructor)]
    pub fn new(project: &Project, warns: bool) -> Result<Runner, String> {
        let mut options = project.options.clone();
        options.warn = if warns { Warn::Once } else { Warn::Off };
        project.load(&options).map(Self)
    }

    /// Adds to the program's input.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.0.feed(bytes);
    }

    /// Ends the program's input.
    pub fn close_input(&mut self) {
        self.0.close_input();
    }

    /// Takes a batch of steps, and gives the status.
    pub fn advance(&mut self) -> String {
        json::status(self.0.advance(BATCH)).to_owned()
    }

    /// The output since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        let mut output = Vec::new();
        let Ok(()) = self.0.drain_output(|bytes| {
            output.extend_from_slice(bytes);
            Ok::<(), Infallible>(())
        });
        output
    }

    /// The steps and any failure, with the warnings and the last picture since the last call.
    pub fn take_progress(&mut self) -> String {
        let run = &mut self.0;
        json!({
            "steps": run.steps().to_string(),
            "failure": run.failure().map(json::failure),
            "warnings": run.take_warnings().iter().map(json::report).collect::<Value>(),
            "picture": run.take_views().last().map(json::view),
        })
        .to_string()
    }
}
