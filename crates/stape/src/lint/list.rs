//! The lints, as `esorun explain` shows them.

use esorun_core::lint::Lint;

pub(crate) const ALL: &[Lint] = &[
    WRONG_EDITION,
    NO_ESCAPES,
    LINE_BREAK_IN_TEXT,
    TRAILING_SPACE,
    STRAY_SPACE,
    LOOSE_DIGITS,
    BRACKETED_CHARACTER,
    NO_SUCH_INSTRUCTION,
    PROSE_AS_CODE,
    LOOKALIKE_CHARACTER,
    MISPLACED_OPERAND,
    NO_OUTPUT,
    USELESS_INSTRUCTION,
    UNREACHABLE_CODE,
    NEVER_ENDS,
    NO_EFFECT,
    NOT_A_NUMBER,
    SUB_LOOP_NOT_WRITTEN,
];

pub(super) const WRONG_EDITION: Lint = Lint::new(
    "wrong-edition",
    "A program runs as `mirror`, but has an instruction of `pointer`.",
    "Without `--edition`, a text that is valid in `mirror` runs as that. There `%`, `&`, `~`, \
     `*`, `F`, `H`, `J`, `L`, `M` and `Q` do nothing. Name the edition on a `#!` line.",
)
.example("[Hi]HCO_:", "#!/usr/bin/env -S esorun --edition pointer\n[Hi]HCO_:");

pub(super) const NO_ESCAPES: Lint = Lint::new(
    "no-escapes",
    "A backslash begins something that is no escape.",
    "`pointer` has the escapes `\\\\`, `\\[` and `\\]`, and a backslash that ends a line is a \
     newline. It drops any other backslash together with the character after it. `mirror` has no \
     escapes, and writes the backslash.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[Hi\\n]HCO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[Hi\\\n]HCO_",
);

pub(super) const LINE_BREAK_IN_TEXT: Lint = Lint::new(
    "line-break-in-text",
    "A text goes on over a line break, which is not part of it.",
    "Line breaks and indentation are not cells, so the lines are joined with nothing between \
     them. In `pointer`, end the line with a backslash to keep the break.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[one\ntwo]HCO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[one\\\ntwo]HCO_",
);

pub(super) const TRAILING_SPACE: Lint = Lint::new(
    "trailing-space",
    "A line of code ends in white space.",
    "Spaces and tabs are cells, except at the start of a line, so they shift the operands of \
     other cells. After a backslash, they keep it from being a newline. Remove them, and pad with \
     `:`.",
)
.example("CO}[Hi]  ", "CO}[Hi]");

pub(super) const STRAY_SPACE: Lint = Lint::new(
    "stray-space",
    "An instruction gets a space as its operand, and not the value beside it.",
    "A space within a line is a cell like any other, and cannot be used to set cells apart. \
     Remove it, or break the line there.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[Hi] HCO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[Hi]HCO_",
);

pub(super) const LOOSE_DIGITS: Lint = Lint::new(
    "loose-digits",
    "Digits stand side by side outside a loop, and not all of them are used.",
    "Each digit is a cell, and so a number by itself. A number with several digits or a sign is a \
     loop.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n65HMO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[65]HMO_",
);

pub(super) const BRACKETED_CHARACTER: Lint = Lint::new(
    "bracketed-character",
    "`J` or `#` gets a loop of one character, and not the character.",
    "Brackets make a loop even of one character. With a loop as its operand, `J` reads to the end \
     of input, and `#` takes the loop for a number. Leave out the brackets.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[A]H#O_",
    "#!/usr/bin/env -S esorun --edition pointer\nAH#O_",
);

pub(super) const NO_SUCH_INSTRUCTION: Lint = Lint::new(
    "no-such-instruction",
    "A character stands where an instruction was meant, but is none.",
    "Stape can only add and, in `pointer`, multiply: `-` and `/` do nothing. Nor do small letters. \
     To subtract, add a negative number.",
)
.example("C-O}[03][10]", "C+O}[-3][10]");

