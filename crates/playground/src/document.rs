use std::path::Path;

use esorun_core::analysis::{Analysis, TokenKind};
use esorun_core::report::Report;
use esorun_core::source::Code;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::offsets::Offsets;
use crate::{Project, json};

/// A program of more bytes than this gets no tokens, which would take too much memory.
const MAX_TOKENISED: usize = 2 << 20;

/// The analysis of a project, as seen from the file that is in the editor. Offsets count UTF-16
/// units, as the editor does.
#[wasm_bindgen]
pub struct Document {
    analysis: Analysis,
    /// That file, unless the program does not include it.
    file: Option<(Code, Offsets)>,
}

#[wasm_bindgen]
impl Document {
    /// Analyses `project`, for an editor that shows the file `name`.
    #[wasm_bindgen(constructor)]
    pub fn new(project: &Project, name: &str) -> Self {
        let size: usize = project.options.open_files.values().map(|text| text.len()).sum();
        let analyse = if size <= MAX_TOKENISED { Analysis::with_tokens } else { Analysis::new };
        let analysis = analyse(project.language, project.source(), &project.options);
        let name = Path::new(name);
        let marks = project.text(name).chars().take_while(|&c| c == '\u{FEFF}').count();
        let code = analysis.sources.codes().iter().find(|code| code.source().path() == name);
        let file = code.map(|code| (code.clone(), Offsets::new(code.source().text(), marks)));
        Self { analysis, file }
    }

    /// The edition, and every error and lint.
    pub fn summary(&self) -> String {
        let report = |report: &Report| {
            let mut value = json::report(report);
            if let Some(fix) = &report.fix {
                let range = json::span(fix.span, &self.analysis.sources);
                value["fix"] =
                    json!({ "title": fix.title, "range": range, "text": fix.replacement });
            }
            value
        };
        let reports: Value = self.analysis.reports.iter().map(report).collect();
        json!({ "edition": self.analysis.edition, "reports": reports }).to_string()
    }

    /// The start, the end and the kind of each stretch of tokens of one kind, in order. A kind is
    /// an index of `TOKEN_KINDS` in `protocol.ts`.
    pub fn tokens(&self) -> Vec<u32> {
        let Some((code, offsets)) = &self.file else { return Vec::new() };
        let within = code.file_position(0)..code.file_position(usize::MAX);
        let tokens = self.analysis.tokens.iter().map(|token| (token.span, token.kind));
        let tokens = [(code.shebang_span(), TokenKind::Comment)].into_iter().chain(tokens);
        let mut stretches: Vec<[u32; 3]> = Vec::new();
        for (span, kind) in
            tokens.filter(|(span, _)| span.start < span.end && within.contains(&span.start))
        {
            let range = code.range(span);
            let [start, end] = [range.start, range.end].map(|byte| offsets.units(byte) as u32);
            match stretches.last_mut() {
                Some(last) if last[1] == start && last[2] == kind as u32 => last[1] = end,
                _ => stretches.push([start, end, kind as u32]),
            }
        }
        stretches.into_flattened()
    }

    /// What to say of the token at `offset`, and where its operand is.
    pub fn hover(&self, offset: usize) -> String {
        let hover = self.file.as_ref().and_then(|(code, offsets)| {
            let position = code.file_position(offsets.byte(offset));
            let (hover, sources) = (self.analysis.hover(position)?, &self.analysis.sources);
            Some(json!({
                "range": json::span(hover.span, sources),
                "lines": hover.lines,
                "operand": json::span(self.analysis.token_at(position)?.operand, sources),
            }))
        });
        hover.unwrap_or_default().to_string()
    }
}
