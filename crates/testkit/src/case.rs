use std::fs;
use std::time::Duration;

use esorun_core::analysis::Analysis;
use esorun_core::diagnostic::Level;
use esorun_core::report::Report;
use esorun_core::view::Window;
use esorun_core::{
    Eof, Failure, FailureKind, Includes, Language, Limit, Options, Outcome, Run, Source, Status,
    Stepping, Warn, escape,
};
use tempfile::TempDir;

/// A program under test. Set it up, then end with one expectation.
#[must_use]
pub struct Case {
    language: &'static dyn Language,
    source: String,
    input: Vec<u8>,
    options: Options,
    folder: Option<TempDir>,
}

impl Case {
    /// `source` with no input, seed 0, and a time limit in case it never ends.
    pub fn new(language: &'static dyn Language, source: &str) -> Self {
        let mut options = Options::default();
        options.seed = Some(0);
        options.timeout = Some(Duration::from_secs(120));
        Self { language, source: source.to_owned(), input: Vec::new(), options, folder: None }
    }

    /// Gives the program input.
    pub fn input(mut self, input: impl AsRef<[u8]>) -> Self {
        self.input = input.as_ref().to_vec();
        self
    }

    /// Changes any option.
    pub fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.options);
        self
    }

    /// As `--edition`.
    pub fn edition(self, edition: &str) -> Self {
        self.with(|options| options.edition = Some(edition.to_owned()))
    }

    /// As `--eof`.
    pub fn eof(self, eof: Eof) -> Self {
        self.with(|options| options.eof = Some(eof))
    }

    /// As `--max-steps`.
    pub fn max_steps(self, steps: u64) -> Self {
        self.with(|options| options.max_steps = Some(steps))
    }

    /// As `--max-memory`.
    pub fn max_memory(self, bytes: usize) -> Self {
        self.with(|options| options.max_memory = bytes)
    }

    /// Puts a file beside the program, and allows includes.
    pub fn file(mut self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let folder = self.folder.get_or_insert_with(|| TempDir::new().expect("a temporary folder"));
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().expect("a folder")).expect("a writable folder");
        fs::write(path, contents).expect("a writable file");
        self.options.includes = Includes::Files { base: folder.path().into(), dirs: Vec::new() };
        self
    }

    /// Runs the program, for a test with expectations of its own.
    pub fn outcome(&self) -> Outcome {
        self.language.run(&self.source, &self.input, &self.options)
    }

    /// Expects the program to end well, having written `output`.
    #[track_caller]
    pub fn prints(self, output: impl AsRef<[u8]>) {
        if let Err(failure) = self.writing(output.as_ref()) {
            panic!("{:?} failed: {failure}", self.source);
        }
    }

    /// Expects the program to end well after exactly `steps` steps, and not within fewer.
    #[track_caller]
    pub fn takes_steps(self, steps: u64) {
        let outcome = self.outcome();
        assert_eq!((outcome.steps, outcome.result), (steps, Ok(())), "{:?}", self.source);
        let exact = self.max_steps(steps);
        assert_eq!(exact.outcome().result, Ok(()), "{:?} in exactly its steps", exact.source);
        if let Some(fewer) = steps.checked_sub(1) {
            let kind = exact.max_steps(fewer).outcome().result.map_err(|failure| failure.kind);
            assert_eq!(kind, Err(FailureKind::Limit(Limit::Steps)));
        }
    }

    /// Expects a rejection that reads `line:column: message`.
    #[track_caller]
    pub fn is_rejected(self, message: &str) -> Report {
        self.fails(b"", FailureKind::Rejected, message)
    }

    /// Expects `output`, and then a fault that reads `line:column: message`.
    #[track_caller]
    pub fn faults(self, output: impl AsRef<[u8]>, message: &str) -> Report {
        self.fails(output.as_ref(), FailureKind::Fault, message)
    }

    /// Expects `output`, and then `limit`.
    #[track_caller]
    pub fn reaches(self, limit: Limit, output: impl AsRef<[u8]>) {
        let kind = self.writing(output.as_ref()).map_err(|failure| failure.kind);
        assert_eq!(kind, Err(FailureKind::Limit(limit)), "{:?}", self.source);
    }

    /// Expects the program to load as `edition`, and gives the notes that loading made.
    #[track_caller]
    pub fn is_edition(self, edition: &str) -> Vec<String> {
        let run = self.after(0);
        assert_eq!(run.edition(), Some(edition), "{:?}", self.source);
        let notes = run.warnings().iter().filter(|report| report.level == Level::Note);
        notes.map(|report| report.message.clone()).collect()
    }

    /// The program's analysis, with tokens.
    pub fn analysis(&self) -> Analysis {
        Analysis::with_tokens(self.language, Source::new("<source>", &self.source), &self.options)
    }

    /// Expects `esorun check` to say exactly this, each as `line:column: lint: message`. An error
    /// has `error` for its lint.
    #[track_caller]
    pub fn checks_as(self, expected: &[&str]) -> Vec<Report> {
        self.expect_reports(self.analysis().reports, expected)
    }

    /// Expects exactly these warnings about steps, written as for [`Case::checks_as`].
    #[track_caller]
    pub fn warns(self, expected: &[&str]) -> Vec<Report> {
        self.expect_reports(self.reports_of_steps(Warn::Once), expected)
    }

    #[track_caller]
    pub(crate) fn reports_of_steps(&self, warn: Warn) -> Vec<Report> {
        self.run_for(u64::MAX, warn).take_warnings()
    }

    #[track_caller]
    fn expect_reports(&self, reports: Vec<Report>, expected: &[&str]) -> Vec<Report> {
        let shown = reports.iter().map(|report| {
            let at = (report.location.as_ref())
                .map_or("-".to_owned(), |at| format!("{}:{}", at.line, at.column));
            format!("{at}: {}: {}", report.code.unwrap_or(report.level.name()), report.message)
        });
        assert_eq!(shown.collect::<Vec<_>>(), expected, "{:?}", self.source);
        reports
    }

    /// The run after `steps` steps, or at its end if that comes first.
    #[track_caller]
    pub fn after(&self, steps: u64) -> Run {
        self.run_for(steps, self.options.warn)
    }

    #[track_caller]
    fn run_for(&self, steps: u64, warn: Warn) -> Run {
        let mut options = self.options.clone();
        options.warn = warn;
        options.stepping = Stepping::Single;
        let mut run =
            match Run::load(self.language, Source::new("<source>", &self.source), &options) {
                Ok(run) => run,
                Err(failure) => panic!("{:?} did not load: {failure}", self.source),
            };
        run.feed(&self.input);
        run.close_input();
        while run.steps() < steps && run.advance(steps - run.steps()) == Status::Running {}
        run
    }

    /// The picture after `steps` steps, or at the end if that comes first.
    #[track_caller]
    pub fn picture(&self, steps: u64) -> String {
        self.after(steps).machine().view(Window::default()).to_string()
    }

    #[track_caller]
    fn writing(&self, output: &[u8]) -> Result<(), Failure> {
        let Outcome { output: written, result, .. } = self.outcome();
        let (shown, expected) = (escape::bytes(&written), escape::bytes(output));
        assert!(
            written == output,
            "{:?} wrote \"{shown}\", not \"{expected}\" ({result:?})",
            self.source
        );
        result
    }

    #[track_caller]
    fn fails(&self, output: &[u8], kind: FailureKind, message: &str) -> Report {
        let Err(failure) = self.writing(output) else {
            panic!("{:?} ended well", self.source);
        };
        let shown = failure.to_string();
        let shown = shown.strip_prefix("<source>:").unwrap_or(&shown);
        assert_eq!((failure.kind, shown), (kind, message), "{:?}", self.source);
        *failure.report
    }
}
