use std::time::Duration;

use esorun_core::view::Window;
use esorun_core::{Status, Warn};
use esorun_timeline::{Breakpoint, Input, Progress, Seek, Timeline, Until};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Project, json};

/// The calls and loops that are listed.
const FRAMES: usize = 8;

#[wasm_bindgen]
extern "C" {
    /// Milliseconds since the worker started.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// A run that can be moved to any step.
#[wasm_bindgen]
pub struct Debugger {
    timeline: Timeline,
    seek: Seek,
}

#[wasm_bindgen]
impl Debugger {
    /// Loads `project` with `input`. More may be typed if `may_ask`.
    #[wasm_bindgen(constructor)]
    pub fn new(project: &Project, input: &[u8], may_ask: bool) -> Result<Debugger, String> {
        let mut options = project.options.clone();
        options.warn = Warn::All;
        let run = project.load(&options)?;
        let mut timeline = Timeline::new(project.language, run, Input::default());
        timeline.input_mut().push_bytes(input);
        if !may_ask {
            timeline.input_mut().close();
        }
        Ok(Self { timeline, seek: Seek::to(0) })
    }

    /// Adds to the program's input.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.timeline.input_mut().push_bytes(bytes);
    }

    /// Ends the program's input.
    pub fn close_input(&mut self) {
        self.timeline.input_mut().close();
    }

    /// Clears all breakpoints.
    pub fn clear_breakpoints(&mut self) {
        self.timeline.clear_breakpoints();
    }

    /// Sets a breakpoint on `line` of `file`, or on the next line with an instruction. It gives
    /// that line, if there is one.
    pub fn add_breakpoint(&mut self, file: &str, line: usize) -> Option<usize> {
        self.timeline.add_breakpoint(&Breakpoint::at(file, line, None)).ok()?;
        let codes = self.timeline.state().run().sources().codes();
        let source = codes.iter().find(|code| code.source().path() == file)?.source();
        let breakpoints = self.timeline.breakpoints();
        (line..=source.line_count())
            .find(|&line| breakpoints.on_line(source, line).next().is_some())
    }

    /// Begins a move to `step`, past any breakpoints.
    pub fn seek_to(&mut self, step: f64) {
        self.seek = Seek::to(step as u64);
    }

    /// Begins a move to the next `breakpoint`, `over` the next instruction, or `out` of its call.
    pub fn seek_until(&mut self, until: &str, is_backward: bool) {
        let until = match until {
            "over" => Until::StepOver,
            "out" => Until::StepOut,
            _ => Until::Breakpoint,
        };
        let seek = if is_backward { Seek::backward } else { Seek::forward };
        self.seek = seek(until, self.timeline.steps());
    }

    /// Works on the move for about `milliseconds`, and no further than the step `limit`.
    pub fn work(&mut self, milliseconds: u32, limit: f64) -> String {
        self.seek.set_limit(limit as u64);
        let slice = Duration::from_millis(milliseconds.into());
        match self.timeline.work(&mut self.seek, slice, || Duration::from_secs_f64(now() / 1e3)) {
            Progress::Pending => "pending",
            Progress::NeedsInput => "waiting",
            Progress::Done | Progress::Interrupted { .. } => "done",
        }
        .to_owned()
    }

    /// The end of the output by this step.
    pub fn output(&self) -> Vec<u8> {
        self.timeline.state().output().tail().to_vec()
    }

    /// All that the page shows of this step, with a picture of that size.
    pub fn state(&self, columns: usize, rows: usize) -> String {
        let state = self.timeline.state();
        let (run, window) = (state.run(), Window { columns, rows });
        let (machine, has_ended) = (run.machine(), state.status() == Status::Ended);
        let frames = machine.frames(FRAMES).into_iter().map(
            |frame| json!({ "name": frame.name, "site": json::span(frame.site, run.sources()) }),
        );
        json!({
            "step": state.steps(),
            "hasEnded": has_ended,
            "next": json::span(machine.position().filter(|_| !has_ended), run.sources()),
            "picture": json::view(&if has_ended { machine.view(window) } else { machine.paused_view(window) }),
            "frames": frames.collect::<Value>(),
            "warnings": state.warnings().iter().map(json::report).collect::<Value>(),
            "failure": run.failure().map(json::failure),
            "written": state.output().total(),
        })
        .to_string()
    }
}
