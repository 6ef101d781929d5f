//! Parses the process's arguments, and shows help or a usage error where they call for one.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{ColorChoice, CommandFactory, Parser, ValueEnum};
use esorun_core::diagnostic::Diagnostic;
use esorun_core::{escape, hint};

use crate::args::{Cli, Command};
use crate::exit::Exit;
use crate::languages::Languages;
use crate::render::{Colors, ci};
use crate::reporter::{Reporter, TraceFormat};
use crate::streams;

const SHORT_HELP: &str = "\
{about}

{usage-heading} {usage}

Commands:
{subcommands}

See `esorun --help` for options, examples and exit codes.";

/// The command to carry out, or the exit code after help or an error has been shown.
pub(crate) fn parse(languages: Languages) -> Result<Command, Exit> {
    let error = match Cli::try_parse() {
        Ok(cli) => return Ok(cli.into_command()),
        Err(error) => error,
    };
    // clap quotes arguments as they are, so it is asked again with escaped ones. Only now is the
    // whole definition built, which would slow every start.
    let escaped = |word: OsString| escape::text(&word.to_string_lossy()).into_owned();
    let words: Vec<String> = std::env::args_os().skip(1).map(escaped).collect();
    let color = color_choice(&words);
    let is_json = value_of(&words, "--trace=") == Some("json");
    let mut reporter = Reporter::on_stderr(color, is_json.then_some(TraceFormat::Json));
    let diagnostic = match clap_error(&words, languages) {
        Some(help) if !help.use_stderr() => {
            let printed = streams::print(render(&help, Colors::choose(color, &io::stdout())));
            return Err(printed.map_or_else(|error| reporter.fail(error), |()| Exit::Success));
        }
        Some(error) => match reword(error, &words, languages) {
            UsageError::Reworded(diagnostic) => *diagnostic,
            UsageError::Clap(error) if is_json => to_diagnostic(&error),
            UsageError::Clap(error) => {
                let text = ci::escape_text(render(&error, Colors::choose(color, &io::stderr())));
                _ = streams::stderr().write_all(text.as_bytes());
                return Err(Exit::Usage);
            }
        },
        None => to_diagnostic(&error),
    };
    Err(reporter.fail(crate::exit::usage_failure(diagnostic).into()))
}

enum UsageError {
    Clap(clap::Error),
    Reworded(Box<Diagnostic>),
}

fn clap_error(words: &[String], languages: Languages) -> Option<clap::Error> {
    let mut definition = Cli::definition(languages);
    if words.is_empty() {
        definition = definition.arg_required_else_help(true).help_template(SHORT_HELP);
    }
    let words = ["esorun"].into_iter().chain(words.iter().map(String::as_str));
    definition.try_get_matches_from(words).err()
}

/// Replaces the errors in which clap misleads.
fn reword(mut error: clap::Error, words: &[String], languages: Languages) -> UsageError {
    let ours = |diagnostic| UsageError::Reworded(Box::new(diagnostic));
    let is_command = |word: &str| Cli::command().find_subcommand(word).is_some();
    let first = words.first().map_or("", String::as_str);
    if error.get(ContextKind::InvalidSubcommand).is_some() && !is_command(first) {
        // clap takes any word that is left over for a command.
        if let Some(word) = words.iter().find(|word| is_command(word) && !Path::new(word).exists())
        {
            let message = format!("`{word}` is not the first argument");
            return ours(Diagnostic::error(message).help(command_comes_first(word)));
        }
        if !first.starts_with('-') && !first.contains('.') && !Path::new(first).exists() {
            return ours(no_such_file_or_command(first.as_ref()));
        }
        let words = [&["run".to_owned()], words].concat();
        return match clap_error(&words, languages) {
            Some(error) => reword(error, &words, languages),
            None => UsageError::Clap(error),
        };
    }
    let runs_program = matches!(first, "run" | "debug") || !is_command(first);
    let word = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    match error.kind() {
        ErrorKind::ArgumentConflict if runs_program => {
            ours(no_arguments("`-e` gives the program, so no FILE may follow", words))
        }
        ErrorKind::UnknownArgument if word == "-" || !word.starts_with('-') => match runs_program {
            true => ours(no_arguments(&format!("unexpected argument `{word}`"), words)),
            false => UsageError::Clap(error),
        },
        ErrorKind::UnknownArgument => {
            if let Some((words, joined)) = join_to_option(words, &word) {
                match clap_error(&words, languages) {
                    Some(error) if error.kind() == ErrorKind::TooManyValues => {}
                    Some(error) => return reword(error, &words, languages),
                    None => {
                        let help = format!("to pass it as a value, write `{joined}`");
                        let message = format!("unexpected argument `{word}`");
                        return ours(Diagnostic::error(message).help(help));
                    }
                }
            }
            if runs_program && word.parse::<i8>().is_ok() {
                return ours(no_arguments("unexpected negative number", words));
            }
            // clap's tip is to put it after `--`, which would make it a file.
            if !words.iter().any(|whole| whole.starts_with(&word) && Path::new(whole).exists()) {
                error.remove(ContextKind::Suggested);
            }
            UsageError::Clap(error)
        }
        _ => UsageError::Clap(error),
    }
}

