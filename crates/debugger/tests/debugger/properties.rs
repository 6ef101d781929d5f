//! However a step is reached, it is the step of a fresh run and has the same screen.

use std::io::Write;

use esorun_core::view::Window;
use esorun_core::{Language, Options, Run};
use esorun_testkit::Case;
use esorun_testkit::properties::config;
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, any};
use proptest::sample::select;
use proptest::{prop_assert_eq, prop_oneof, proptest};

use crate::toy::Toy;
use crate::user::{User, program};

const MAX_STEPS: u64 = 120;
const INPUT: &str = "12\n-3 é\n\nlast";

type Program = (&'static dyn Language, String);

/// Each language, the text that its programs begin with, and pieces that keep them valid.
const LANGUAGES: [(&dyn Language, &str, &[&str]); 6] = [
    (&Toy, "", &["+", "+", ".", ",", "*", "\n", "\"語\"", "#", "@", "+!", "-", "(", ")"]),
    (&stape::Stape, "", &["C1", "O2", "+3", "I1", "[O7]=", "V:", "<a", "{[ab]", "\n"]),
    (&bendover::BendOver, "ab\n", &[">", ">", "<", "@", "$", "L", "LL", "+", "x", "o", "i", "\n"]),
    (&staple::Staple, "1;2;3;4;", &["dup;", "+;", "put;", "7;", "getc;", "[dup;put;];eval;", "\n"]),
    (&tapium::Tapium, "", &["+", ">", "<", ".#", ",", "rand ", "+3{-.}", "(+>)2", "\n"]),
    (&supertape::Supertape, "", &[">", "<", "@", "?", "$", "%", "+", ".", ",", "[.>]", ":", "\n"]),
];

/// The index of a language, and a program in it.
fn programs() -> impl Strategy<Value = (usize, String)> {
    (0..LANGUAGES.len()).prop_flat_map(|index| {
        let (_, start, pieces) = LANGUAGES[index];
        let source =
            vec(select(pieces), 3..30).prop_map(move |body| start.to_owned() + &body.concat());
        (Just(index), source)
    })
}

/// Keys that move, each with whether a checkpoint is taken after it.
fn moves() -> impl Strategy<Value = Vec<(String, bool)>> {
    let keys = prop_oneof![
        3 => select(vec!["→", "→→→", "←", "←←", "c", "C", "o", "O", "n", "N", "⇱", "⇲", "r"]).prop_map(String::from),
        1 => (0..MAX_STEPS / 3).prop_map(|step| format!("g{step}\n")),
    ];
    vec((keys, any::<bool>()), 1..12)
}

fn configure(options: &mut Options) {
    (options.seed, options.max_steps) = (Some(0), Some(MAX_STEPS));
}

fn open((language, source): &Program) -> User {
    let start = program(*language, source).input(INPUT).breaking_at("1");
    let mut user = start.with(|setup| configure(&mut setup.options)).open();
    // The key clears any notice that the breakpoint has moved.
    user.resize(80, 24).press("⎋");
    user
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn any_way_to_a_step_equals_a_fresh_run((index, source) in programs(), moves in moves()) {
        let language = LANGUAGES[index].0;
        let case = Case::new(language, &source).input(INPUT).with(configure);
        let program = (language, source);

        let mut user = open(&program);
        for (keys, takes_checkpoint) in moves {
            user.press(&keys);
            if takes_checkpoint {
                user.checkpoint();
            }
            let mut fresh = case.after(user.step());
            let mut output = Vec::new();
            fresh.drain_output(|bytes| output.write_all(bytes)).unwrap();
            let state = user.app.timeline.state();
            prop_assert_eq!(state.output().tail(), output);
            prop_assert_eq!(state.run().machine().position(), fresh.machine().position());
            let picture = |run: &Run| run.machine().view(Window::default());
            prop_assert_eq!(picture(state.run()), picture(&fresh));

            let forwards = "→".repeat(user.step() as usize);
            prop_assert_eq!(user.buffer(), open(&program).press(&forwards).buffer());
        }
    }
}