pub(super) const PROSE_AS_CODE: Lint = Lint::new(
    "prose-as-code",
    "Words stand among the instructions.",
    "Stape has no mark for comments. Each letter is a cell that shifts the operands, and a \
     capital may be an instruction. A loop that is never entered serves as a comment, and is one \
     cell.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\nOutput a greeting\n[Hi]HCO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[Output a greeting]\n[Hi]HCO_",
);

pub(super) const LOOKALIKE_CHARACTER: Lint = Lint::new(
    "lookalike-character",
    "A character looks like an instruction, a minus sign or a space, but is another.",
    "Web pages and word processors put in such characters. They are cells that do nothing. \
     Replace them with the ASCII ones.",
)
.example("C+O}[−5]7", "C+O}[-5]7");

pub(super) const MISPLACED_OPERAND: Lint = Lint::new(
    "misplaced-operand",
    "A program writes a cell of its own code, and leaves data unused.",
    "A `C` has got another operand than was meant. The first cell of a loop works on the last, \
     the second on the last but one, and so on. In `pointer`, the instruction after an `H` gets \
     the cell before it.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[Hi]CO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[Hi]HCO_",
);

pub(super) const NO_OUTPUT: Lint = Lint::new(
    "no-output",
    "A program ends without having written anything.",
    "Only `O` and `Q` write, and only what an instruction such as `C` has put in the buffer. \
     Instructions are capitals.",
)
.example("C0}[Hi]", "CO}[Hi]");

pub(super) const USELESS_INSTRUCTION: Lint = Lint::new(
    "useless-instruction",
    "An instruction fails in every run, or its result is never used.",
    "An instruction does nothing when its operand has the wrong type, and the buffer keeps only \
     the last cell that was put in it. A program that changes cells or runs an `L` may branch on a \
     failure, and does not get this lint.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[Hello, ]HC[World]HCO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[Hello, ]HCO[World]HCO_",
);

pub(super) const UNREACHABLE_CODE: Lint = Lint::new(
    "unreachable-code",
    "A program always ends without running one of its instructions.",
    "A `_` or `}` before it has left its loop or ended the program, and no instruction uses it as \
     data.",
)
.example("}CO:[Hi]:", "CO}[Hi]");

pub(super) const NEVER_ENDS: Lint = Lint::new(
    "never-ends",
    "A program comes into a loop that it cannot leave.",
    "After the last cell of a loop, the main one too, the first runs again. Only `_` and `}` \
     leave a loop or end the program. If it is meant to run for ever, allow this lint on the `#!` \
     line.",
)
.example("CO:[Hi]", "CO}[Hi]");

pub(crate) const NO_EFFECT: Lint = Lint::new(
    "no-effect",
    "An instruction did nothing.",
    "An instruction does nothing when its operand has the wrong type, and `V`, `O` and `Q` do \
     nothing when the buffer is empty. Programs branch on this, but often a cell too many or too \
     few has shifted the operand. `--trace` shows the operand that each step used.",
)
.example("C+O}x3", "C+O}43")
.at_run_time();

pub(crate) const NOT_A_NUMBER: Lint = Lint::new(
    "not-a-number",
    "An instruction took something that is no integer for one.",
    "A loop counts as its digits and `-` signs, whatever else it holds: `[1.5]` is 15, and `[abc]` \
     is 0. A buffer that is empty or holds another character counts as 0. Stape has only integers.",
)
.example("C+O}[1.25]2", "C+O}[0125]2")
.at_run_time();

pub(crate) const SUB_LOOP_NOT_WRITTEN: Lint = Lint::new(
    "sub-loop-not-written",
    "`O` wrote a loop that has another inside it.",
    "`O` does not write the cells of a sub-loop: `mirror` writes `[]`, and `pointer` nothing. In \
     `pointer`, `Q` writes them, and `\\[` and `\\]` are the brackets as characters.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[a[0] = 1]HCO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[a\\[0\\] = 1]HCO_",
)
.at_run_time();
