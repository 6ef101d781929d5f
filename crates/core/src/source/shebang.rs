use super::decode::{Encoding, UnknownEncoding};

/// The options on a first line such as `#!/usr/bin/env -S esorun --edition pointer`.
///
/// Only those in [`Shebang::OPTIONS`] are read. They say what the program means, so a stranger's
/// file cannot use the line to open a file or to change a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shebang {
    /// Each option, with the word that would be its value.
    options: Vec<(String, String)>,
}

/// The first line of `text` without its line break, if it begins with `#!` and names esorun.
pub(super) fn line(text: &[u8]) -> Option<&[u8]> {
    text.strip_prefix(b"#!")?;
    let line = &text[..memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len())];
    memchr::memmem::find(line, b"esorun").map(|_| line)
}

impl Shebang {
    /// The options that the line may set.
    pub const OPTIONS: &[&str] =
        &["--lang", "--edition", "--eof", "--encoding", "--seed", "--allow"];

    /// Reads the line at the start of `text`, if it has one. Words are split as a shell would.
    pub fn parse(text: &[u8]) -> Option<Self> {
        let line = line(text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text))?;
        let line = String::from_utf8_lossy(&line[2..]);
        let words = shlex::Shlex::new(&line).skip_while(|word| !word.contains("esorun")).skip(1);
        let mut words = words.take_while(|word| word != "--").peekable();
        let mut options = Vec::new();
        while let Some(word) = words.next() {
            let (name, value) = match word.strip_prefix("-l") {
                Some("") => ("--lang", None),
                Some(value) => ("--lang", Some(value.trim_start_matches('='))),
                None if !word.starts_with("--") => continue,
                None => {
                    word.split_once('=').map_or((&*word, None), |(name, value)| (name, Some(value)))
                }
            };
            let value =
                value.map(str::to_owned).or_else(|| words.next_if(|next| !next.starts_with('-')));
            options.push((name.to_owned(), value.unwrap_or_default()));
        }
        Some(Self { options })
    }

    /// The value of `--lang`.
    pub fn lang(&self) -> Option<&str> {
        self.values("--lang").last()
    }

    /// Whether it has `--seed`.
    pub fn has_seed(&self) -> bool {
        self.values("--seed").next().is_some()
    }

    /// The values of `option`, in order. A missing value is empty.
    pub(crate) fn values(&self, option: &'static str) -> impl Iterator<Item = &str> {
        self.options.iter().filter(move |(name, _)| name == option).map(|(_, value)| &**value)
    }

    /// The names of all its long options.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.options.iter().map(|(name, _)| &**name)
    }

    /// The value of `--encoding`. A line that was read as ASCII cannot be in UTF-16.
    pub(crate) fn encoding(&self) -> Option<Result<Encoding, UnknownEncoding>> {
        let named = self.values("--encoding").last()?.parse::<Encoding>();
        named.as_ref().map_or(true, |encoding| !encoding.is_utf16()).then_some(named)
    }
}
