//! The lints, as `esorun explain` shows them.

use esorun_core::lint::Lint;

pub(crate) const ALL: &[Lint] = &[
    UNENDED_COMMENT,
    PARTLY_COMMENTED_LINE,
    UNENDED_STRING,
    CLOSING_QUOTE,
    NO_ESCAPES,
    LOOKALIKE_CHARACTER,
    TRAILING_SPACE,
    GETC_FOR_NUMBER,
    BRANCH_AS_CONDITION,
    UNUSED_VALUE,
    NO_OUTPUT,
    UNREACHABLE_CODE,
    NEVER_ENDS,
    MISSING_OPERAND,
    NO_EFFECT,
    STRING_AS_NUMBER,
    LIST_AS_CODE,
    NUMBER_AS_CHARACTER,
];

pub(crate) const UNENDED_COMMENT: Lint = Lint::new(
    "unended-comment",
    "A comment lacks its `;`, and swallows the token on a later line.",
    "A comment ends at the next `;`, and not with its line. So the first token of the next line \
     is part of it, and does not run. End the comment with a `;` of its own.",
)
.example("# greet\nput; \"hello;\n", "# greet;\nput; \"hello;\n");

pub(crate) const PARTLY_COMMENTED_LINE: Lint = Lint::new(
    "partly-commented-line",
    "A `#` before a line of code removes only its first token.",
    "A comment ends at the next `;`, so the rest of the line still runs. Give each token a `#`.",
)
.example("put;\n# put; \"debug;\n\"hello;\n", "put;\n# put; # \"debug;\n\"hello;\n");

pub(crate) const UNENDED_STRING: Lint = Lint::new(
    "unended-string",
    "A string lacks its `;`, and swallows the command on a later line.",
    "A string ends at the next `;`, and not with its line. So the first command of the next line \
     is part of it, and does not run. End the string with a `;` of its own.",
)
.example("put; \"world\nput; \"hello ;\n", "put; \"world;\nput; \"hello ;\n");

pub(crate) const CLOSING_QUOTE: Lint = Lint::new(
    "closing-quote",
    "A string ends with a quotation mark, which is part of it.",
    "A string begins with `\"` and ends at `;`. It has no closing quote, so a second `\"` is one \
     of its characters. Remove it.",
)
.example("put; \"hello\";\n", "put; \"hello;\n");

pub(crate) const NO_ESCAPES: Lint = Lint::new(
    "no-escapes",
    "A string holds `\\n` or the like, which is no escape.",
    "Strings have no escapes, so the backslash is written too. A string may hold a real line \
     break, tab or quotation mark, and `putc; 10;` also ends a line.",
)
.example("put; \"a\\n;\n", "put; \"a\n;\n");

pub(crate) const LOOKALIKE_CHARACTER: Lint = Lint::new(
    "lookalike-character",
    "A string or comment holds a character that only looks like `;`.",
    "The Greek question mark ends nothing, so the string or comment goes on to the next real \
     `;`. Replace it.",
)
.example("put; \"b\u{37E} put; \"a;\n", "put; \"b; put; \"a;\n");

pub(crate) const TRAILING_SPACE: Lint = Lint::new(
    "trailing-space",
    "A line of input is compared with a string that ends in a space.",
    "A string keeps the spaces before its `;`, unlike any other token. So it equals only a line \
     that has them too. Remove them.",
)
.example("put; ==; \"yes ; getc;\n", "put; ==; \"yes; getc;\n")
.input("yes\n");

pub(crate) const GETC_FOR_NUMBER: Lint = Lint::new(
    "getc-for-number",
    "What `getc` reads is used as a number.",
    "`getc` pushes a whole line as a string, even if it is made of digits. A string equals no \
     number, and arithmetic on it is a fault. `get` reads a number.",
)
.example("put; ==; 5; getc;\n", "put; ==; 5; get;\n")
.input("5\n");

