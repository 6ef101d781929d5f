//! Why a program is rejected.

use std::fmt;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Span;
use thiserror::Error;

/// An error in a program's text.
#[derive(Clone, Debug, Error)]
pub(super) enum SyntaxError {
    #[error("`{0}` is not an instruction")]
    UnknownCharacter(char),
    #[error("this count belongs to no instruction")]
    StrayCount,
    #[error("this `$` belongs to no instruction")]
    StrayStackTop,
    #[error("this count is too large")]
    CountTooLarge,
    #[error("a character literal is one ASCII character")]
    NotOneCharacter,
    #[error("a character literal has no escapes")]
    Escape(char),
    #[error("this character literal is never closed")]
    UnclosedCharacter,
    #[error("this string is never closed")]
    UnclosedString,
    #[error("`@` needs a macro's name straight after it")]
    NamelessMacro,
    #[error("`%` needs the path of a file to include")]
    IncludeWithoutPath,
    #[error("a comment cannot follow an include")]
    CommentAfterInclude,
    #[error("only the `stack` edition has {0}")]
    OnlyInStack(StackFeature),
    #[error("this {0} is never closed")]
    Unclosed(Construct),
    #[error("this `{}` has no {} to close", .0.closer(), .0)]
    Unopened(Construct),
    #[error("this `{}` comes while a {open} is still open", closing.closer())]
    Crossed { closing: Construct, open: Construct, opened_at: Span },
    #[error("no macro or embedded function is named `{name}`")]
    UnknownName { name: String, nearest: Option<String> },
}

impl SyntaxError {
    /// The error, as made at `span`.
    #[cold]
    pub(super) fn at(&self, span: Span) -> Diagnostic {
        let error = |label: &str| Diagnostic::error(self).at(span, label);
        match self {
            Self::UnknownCharacter(_) => {
                error("").note("text belongs in a `\"string\"`, or in a comment after `#`")
            }
            Self::StrayCount | Self::StrayStackTop => error("")
                .note("a name has only letters and `_`, and `.` and `,` take no count")
                .help("a count goes straight after `+`, `-`, `>`, `<` or `)`, with no space"),
            Self::CountTooLarge => error("").note(format!("the largest count is {}", i64::MAX)),
            Self::Escape(letter @ ('n' | 't')) => {
                let (name, code) = if *letter == 'n' { ("newline", "10") } else { ("tab", "9") };
                let size = r"'\n'".len();
                let literal = span.start.plus(span.end.since(span.start) - size).span(size);
                error("").help(format!("write its code instead: a {name} is {code}")).fix(
                    format!("write {code}"),
                    literal,
                    code,
                )
            }
            Self::NotOneCharacter | Self::Escape(_) => error("").help(STRING_HELP),
            Self::UnclosedCharacter => error("needs one character and a `'`").help(STRING_HELP),
            Self::UnclosedString => {
                error("needs a closing `\"`").note("a string has no escapes, and may span lines")
            }
            Self::NamelessMacro => error("").help("write `@name ... ;`, with letters and `_`"),
            Self::IncludeWithoutPath => {
                error("").help("to write or read a string, leave no space in `.%` or `,%`")
            }
            Self::CommentAfterInclude => error("this is read as a part of the path")
                .help("the path is the rest of the line, so give the comment a line of its own"),
            Self::OnlyInStack(_) => error("").help("run the program with `--edition stack`"),
            Self::Unclosed(construct) => error(&format!("needs a `{}`", construct.closer())),
            Self::Unopened(construct) => error(&format!("no `{}` before it", construct.opener())),
            Self::Crossed { open, opened_at, .. } => {
                error(&format!("expected `{}` first", open.closer()))
                    .related(*opened_at, format!("the {open} begins here"))
            }
            Self::UnknownName { name, nearest } => error("never defined").help(match nearest {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("define it with `@{name} ... ;`, or begin a comment with `#`"),
            }),
        }
    }
}

const STRING_HELP: &str = "for other text use a string, as in `\"text\" .%`";

/// Something that is opened and must be closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Construct {
    BraceLoop,
    SquareLoop,
    Tuple,
    Macro,
}

impl Construct {
    pub(super) const COUNT: usize = 4;

    fn opener(self) -> char {
        match self {
            Self::BraceLoop => '{',
            Self::SquareLoop => '[',
            Self::Tuple => '(',
            Self::Macro => '@',
        }
    }

    fn closer(self) -> char {
        match self {
            Self::BraceLoop => '}',
            Self::SquareLoop => ']',
            Self::Tuple => ')',
            Self::Macro => ';',
        }
    }
}

impl fmt::Display for Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BraceLoop | Self::SquareLoop => "loop",
            Self::Tuple => "tuple",
            Self::Macro => "macro",
        })
    }
}

/// Something that only the `stack` edition has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StackFeature {
    SquareBrackets,
    StackTop,
    RegionCount,
    Function(&'static str),
}

impl fmt::Display for StackFeature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SquareBrackets => f.write_str("square brackets"),
            Self::StackTop => f.write_str("`$`"),
            Self::RegionCount => f.write_str("a count after a brace"),
            Self::Function(name) => write!(f, "the embedded function `{name}`"),
        }
    }
}
