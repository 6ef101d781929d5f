use esorun_core::analysis::Analysis;
use esorun_core::source::Shebang;
use esorun_core::{Eof, Options, Run, Source};

use crate::probe::Probe;

fn start(words: &str, options: &Options) -> Result<Run, String> {
    let source = Source::new("f", &format!("#!/usr/bin/env -S esorun {words}\n"));
    Run::load(&Probe::loading(|_| Ok(())), source, options).map_err(|failure| failure.to_string())
}

#[test]
fn the_language_can_be_named_in_every_way_that_the_command_takes() {
    for words in ["--lang x", "--lang=x", "-l x", "-lx", "-l=x", "run -l y --lang 'x'"] {
        let line = Shebang::parse(format!("#!esorun {words}\r\n--lang z").as_bytes()).unwrap();
        assert_eq!(line.lang(), Some("x"), "{words}");
    }
    assert_eq!(Shebang::parse(b"#!esorun -- --lang x").unwrap().lang(), None);
}

#[test]
fn it_fills_in_only_the_options_that_are_not_set() {
    let mut options = Options::default();
    options.seed = Some(1);
    let run = start("--seed 2 --eof keep --max-steps 5", &options).unwrap();
    let options = run.options();
    assert_eq!((options.seed, options.eof, options.max_steps), (Some(1), Some(Eof::Keep), None));
}

#[test]
fn a_wrong_value_is_an_error() {
    let error = start("--seed many", &Options::default()).err().unwrap();
    assert!(error.contains("`many` is no value for `--seed` on the `#!` line"), "{error}");
}

#[test]
fn a_misspelt_option_is_a_lint_that_the_line_can_allow() {
    let lints = |text: &str| {
        let (probe, source) = (Probe::loading(|_| Ok(())), Source::new("f", text));
        let analysis = Analysis::new(&probe, source, &Options::default());
        analysis.reports.iter().map(|report| report.code).collect::<Vec<_>>()
    };
    assert_eq!(lints("#!esorun --editon x"), [Some("misspelt-option")]);
    assert_eq!(lints("#!esorun --editon x --allow misspelt-option"), []);
}
