use crate::{program, stack};

#[test]
fn a_hash_begins_a_comment_unless_it_follows_a_dot_or_comma() {
    program("+65 .# + # +9\n. # .#").prints("65B");
}

#[test]
fn a_count_must_fit_a_cell() {
    program("+9223372036854775808").is_rejected("1:1: this count is too large");
}

#[test]
fn a_character_literal_is_one_ascii_character() {
    for literal in ["'é'", "'ab'"] {
        let message = "1:1: a character literal is one ASCII character";
        assert!(program(&format!("+{literal}")).is_rejected(message).helps[0].contains("string"));
    }
    program(r"+'\n'").is_rejected("1:1: a character literal has no escapes");
    program(r"+'\' .").prints("\\");
}

#[test]
fn what_is_opened_must_be_closed() {
    program("+ \"text").is_rejected("1:3: this string is never closed");
    program("+'a").is_rejected("1:1: this character literal is never closed");
    program("@a +").is_rejected("1:1: this macro is never closed");
    program("( +").is_rejected("1:1: this tuple is never closed");
    stack("[ [ ]").is_rejected("1:1: this loop is never closed");
}

#[test]
fn brackets_close_in_order_and_within_their_macro() {
    program("( { ) }").is_rejected("1:5: this `)` comes while a loop is still open");
    program("@a { ; }").is_rejected("1:6: this `;` comes while a loop is still open");
    program(")").is_rejected("1:1: this `)` has no tuple to close");
}

#[test]
fn anything_else_is_rejected() {
    program("+ !").is_rejected("1:3: `!` is not an instruction");
    program("+ 3").is_rejected("1:3: this count belongs to no instruction");
    stack("+ $").is_rejected("1:3: this `$` belongs to no instruction");
    program("@ a ;").is_rejected("1:1: `@` needs a macro's name straight after it");
    program("% \n").is_rejected("1:1: `%` needs the path of a file to include");
}
