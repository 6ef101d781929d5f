use tapium::Tapium;

#[test]
fn the_example_interpreter_agrees_with_a_model() {
    let library = include_str!("../../../../examples/tapium/lib/stack.tap");
    let example = include_str!("../../../../examples/tapium/brainfuck.tap");
    esorun_testkit::brainfuck::check(&Tapium, &example.replace("%lib/stack.tap", library), 20);
}
