//! The kinds of mistake that esorun warns about.

/// A kind of mistake. `esorun explain` and the docs show this text, and its example is tested.
///
/// ```
/// use esorun_core::lint::Lint;
///
/// const NO_ESCAPES: Lint = Lint::new(
///     "no-escapes",
///     "A string holds `\\n`, which is no escape.",
///     "Strings have no escapes, so both characters are printed. Break the line instead.",
/// )
/// .example("put; \"a\\n;", "put; \"a\n;");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lint {
    /// The name for `--allow`, in kebab case. It never changes, and languages may share one.
    pub name: &'static str,
    /// One sentence that says what is wrong.
    pub summary: &'static str,
    /// A paragraph, on one line, that says what the program really does and how to fix it.
    pub reason: &'static str,
    /// A program with the mistake, if text can show it. An edition goes on a `#!` line.
    pub wrong: Option<&'static str>,
    /// The program that was meant.
    pub right: Option<&'static str>,
    /// The input of both programs.
    pub input: &'static str,
    /// Whether it is found while the program runs, and not by `esorun check`.
    pub is_at_run_time: bool,
}

impl Lint {
    /// A lint that is found without running the program.
    pub const fn new(name: &'static str, summary: &'static str, reason: &'static str) -> Self {
        Self { name, summary, reason, wrong: None, right: None, input: "", is_at_run_time: false }
    }

    /// Adds a program with the mistake, and the one that was meant.
    pub const fn example(self, wrong: &'static str, right: &'static str) -> Self {
        Self { wrong: Some(wrong), right: Some(right), ..self }
    }

    /// Gives those programs input.
    pub const fn input(self, input: &'static str) -> Self {
        Self { input, ..self }
    }

    /// Makes it a lint that is found while the program runs.
    pub const fn at_run_time(self) -> Self {
        Self { is_at_run_time: true, ..self }
    }
}

/// The lints of every language.
pub const COMMON: &[Lint] = &[GUESSED_ENCODING, MISSPELT_OPTION, INPUT_AFTER_PROGRAM];

/// A file was read as Windows-1252.
pub const GUESSED_ENCODING: Lint = Lint::new(
    "guessed-encoding",
    "A file is not valid UTF-8, so it is read as Windows-1252.",
    "If the file was saved in another encoding, its characters beyond ASCII are misread. Save it \
     as UTF-8, or name its encoding with `--encoding`.",
);

/// The `#!` line has a misspelt name.
pub const MISSPELT_OPTION: Lint = Lint::new(
    "misspelt-option",
    "The `#!` line has a misspelt option, or allows a lint that does not exist.",
    "esorun passes over what it does not know on that line, so the option has no effect. Write \
     `--edition pointer`, say, and not `--editon pointer`.",
);

/// A program that came from standard input reads input. Only a host can find this.
pub const INPUT_AFTER_PROGRAM: Lint = Lint::new(
    "input-after-program",
    "A program that came from standard input reads input.",
    "The program's text has used up standard input, so every read finds the end of input. Put \
     the program in a file, or give its input with `--input FILE`.",
)
.at_run_time();
