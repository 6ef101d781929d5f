use std::path::{Path, PathBuf};

use esorun_core::{Eof, Includes, Language, Options, Run, Source};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::json;
use crate::languages::LANGUAGES;

/// What a program may hold. A phone's browser ends a page that takes much more.
const MEMORY: usize = 256 << 20;

/// A program with its other files and its options.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Project {
    pub(crate) language: &'static dyn Language,
    pub(crate) options: Options,
    main: PathBuf,
}

#[wasm_bindgen]
impl Project {
    /// The program `code` in the file `name`. The page supplies a seed, since WebAssembly has no
    /// randomness of its own.
    #[wasm_bindgen(constructor)]
    pub fn new(language: &str, name: &str, code: &str, seed: u32) -> Result<Project, String> {
        let language =
            LANGUAGES.named(language).ok_or(format!("there is no language `{language}`"))?;
        let mut options = Options::default();
        options.includes = Includes::OpenFiles;
        options.max_memory = MEMORY;
        if !Source::new(name, code).shebang().is_some_and(|line| line.has_seed()) {
            options.seed = Some(seed.into());
        }
        let mut project = Self { language, options, main: name.into() };
        project.add_file(name, code);
        Ok(project)
    }

    /// Adds a file that the program may include.
    pub fn add_file(&mut self, name: &str, text: &str) {
        self.options.open_files.insert(name.into(), text.into());
    }

    /// Sets an option, named as on the command line. An empty value leaves the default.
    pub fn set(&mut self, option: &str, value: &str) -> Result<(), String> {
        let wrong = || format!("`{value}` is no value for the option `{option}`");
        let options = &mut self.options;
        match option {
            _ if value.is_empty() => {}
            "edition" => options.edition = Some(value.to_owned()),
            "eof" => {
                options.eof =
                    Some(*Eof::ALL.iter().find(|eof| eof.name() == value).ok_or_else(wrong)?)
            }
            "seed" => options.seed = Some(value.parse().map_err(|_| wrong())?),
            "max-steps" => options.max_steps = Some(value.parse().map_err(|_| wrong())?),
            _ => return Err(format!("there is no option `{option}`")),
        }
        Ok(())
    }
}

impl Project {
    pub(crate) fn source(&self) -> Source {
        Source::new(&self.main, self.text(&self.main))
    }

    /// The text of the file `name`, as the editor has it.
    pub(crate) fn text(&self, name: &Path) -> &str {
        self.options.open_files.get(name).map_or("", |text| text)
    }

    /// Loads the program, or gives its rejection as JSON.
    pub(crate) fn load(&self, options: &Options) -> Result<Run, String> {
        Run::load(self.language, self.source(), options)
            .map_err(|failure| json::failure(&failure).to_string())
    }
}
