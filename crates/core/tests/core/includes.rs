use esorun_core::{Includes, Options, Run, Source};

use crate::probe::Probe;

/// Loads the first of `files`, in which each line names a file to include. Gives how many texts
/// were loaded.
fn load(files: &[(String, String)]) -> Result<usize, String> {
    let probe = Probe::loading(|loader| {
        let mut pending = vec![loader.code()];
        while let Some(code) = pending.pop() {
            for name in code.text().lines() {
                pending.push(loader.include(name, code.span(0..1))?);
            }
        }
        Ok(())
    });
    let mut options = Options::default();
    options.includes = Includes::OpenFiles;
    for (name, text) in files {
        options.open_files.insert(name.into(), text.as_str().into());
    }
    let run = Run::load(&probe, Source::new(&files[0].0, &files[0].1), &options);
    run.map(|run| run.sources().codes().len()).map_err(|failure| failure.report.message.clone())
}

#[test]
fn open_files_are_found_beside_their_includer_and_the_disk_is_not_read() {
    let files = |last: &str| {
        [("main", "lib/a"), ("lib/a", last), ("b", "")].map(|(a, b)| (a.to_owned(), b.to_owned()))
    };
    assert_eq!(load(&files("../b")), Ok(3));
    assert_eq!(load(&files("./a")).unwrap_err(), "`lib/a` includes itself");
    assert_eq!(
        load(&files("Cargo.toml")).unwrap_err(),
        "cannot find the included file `Cargo.toml`"
    );
}

#[test]
fn a_shared_file_is_no_cycle_but_the_end_of_a_long_chain_can_be() {
    let chain = |last: &str| {
        let links = (0..8000).map(|n| (n.to_string(), format!("shared\n{}", n + 1)));
        let ends = [("8000".to_owned(), last.to_owned()), ("shared".to_owned(), String::new())];
        links.chain(ends).collect::<Vec<_>>()
    };
    assert_eq!(load(&chain("")), Ok(16_001));
    assert_eq!(load(&chain("17")).unwrap_err(), "`17` includes itself");
}
