//! The open documents and the folders around them.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeMap;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use esorun_core::analysis::Analysis;
use esorun_core::source::Code;
use esorun_core::{Includes, Language, Languages, Options, Source};
use lsp_types::{
    DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, SemanticTokens, Uri, WorkspaceFolder,
};
use walkdir::WalkDir;

use crate::client::Client;
use crate::program::{File, Program};
use crate::text::Utf16Text;
use crate::uri;

/// The longest that one analysis may keep the server from answering.
const ANALYSIS_TIMEOUT: Duration = Duration::from_secs(20);

pub(crate) struct Workspace {
    pub(crate) languages: Languages,
    pub(crate) client: Client,
    /// By URI.
    documents: BTreeMap<String, Document>,
    /// The closed documents whose diagnostics the client still has.
    pub(crate) closed: Vec<Uri>,
}

pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    /// Whether the client has its present diagnostics.
    pub(crate) is_published: Cell<bool>,
    /// The semantic tokens that the client has.
    pub(crate) sent_tokens: RefCell<SemanticTokens>,
    language_id: String,
    /// Its path as the editor has it and without links, unless it has never had a name.
    paths: Option<[PathBuf; 2]>,
    text: Arc<str>,
    /// `None` within, if it is in no known language.
    program: OnceCell<Option<Program>>,
}

impl Document {
    fn source(&self) -> Source {
        Source::new(self.paths.as_ref().map_or(Path::new("untitled"), |[path, _]| path), &self.text)
    }

    fn forget_analysis(&mut self) {
        self.program.take();
        self.is_published.set(false);
    }
}

impl Workspace {
    pub(crate) fn new(languages: Languages) -> Self {
        Self {
            languages,
            client: Client::default(),
            documents: BTreeMap::new(),
            closed: Vec::new(),
        }
    }

    pub(crate) fn open(&mut self, params: DidOpenTextDocumentParams) {
        let item = params.text_document;
        let document = Document {
            paths: uri::to_path(&item.uri).map(|path| [path.clone(), real_path(&path)]),
            uri: item.uri,
            version: item.version,
            is_published: Cell::new(false),
            sent_tokens: RefCell::default(),
            language_id: item.language_id,
            text: item.text.into(),
            program: OnceCell::new(),
        };
        self.documents.insert(document.uri.as_str().to_owned(), document);
        self.forget_includes();
    }

    pub(crate) fn change(&mut self, params: DidChangeTextDocumentParams) {
        let Some(document) = self.documents.get_mut(params.text_document.uri.as_str()) else {
            return;
        };
        for change in params.content_changes {
            document.text = Arc::from(match change.range {
                Some(range) => Utf16Text::new(Rc::new(document.source()), &document.text)
                    .edited(range, &change.text),
                None => change.text,
            });
        }
        document.version = params.text_document.version;
        document.forget_analysis();
        self.forget_includes();
    }

    pub(crate) fn close(&mut self, params: DidCloseTextDocumentParams) {
        let document = self.documents.remove(params.text_document.uri.as_str());
        self.closed.extend(document.map(|document| document.uri));
        self.forget_includes();
    }

    pub(crate) fn change_folders(&mut self, params: DidChangeWorkspaceFoldersParams) {
        let path = |folder: &WorkspaceFolder| uri::to_path(&folder.uri);
        let removed: Vec<_> = params.event.removed.iter().filter_map(path).collect();
        self.client.folders.retain(|folder| !removed.contains(folder));
        self.client.folders.extend(params.event.added.iter().filter_map(path));
        self.forget_includes();
    }

    /// Drops each analysis that depends on other files, since one of those may have changed.
    pub(crate) fn forget_includes(&mut self) {
        for document in self.documents.values_mut() {
            if matches!(document.program.get(), Some(Some(program)) if program.has_includes()) {
                document.forget_analysis();
            }
        }
    }

    pub(crate) fn documents(&self) -> impl Iterator<Item = &Document> {
        self.documents.values()
    }

    pub(crate) fn document(&self, uri: &Uri) -> Option<&Document> {
        self.documents.get(uri.as_str())
    }

    /// The program whose main file is the open document `uri`.
    pub(crate) fn program(&self, uri: &Uri) -> Option<&Program> {
        let document = self.document(uri)?;
        let analyse = || {
            let source = document.source();
            let language = self.languages.of_source(&source);
            let language = language.or_else(|| self.languages.named(&document.language_id))?;
            Some(self.analyse(language, source, uri))
        };
        document.program.get_or_init(analyse).as_ref()
    }

    /// Analyses `source` as the file `uri`, with the open documents in place of their files.
    pub(crate) fn analyse(
        &self,
        language: &'static dyn Language,
        source: Source,
        uri: &Uri,
    ) -> Program {
        let base = self.folder_of(source.path()).or(self.client.folders.first());
        let base = base.cloned().unwrap_or_default();
        let mut options = Options::default();
        options.timeout = Some(ANALYSIS_TIMEOUT);
        options.includes =
            Includes::Files { base: base.clone(), dirs: self.client.include_dirs.clone() };
        for document in self.documents() {
            let paths = document.paths.iter().flatten();
            options.open_files.extend(paths.map(|path| (path.clone(), Arc::clone(&document.text))));
        }
        let describe = |code: &Code| {
            let included =
                code.included_at().and_then(|_| self.uri_of(&base.join(code.source().path())));
            let uri = included.unwrap_or_else(|| uri.clone());
            let in_editor = self.document(&uri).map_or("", |document| &document.text);
            File { uri, text: Utf16Text::new(Rc::clone(code.source()), in_editor) }
        };
        Program::new(language, Analysis::with_tokens(language, source, &options), describe)
    }

    /// The programs in the language of `program` that are near it on the disk but not open. Near
    /// is in its workspace folder, or else beside it.
    pub(crate) fn closed_programs(&self, program: &Program) -> impl Iterator<Item = Program> {
        let (language, path) = (program.language, program.main_code().source().path());
        let walk = match self.folder_of(path) {
            Some(folder) => Some(WalkDir::new(folder)),
            None => path.parent().map(|folder| WalkDir::new(folder).max_depth(1)),
        };
        let entries = walk.into_iter().flat_map(|walk| {
            walk.into_iter().filter_entry(|entry| {
                entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
            })
        });
        entries.flatten().filter(|entry| entry.file_type().is_file()).filter_map(move |entry| {
            self.languages.of_path(entry.path()).filter(|found| found.name() == language.name())?;
            let uri = self.uri_of(entry.path()).filter(|uri| self.document(uri).is_none())?;
            let source = Source::open(Path::new(""), entry.path(), None).ok()?;
            Some(self.analyse(language, source, &uri))
        })
    }

    /// The innermost workspace folder that holds `path`.
    fn folder_of(&self, path: &Path) -> Option<&PathBuf> {
        self.client.folders.iter().filter(|folder| path.starts_with(folder)).max()
    }

    /// The one URI by which the server knows the file `path`: the editor's, if it is open.
    fn uri_of(&self, path: &Path) -> Option<Uri> {
        let real = real_path(path);
        let is_same =
            |document: &&Document| document.paths.as_ref().is_some_and(|[_, its]| *its == real);
        self.documents()
            .find(is_same)
            .map(|document| document.uri.clone())
            .or_else(|| uri::from_path(&real))
    }
}

/// `path` without links and dots, even if its file is not yet saved.
fn real_path(path: &Path) -> PathBuf {
    let unsaved = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    let real = fs::canonicalize(path).ok().or_else(unsaved);
    real.or_else(|| path::absolute(path).ok()).unwrap_or_else(|| path.to_owned())
}