fn no_arguments(message: &str, words: &[String]) -> Diagnostic {
    let needs_equals = words.array_windows().find(|[option, value]| {
        matches!(
            (option.as_str(), value.as_str()),
            ("--trace", "text" | "json") | ("--warn", "auto" | "always" | "never")
        )
    });
    match needs_equals {
        Some([option, value]) => Diagnostic::error(format!("`{option}` takes its value after `=`"))
            .help(format!("write `{option}={value}`")),
        None => Diagnostic::error(message)
            .note("a program takes no arguments")
            .help("give it input on standard input, or with `--input FILE`"),
    }
}

/// For `--eof -1`, the words with `--eof=-1` in place of those two, and that new word.
fn join_to_option(words: &[String], unknown: &str) -> Option<(Vec<String>, String)> {
    let at = words.array_windows().position(|[option, value]| {
        let is_option = option.starts_with("--") && option != "--"
            || matches!(&**option, "-i" | "-I" | "-j" | "-l" | "-b");
        is_option && !option.contains('=') && value.starts_with(unknown) && !value.starts_with("--")
    })?;
    let joined = words[at..at + 2].join("=");
    Some(([&words[..at], std::slice::from_ref(&joined), &words[at + 2..]].concat(), joined))
}

/// For an argument that has no extension and names no file, and so may be meant as a command.
pub(crate) fn no_such_file_or_command(word: &OsStr) -> Diagnostic {
    let (word, definition) = (word.to_string_lossy(), Cli::command());
    let diagnostic = Diagnostic::error(format!("there is no file `{word}`"));
    match hint::nearest(&word, definition.get_subcommands().map(clap::Command::get_name)) {
        Some(command) if command == word => diagnostic.help(command_comes_first(command)),
        Some(command) => diagnostic.help(format!("did you mean `esorun {command}`?")),
        None => diagnostic,
    }
}

fn command_comes_first(command: &str) -> String {
    format!("a command comes before its options: `esorun {command} ...`")
}

/// The words that may be options. clap stops at the first error, and so cannot tell.
fn options(words: &[String]) -> impl Iterator<Item = (usize, &String)> {
    let is_code = |at: usize| at > 0 && matches!(&*words[at - 1], "-e" | "--eval");
    let options = words.iter().enumerate().filter(move |(at, _)| !is_code(*at));
    options.take_while(|(_, word)| *word != "--")
}

fn value_of<'a>(words: &'a [String], prefix: &str) -> Option<&'a str> {
    options(words).filter_map(|(_, word)| word.strip_prefix(prefix)).last()
}

fn color_choice(words: &[String]) -> ColorChoice {
    let values = options(words).filter_map(|(at, word)| match word.as_str() {
        "--color" => words.get(at + 1).map(String::as_str),
        word => word.strip_prefix("--color="),
    });
    values.last().and_then(|value| ColorChoice::from_str(value, false).ok()).unwrap_or_default()
}

fn render(error: &clap::Error, colors: Colors) -> String {
    match colors {
        Colors::On => error.render().ansi().to_string(),
        Colors::Off => error.render().to_string(),
    }
}

/// clap's message on one line, without its tips and its usage.
pub(crate) fn message(error: &clap::Error) -> String {
    let text = error.to_string();
    let lines = text.trim_start_matches("error: ").lines().take_while(|line| !line.is_empty());
    lines.map(str::trim).collect::<Vec<_>>().join(" ")
}

fn to_diagnostic(error: &clap::Error) -> Diagnostic {
    let text = error.to_string();
    let tips = text.lines().filter_map(|line| line.trim_start().strip_prefix("tip: "));
    tips.fold(Diagnostic::error(message(error)), |diagnostic, tip| diagnostic.help(tip))
}
