//! The lints, as `esorun explain` shows them.

use esorun_core::lint::Lint;

pub(crate) const ALL: &[Lint] = &[
    WRONG_EDITION,
    NO_ESCAPES,
    STRAY_SPACE,
    UNPRINTED_STRING,
    UNSET_CELL,
    UNCOUNTED_TUPLE,
    UNREACHABLE_CODE,
    UNUSED_MACRO,
    NEVER_ENDS,
    NOTHING_CALLED,
    MISSED_ZERO,
    ADDRESS_AS_NUMBER,
    NUMBER_AS_BYTE,
    OVERFLOW,
];

pub(super) const WRONG_EDITION: Lint = Lint::new(
    "wrong-edition",
    "Code is written for `tape`, but the program runs as `stack`.",
    "One `[`, `$` or `push` makes the whole program a `stack` program. There `add` takes the top of \
     the stack, and `{ ... }` is a region, which runs once on a tape of its own. Write every loop \
     with the same brackets. If a region is meant, give it a count, as in `{1 ... }1`.",
)
.example("+3 { .# - } [-]", "+3 { .# - } {-}");

pub(super) const NO_ESCAPES: Lint = Lint::new(
    "no-escapes",
    "A string holds `\\n` or `\\t`, which is no escape.",
    "Strings have no escapes, so the backslash and the letter are both printed. A string may span \
     lines, so put the line break or the tab itself between the quotes.",
)
.example("\"hi\\n\" .%", "\"hi\n\" .%");

pub(super) const STRAY_SPACE: Lint = Lint::new(
    "stray-space",
    "A space splits `.#` or `,#`.",
    "After a space `#` begins a comment, so the `.` or `,` writes or reads one byte and not an \
     integer. Remove the space.",
)
.example("+42 . #", "+42 .#");

pub(super) const UNPRINTED_STRING: Lint = Lint::new(
    "unprinted-string",
    "A string is stored, but not printed with `.%`.",
    "A string prints nothing by itself: it puts its address in the cell. Only `.%` prints the text \
     at that address. `.` and `.#` print the address, and a read or a second string replaces it.",
)
.example("\"Hello\"", "\"Hello\" .%");

pub(super) const UNSET_CELL: Lint = Lint::new(
    "unset-cell",
    "A function or `.%` uses a cell that nothing has set.",
    "`add`, `sub`, `mul` and `div` take the current cell and the one on its right, so move back to \
     the first operand before them. `.%` prints the string of the current cell.",
)
.example("+3 > +4 add .#", "+3 > +4 < add .#");

pub(super) const UNCOUNTED_TUPLE: Lint = Lint::new(
    "uncounted-tuple",
    "A tuple has no count, so it runs once.",
    "Round brackets neither loop on the cell nor enclose a macro's body. Write the number of \
     passes straight after the `)`.",
)
.example("( \"ha\" .% )", "( \"ha\" .% )3");

pub(super) const UNREACHABLE_CODE: Lint = Lint::new(
    "unreachable-code",
    "Code follows a `;` that ends the program, or is in a loop that is never entered.",
    "A `;` that closes no macro ends the whole program, even in an included file. A loop tests its \
     cell before the first pass, so it is skipped on a cell that nothing has set, and straight \
     after another loop.",
)
.example("@a +65 . ;; a", "@a +65 . ; a");

pub(super) const UNUSED_MACRO: Lint = Lint::new(
    "unused-macro",
    "A macro is never called, or is defined again before any call.",
    "A definition runs nothing, and the name `main` is not special: write the name after the \
     definition to call it. The macros of an included file are not reported, nor those of a file \
     that has no `main` and by itself prints and calls nothing.",
)
.example("@main +65 . ;", "@main +65 . ;\nmain");

pub(super) const NEVER_ENDS: Lint = Lint::new(
    "never-ends",
    "No pass of a loop counts the cell that it tests, or a macro always calls itself.",
    "A loop does not count by itself: each pass must change its cell, usually with `-`, or end on \
     another cell. A string replaces the count if it is stored in that cell. A macro that calls \
     itself must do so inside a loop, which can be skipped. A loop that prints may be meant to go \
     on for ever, and is reported only if it has a count.",
)
.example("+3 { > +2 < } > .#", "+3 { - > +2 < } > .#");

pub(crate) const NOTHING_CALLED: Lint = Lint::new(
    "nothing-called",
    "The program that was run has only definitions.",
    "A definition runs nothing: write the macro's name after its `;` to call it. `check` does not \
     report such a file, which may be a library.",
)
.example("@greet \"hi\" .% ;", "@greet \"hi\" .% ;\ngreet")
.at_run_time();

pub(crate) const MISSED_ZERO: Lint = Lint::new(
    "missed-zero",
    "A loop's counter moves away from 0, or steps over it.",
    "A loop ends only when its cell is exactly 0. Cells have 64 bits, so a counter that misses 0 \
     does not come round to it after 256 passes, as it does in most brainfuck interpreters.",
)
.example("+5 { .# -2 }", "+6 { .# -2 }")
.at_run_time();

pub(crate) const ADDRESS_AS_NUMBER: Lint = Lint::new(
    "address-as-number",
    "A string's address is printed or computed with, in place of its text or a number.",
    "A string leaves its address in the cell, and printing it does not clear the cell. So a `+3` \
     after it adds to the address. Move to a new cell before working on a number, and print a \
     string with `.%`. No function joins or compares the text of strings.",
)
.example("\"n=\" .% +3 .#", "\"n=\" .% > +3 .#")
.at_run_time();

pub(crate) const NUMBER_AS_BYTE: Lint = Lint::new(
    "number-as-byte",
    "`.` writes a number that is no character.",
    "`.` writes the cell's low byte: 3 is an invisible control character, and 955 loses its high \
     bits. Print a number with `.#`, and text beyond ASCII with a string. Small numbers are not \
     reported in a program that reads bytes, which may be copying them.",
)
.example("+3 .", "+3 .#")
.at_run_time();

pub(crate) const OVERFLOW: Lint = Lint::new(
    "overflow",
    "The result of `add`, `sub` or `mul` does not fit in a cell.",
    "Cells have 64 bits, and a larger result wraps around. Keep the numbers smaller, or allow this \
     lint in a program that wraps on purpose, such as a hash.",
)
.example("+4294967296 > +4294967296 < mul .#", "+65536 > +65536 < mul .#")
.at_run_time();
