use esorun_testkit::properties::{
    check, check_compiled, check_optimised, check_optimised_warnings, config, trials,
};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof, proptest};
use proptest::sample::select;
use tapium::{Language, Tapium};

use crate::programs::program;

fn programs() -> impl Strategy<Value = (&'static str, String)> {
    vec(any::<u8>(), 0..200).prop_map(|choices| program(&choices))
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn programs_hold((edition, source) in programs(), trial in trials()) {
        check(&Tapium, Some(edition), &source, &trial);
    }

    #[test]
    fn optimised_runs_equal_plain_ones((edition, source) in programs(), trial in trials()) {
        check_optimised(&Tapium, Some(edition), &source, &trial);
    }

    #[test]
    fn any_text_holds(
        text in prop_oneof![any::<String>(), r#"([-+<>.,#%$@;'"(){}\[\] \n語]|[0-9]{1,20}|a|push)*"#],
        edition in proptest::option::of(select(Tapium.editions())),
        trial in trials(),
    ) {
        check(&Tapium, edition, &text, &trial);
    }
}

proptest! {
    // Cranelift is slow in a debug build.
    #![proptest_config(config(if cfg!(feature = "jit") { 100 } else { 500 }))]

    #[test]
    fn compiled_runs_equal_plain_ones((edition, source) in programs(), trial in trials()) {
        check_compiled(&Tapium, Some(edition), &source, &trial);
    }

    #[test]
    fn optimised_runs_warn_as_plain_ones_do((edition, source) in programs(), trial in trials()) {
        check_optimised_warnings(&Tapium, Some(edition), &source, &trial);
    }
}
