use esorun_testkit::properties::{Trial, check, config, trials};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof, proptest};
use proptest::sample::select;
use staple::Staple;

use crate::program;

const LITERALS: &str = "0 1 2 3 -5 65 9223372036854775807 True \" \"ab [] R0 R2";
const COMMANDS: &str = "+ - * / % ^ push pop swap swap dup dup dup drop rot flip warp drain <- -> \
    > < >= <= ! == && || eval eval unwrap if ife get getc put putc \
    R+ R- R< R! Rswap Rdrop Rrot R<- R-> Reval Reval Runwrap Rif Rife Rput Rputc Rgetc";

/// Programs that begin with items and a full register, since most others fault at once.
fn programs() -> impl Strategy<Value = String> {
    let word = |words: &'static str| {
        select(words.split(' ').collect::<Vec<_>>()).prop_map(|word| format!("{word};"))
    };
    let flat = prop_oneof![2 => word(LITERALS), 3 => word(COMMANDS)];
    let token = flat.prop_recursive(3, 40, 6, |token| {
        (select(vec!["", "", "", "R"]), vec(token, 0..6))
            .prop_map(|(tag, items)| format!("{tag}[{}];", items.concat()))
    });
    let numbers = "1;2;3;4;".repeat(6);
    vec(token, 0..24).prop_map(move |tokens| format!("{}R1;{numbers}", tokens.concat()))
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn programs_hold(source in programs(), trial in trials()) {
        check(&Staple, None, &source, &trial);
    }

    /// With a budget of one step, no two tokens are run in one go.
    #[test]
    fn batches_equal_single_steps(source in programs(), trial in trials()) {
        check(&Staple, None, &source, &Trial { cuts: vec![0], ..trial });
    }

    #[test]
    fn the_calls_do_not_depend_on_the_budget(source in programs(), steps in 25..80_u64) {
        let case = program(&source).max_memory(1 << 24);
        let mut single = case.after(0);
        for _ in 0..steps {
            single.advance(1);
        }
        assert_eq!(case.after(steps).machine().frames(99), single.machine().frames(99));
    }

    #[test]
    fn any_text_holds(
        text in prop_oneof![any::<String>(), r##"([;\[\]"#R \n語+-]|[0-9]+|dup|put|get|True)*"##],
        trial in trials(),
    ) {
        check(&Staple, None, &text, &trial);
    }
}
