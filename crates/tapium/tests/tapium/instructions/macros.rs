use crate::program;

#[test]
fn a_definition_runs_only_when_it_is_called() {
    program("@show_it .# ; + show_it + show_it").prints("12");
}

#[test]
fn a_macro_can_call_itself() {
    program("@down { .# - down } ; +3 down").prints("321");
}

#[test]
fn a_definition_takes_effect_when_it_is_reached() {
    program("@a +1 ; a .# @a +10 ; a .#").prints("111");
    program("@a +1 ; { @a +10 ; } a .#").prints("1");
    program("@a +1 ; @b @a +10 ; ; a b a .#").prints("11");
}

#[test]
fn until_then_a_name_means_its_last_definition() {
    program("a .# @a +1 ; @a +10 ;").prints("10");
}

#[test]
fn or_its_embedded_function() {
    program("+2 > +3 < add .# @add +100 ; add .#").prints("5105");
}

#[test]
fn an_unknown_name_is_rejected_with_the_nearest() {
    let message = "1:13: no macro or embedded function is named `prnt`";
    assert_eq!(program("@print .# ; prnt").is_rejected(message).helps, ["did you mean `print`?"]);
}

#[test]
fn a_fault_shows_the_calls_that_led_to_it() {
    let report = program("@a < ;\n@b a ;\nb").faults("", "1:4: the pointer moved left of cell 0");
    let labels = report.excerpts.iter().flat_map(|excerpt| &excerpt.markers);
    let labels: Vec<&str> = labels.map(|marker| &*marker.label).collect();
    assert_eq!(labels, ["this moves from cell 0 to cell -1", "in this call", "and in this call"]);
}
