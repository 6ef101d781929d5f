//! The lints, as `esorun explain` shows them.

use esorun_core::lint::Lint;

pub(crate) const ALL: &[Lint] = &[
    REPEATED_CHARACTER,
    ACCIDENTAL_DEBUG_FLAG,
    MISSING_ALPHABET,
    NO_ESCAPES,
    PROSE_AS_CODE,
    LOOKALIKE_CHARACTER,
    NOT_AN_INSTRUCTION,
    DUMP_WITHOUT_FLAG,
    UNREACHABLE_CODE,
    BEND_AT_ANCHOR,
    NO_OVERLAP,
    NEVER_FLATTENED,
    EMPTY_OUTPUT,
    NO_OUTPUT,
    NO_EFFECT,
    MISREAD_NUMBER,
    UNCONVERTED_NUMBER,
    ERASED_NUMBER,
    TEXT_AS_SUBROUTINE,
];

/// The help for a flattener that has nothing to flatten.
pub(crate) const HOW_TO_OVERLAP: &str =
    "`LL` lays the next cell on the one before, and `>R>R>R` the cell four on upon this one";

pub(crate) const REPEATED_CHARACTER: Lint = Lint::new(
    "repeated-character",
    "The alphabet repeats a character.",
    "The alphabet keeps only the first of each character, so `Hello` becomes `Helo`. To write a \
     letter twice, split the alphabet with `$` and run `o` on that letter twice.",
)
.example("too\n>>o", "to\n>>$o>$oo>o");

pub(crate) const ACCIDENTAL_DEBUG_FLAG: Lint = Lint::new(
    "accidental-debug-flag",
    "The alphabet begins with `d`, but the program never dumps.",
    "A `d` at the start of the first line is the debug flag, and no part of the alphabet. To have \
     the letter as well, write it twice.",
)
.example("done\n>>o", "ddone\n>>o");

pub(crate) const MISSING_ALPHABET: Lint = Lint::new(
    "missing-alphabet",
    "The first line holds a comment or instructions, but is the alphabet.",
    "The first line is always the alphabet: it is not run, and `#` starts no comment there. A \
     program that needs no alphabet begins with an empty line.",
)
.example("# Writes one\n>o>o", "\n# Writes one\n>o>o");

pub(crate) const NO_ESCAPES: Lint = Lint::new(
    "no-escapes",
    "The alphabet holds `\\n` or `\\t`, which is no escape.",
    "The alphabet has no escapes, so it gets a backslash and a letter. It always ends with a \
     newline, and a tab can be typed as it is.",
)
.example("Hi\\n\n>>o", "Hi\n>>o");

pub(crate) const PROSE_AS_CODE: Lint = Lint::new(
    "prose-as-code",
    "Words stand outside a comment, so some of their letters run.",
    "The letters `c`, `d`, `e`, `i`, `o`, `x`, `L` and `R` are instructions wherever they stand, \
     and `e` ends the program. Begin a remark with `#`. Text to write belongs on the first line.",
)
.example("hi\n>> skip these\no", "hi\n>> # skip these\no");

pub(crate) const LOOKALIKE_CHARACTER: Lint = Lint::new(
    "lookalike-character",
    "A character resembles an instruction, but is ignored.",
    "The product is the letter `x`, and not `*` or `×`. The bends `L` and `R` are capitals, and the \
     other letters are not. Everything else is passed over in silence.",
)
.example("6\n>>c@@>LL*<o", "6\n>>c@@>LLx<o");

pub(crate) const NOT_AN_INSTRUCTION: Lint = Lint::new(
    "not-an-instruction",
    "The code holds a number, or an operator that Bend-over lacks.",
    "Digits and characters such as `-` and `.` are ignored. There are no counts, the alphabet is the \
     only literal, and to subtract you add the negation that `$` makes.",
)
.example("hi\n>2o", "hi\n>>o");

pub(crate) const DUMP_WITHOUT_FLAG: Lint = Lint::new(
    "dump-without-flag",
    "The program has a `d`, but not the debug flag.",
    "`d` does nothing unless the first line begins with the debug flag, which is a `d` too.",
)
.example("hi\n>>do", "dhi\n>>do");

