//! Where pointers are after cells have come or gone.

use crate::split;

#[test]
fn a_memory_pointer_past_the_end_goes_to_the_last_cell_or_wraps() {
    split("[ab[]]v>>%!").prints("b");
    split("(ab[])v>>%!").prints("a");
    split("[[]]v%!?!").input("a").prints("a\n");
}

#[test]
fn the_instruction_pointer_stays_on_its_cell() {
    split("a@@@!").takes_steps(5);
    split("a??!").input("x\ny").takes_steps(4);
    split("[abc]%!").takes_steps(3);
    split("[]%!").takes_steps(3);
    split("?!").input("x").takes_steps(2);
}

#[test]
fn cells_that_come_after_the_instruction_pointer_are_run() {
    split("@!").takes_steps(3);
    split("[;[^!]]:v>%^:").prints(";^!\n");
}

#[test]
fn the_instruction_pointer_keeps_its_index_when_its_cell_is_replaced() {
    split("[[!]]v%^:").prints("!\n");
    split("[;[]!]:v>%^:").prints(";!\n");
    split("[;!]:v>$^:").prints("");
}

#[test]
fn an_instruction_pointer_left_past_the_end_ends_its_tape() {
    split("[!;[]]:v>>%^::").prints("!;\n\n!;\n");
    split("(!;[]):v>>%^:").prints("!;\n!;");
}

#[test]
fn a_copy_keeps_its_pointers() {
    split("[abc]v>^@>v!").prints("b");
    split("[!;v!^]:@>:").prints("!;v!^\n!");
}