pub(crate) const BRANCH_AS_CONDITION: Lint = Lint::new(
    "branch-as-condition",
    "`if` or `ife` takes a branch as its condition.",
    "The condition is the item on top, and it is not run: a stack with items is simply true. \
     Compute the condition last, or `swap` it over each branch.",
)
.example("if; [put; \"yes;]; get;\n", "if; swap; [put; \"yes;]; get;\n")
.input("1\n");

pub(crate) const UNUSED_VALUE: Lint = Lint::new(
    "unused-value",
    "The program ends without using a literal or a result.",
    "A program runs from its last token to its first, and `put` writes one item only. Write a \
     command before its operands, and `eval;` before a stack that should run.",
)
.example("[put; \"hello;];\n", "eval; [put; \"hello;];\n");

pub(crate) const NO_OUTPUT: Lint = Lint::new(
    "no-output",
    "A program has no command that writes.",
    "What is left on the stacks at the end is not shown. Write it with `put`.",
)
.example("ife; get; \"yes; \"no;\n", "put; ife; get; \"yes; \"no;\n")
.input("1\n");

pub(crate) const UNREACHABLE_CODE: Lint = Lint::new(
    "unreachable-code",
    "Code stands before a loop that never returns, or a `warp` that ends the program.",
    "Tokens run from the right, so those to the left of an unconditional `Reval` wait for a loop \
     that has no way out. Make `Reval` the routine's first token, and put it under an `if` if \
     the loop should end. A `warp` to an empty stack leaves no code to run.",
)
.example("Reval; R[put; Reval; getc;];\n", "Reval; R[Reval; put; getc;];\n")
.input("a\n");

pub(crate) const NEVER_ENDS: Lint = Lint::new(
    "never-ends",
    "The program goes round for ever without reading or writing.",
    "A loop needs an `if` to end. And while the code stack is also the current stack, a literal \
     is pushed back where it was taken from, and is taken again for ever.",
)
.example("put; \"hello; flip;\n", "put; \"hello; flip; flip;\n");

pub(crate) const MISSING_OPERAND: Lint = Lint::new(
    "missing-operand",
    "A command runs before its operands are there.",
    "The last token runs first, so operands stand to the right of their command, or on a later \
     line. The register is empty until `pop` or a tagged literal fills it. The program will fault \
     here.",
)
.example("put; 2; +; 1;\n", "put; +; 2; 1;\n");

pub(crate) const NO_EFFECT: Lint = Lint::new(
    "no-effect",
    "A command did nothing.",
    "`eval` of a number or a string only pushes it back: often a `pop` has overwritten the \
     routine in the register. `get` pushes nothing for an empty line, so the next command takes \
     an older item. `Rdrop` and `Rdrain` empty the register, and leave the stack alone.",
)
.example("Reval; pop; 1; R[put; \"hello;];\n", "Reval; drop; 1; R[put; \"hello;];\n")
.at_run_time();

pub(crate) const STRING_AS_NUMBER: Lint = Lint::new(
    "string-as-number",
    "A string was used as the number that it spells.",
    "A string is never converted. `\"5;` does not equal `5;`, `\"0;` is true, `\"10;` is less than \
     `\"9;`, and `+` joins digits. Read numbers with `get`, and not with `getc`.",
)
.example("put; ife; getc; \"yes; \"no;\n", "put; ife; get; \"yes; \"no;\n")
.input("0\n")
.at_run_time();

pub(crate) const LIST_AS_CODE: Lint = Lint::new(
    "list-as-code",
    "A boolean command ran a stack of data.",
    "A boolean command runs an operand that is a stack. So the items of a list are pushed, only \
     the bottom one is tested, and the rest stay behind. To compare a list, put it inside \
     another stack. To see whether it is empty, make it the condition of `if`.",
)
.example("put; ==; [1; 2;]; [1; 3;];\n", "put; ==; [[1; 2;];]; [[1; 3;];];\n")
.at_run_time();

pub(crate) const NUMBER_AS_CHARACTER: Lint = Lint::new(
    "number-as-character",
    "`putc` wrote a control character that a terminal does not show.",
    "`putc` writes the character that has a number as its code. `put` writes the number.",
)
.example("putc; +; 2; 3;\n", "put; +; 2; 3;\n")
.at_run_time();