pub(crate) const UNREACHABLE_CODE: Lint = Lint::new(
    "unreachable-code",
    "Instructions follow an `e`.",
    "The main program has no jumps, so it always ends at its first `e`. To end it only sometimes, \
     put the `e` in a string, and multiply that by 1 or ε.",
)
.example("hi\n>>eo", "hi\n>>oe");

pub(crate) const BEND_AT_ANCHOR: Lint = Lint::new(
    "bend-at-anchor",
    "`L` or `R` runs on the anchor, which cannot be bent.",
    "The pointer starts on the anchor, cell 0, where a bend does nothing. Move out with `>` first.",
)
.example("hi\nLL>>o", "hi\n>LL>o");

pub(crate) const NO_OVERLAP: Lint = Lint::new(
    "no-overlap",
    "`+` or `x` runs while no cell lies on another, or `+` while only ε does.",
    "A flattener combines only cells that overlap, and not neighbours. Bend the band first: `LL` \
     lays the next cell on the one before, and `>R>R>R` lays the cell four on upon this one.",
)
.example("6\n>>c@@>+<o", "6\n>>c@@>LL+<o");

pub(crate) const NEVER_FLATTENED: Lint = Lint::new(
    "never-flattened",
    "One value is laid on another, but the program has no flattener.",
    "A bend changes no value: only `+` and `x` combine the cells that overlap. `/` snips a cell out, \
     and does not divide.",
)
.example("6\n>>c@@>LL<o", "6\n>>c@@>LL+<o");

pub(crate) const EMPTY_OUTPUT: Lint = Lint::new(
    "empty-output",
    "`o` runs on a cell that is ε whatever the input is.",
    "For ε, `o` writes nothing. The pointer starts on cell 0, two moves from the alphabet. A \
     flattener leaves its result in the cell nearer the anchor, and ε in the other.",
)
.example("hi\no", "hi\n>>o");

pub(crate) const NO_OUTPUT: Lint = Lint::new(
    "no-output",
    "The program reads input, but can write nothing.",
    "The cell under the pointer at the end is the program's result, but it is not printed, not even \
     by `e`. Write it with `o`.",
)
.example("\n>>>ie", "\n>>>io")
.input("hi\n");

pub(crate) const NO_EFFECT: Lint = Lint::new(
    "no-effect",
    "An instruction did nothing.",
    "This is `o` on ε, a flattener with nothing to flatten, a bend on the anchor, `d` without the \
     debug flag, or `<` on the anchor in the main program. Zero is ε: write it with `co`.",
)
.example("\n>>>ico", "\n>>>icco")
.input("0\n")
.at_run_time();

pub(crate) const MISREAD_NUMBER: Lint = Lint::new(
    "misread-number",
    "`c` found no number in a string, or only the start of one.",
    "`c` reads the forms `12`, `1.5` and `3/4`, from the very first character, and otherwise gives \
     ε. It reads no sign, space, exponent or comma. For `-5`, snip the sign off and negate with `$`.",
)
.example("\n>>>icco", "\n>>>i$/c$o")
.input("-5\n")
.at_run_time();

pub(crate) const UNCONVERTED_NUMBER: Lint = Lint::new(
    "unconverted-number",
    "A flattener met digits that are still a string.",
    "`i` and the alphabet give strings. `+` joins or shifts those, and `x` compares or runs them. \
     Convert each operand with `c` first.",
)
.example("\n>>>i>>ic<LL+<o", "\n>>>ic>>ic<LL+<o")
.input("40\n2\n")
.at_run_time();

pub(crate) const ERASED_NUMBER: Lint = Lint::new(
    "erased-number",
    "`x` multiplied a number by the band's empty tail.",
    "A fold lays the endless tail over all the cells before it, and a number times ε is ε. To \
     multiply two cells alone, bend a square with `>R>R>R`.",
)
.example("6\n>>c@@@>>LLx<<o", "6\n>>c@@@@@>>R>R>Rx<<<<o")
.at_run_time();

pub(crate) const TEXT_AS_SUBROUTINE: Lint = Lint::new(
    "text-as-subroutine",
    "`x` multiplied plain text by a count, which runs it.",
    "A string times a number is not repeated, but run as a subroutine. To write it many times, \
     multiply the string `o` by the count while the pointer is on the text.",
)
.example("*\n>>>R>R>R>icx<<<<o", "o*\n>>$>R>R>R>ic<<<x")
.input("3\n")
.at_run_time();
