//! The lints, as `esorun explain` shows them.

use esorun_core::lint::Lint;

pub(crate) const ALL: &[Lint] = &[
    MISPLACED_COMMENT,
    PROSE_AS_CODE,
    STRAY_SPACE,
    TRAILING_SPACE,
    STRAY_COMMA,
    LOOKALIKE_CHARACTER,
    MISSING_BACKSLASH,
    JOINED_LINES,
    UNUSED_DATA,
    UNREACHABLE_CODE,
    WRONG_EDITION,
    NO_EFFECT,
    CODE_AS_OPERAND,
    SUM_OF_TEXT,
    NUMBER_AS_CHARACTER,
    NUMBER_AS_CODE,
];

pub(super) const MISPLACED_COMMENT: Lint = Lint::new(
    "misplaced-comment",
    "A `#` follows code on its line.",
    "Only a whole line can be a comment. Elsewhere the `#` and the words after it are cells, and \
     each `v`, `!` or `:` among them runs. Give the comment a line of its own.",
)
.example("[Hello]! # Greet them!", "# Greet them!\n[Hello]!");

pub(super) const PROSE_AS_CODE: Lint = Lint::new(
    "prose-as-code",
    "Words stand among the code, neither in a tape of their own nor in a comment.",
    "Each character is a cell that the memory pointer can stand on, and each `v`, `!` or `:` among \
     them runs. Put text in brackets, and begin a comment's line with `#`.",
)
.example("Hello, World!", "[Hello, World]!");

pub(super) const STRAY_SPACE: Lint = Lint::new(
    "stray-space",
    "A space stands before or between the tapes and numbers that a program works on.",
    "Every space but indentation is a cell that holds 32. The memory pointer stops on it, and a \
     sum includes it. Remove it, or write `\\s` if the cell is meant.",
)
.example("[a] [b]!>!", "[a][b]!>!");

pub(super) const TRAILING_SPACE: Lint = Lint::new(
    "trailing-space",
    "A line ends in a space that comes before a tape or a number.",
    "A line break is no cell, but a space before it is. The memory pointer stops on it, and a sum \
     includes it. Remove it, or write `\\s` if the cell is meant.",
)
.example("[a] \n[b]\n!>!", "[a]\n[b]\n!>!");

pub(super) const STRAY_COMMA: Lint = Lint::new(
    "stray-comma",
    "A comma stands between the tapes or numbers that a program works on.",
    "Cells need no separator, so the comma is a cell that holds 44. The memory pointer stops on \
     it, and a sum includes it.",
)
.example("[\\{60},\\{5}]+!", "[\\{60}\\{5}]+!");

pub(super) const LOOKALIKE_CHARACTER: Lint = Lint::new(
    "lookalike-character",
    "Code has a character that only looks like an instruction or like indentation.",
    "A capital `V`, a dash or a no-break space is a cell that does nothing when it is run. Type \
     the plain character instead.",
)
.example("[HAL]V+^!", "[HAL]v+^!");

pub(super) const MISSING_BACKSLASH: Lint = Lint::new(
    "missing-backslash",
    "A number in braces, or a bracket in text, has no backslash.",
    "`{65}` is four characters, and `\\{65}` is one cell that holds 65. Brackets in text make a \
     tape, and are not printed: write `\\(` and `\\)`, or `\\[` and `\\]`.",
)
.example("[Hello (world)]!", "[Hello \\(world\\)]!");

pub(super) const JOINED_LINES: Lint = Lint::new(
    "joined-lines",
    "Text goes on in the next line, with nothing between two words.",
    "Line breaks and indentation are not cells, so the words are printed as one. End the line \
     with `\\n` for a newline, or with `\\s` for a space.",
)
.example("[Hello,\n World]!", "[Hello,\\n\n World]!");

pub(super) const UNUSED_DATA: Lint = Lint::new(
    "unused-data",
    "Data is written beside an instruction, but the memory pointer never gets to it.",
    "An instruction works on the cell under the memory pointer, not on the cell beside it, and \
     takes no count. Put all the data first, and move along it with `>`.",
)
.example("[Hello]!\n[World]!", "[Hello][World]\n!>!");

pub(super) const UNREACHABLE_CODE: Lint = Lint::new(
    "unreachable-code",
    "Instructions can never run, or a tape is neither run nor printed.",
    "The instruction pointer passes over a tape: it runs only when `:` finds it under the memory \
     pointer. And `;` in the main tape ends the program.",
)
.example("(?!)", "(?!):");

pub(super) const WRONG_EDITION: Lint = Lint::new(
    "wrong-edition",
    "The first instruction makes sense only in the other edition.",
    "In `split` the memory pointer starts on the first cell of the main tape. In `shared` it \
     starts inside the first tape. Name the edition with `--edition`, on the `#!` line if you like.",
)
.example("[(?!)]:", "#!/usr/bin/env -S esorun --edition shared\n[(?!)]:");

pub(crate) const NO_EFFECT: Lint = Lint::new(
    "no-effect",
    "An instruction did nothing.",
    "`v`, `:` and `%` do nothing on a value, `<` and `>` at the ends of a normal tape, and `^` in \
     the main tape. The memory pointer is then often not where the code that follows expects it. \
     A program that branches in this way can allow the lint.",
)
.example("[a]>v+^!", "[a]v+^!")
.at_run_time();

pub(crate) const CODE_AS_OPERAND: Lint = Lint::new(
    "code-as-operand",
    "An instruction changed or printed one of the program's own instructions.",
    "Code and data share their tapes, so one `>` too many takes the memory pointer onto the code.",
)
.example("[a][b]>>!", "[a][b]>!")
.at_run_time();

pub(crate) const SUM_OF_TEXT: Lint = Lint::new(
    "sum-of-text",
    "`+` replaced a tape of letters or digits by the sum of their code points.",
    "`+` adds 1 only to a value. To change a character, enter its tape with `v` first. To add \
     numbers, write them as `\\{12}`: `12` is two characters.",
)
.example("[HAL]+!", "[HAL]v+^!")
.at_run_time();

pub(crate) const NUMBER_AS_CHARACTER: Lint = Lint::new(
    "number-as-character",
    "`!` printed a small number as a control character.",
    "`!` prints the character that has that code point, and no instruction prints a number in \
     decimal. Add 48 to a number below ten to get its digit.",
)
.example("[\\{1}\\{2}]+!", "[\\{1}\\{2}0]+!")
.at_run_time();

pub(crate) const NUMBER_AS_CODE: Lint = Lint::new(
    "number-as-code",
    "A number among the code has changed into an instruction that prints, reads or edits.",
    "A cell of the running tape is run, whatever it is meant for. A loop's counter should become \
     no instruction before `;`: start it at 59 - 5n, and add five in each pass.",
)
.example("(\\{32}(a)v+>!<^):", "(\\{44}(a)v+++++>!<^):")
.at_run_time();
