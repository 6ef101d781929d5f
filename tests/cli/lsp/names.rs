//! Names and includes, across the files of a workspace whose path has a space.

use serde_json::{Value, json};

use super::{Client, at, each, problems, shown};
use crate::support::Folder;

struct Project {
    folder: Folder,
    client: Client,
}

fn uri(folder: &Folder, name: &str) -> String {
    let path = folder.path("").canonicalize().unwrap().join("my é").join(name);
    let path = path.to_str().unwrap().trim_start_matches(['/', '\\', '?']).replace('\\', "/");
    format!("file:///{}", path.replace(':', "%3A").replace(' ', "%20").replace('é', "%C3%A9"))
}

impl Project {
    /// `main.tap` is open. It shares `lib/a b.tap` with `other.tap`, but not with `apart.tap`.
    fn new() -> Self {
        let folder = Folder::new()
            .with("my é/lib/a b.tap", "\u{FEFF}# 😀\r\n@show .# ;\r\n")
            .with("my é/main.tap", "")
            .with("my é/deep/other.tap", "%../lib/a b.tap\n@mine ; mine show")
            .with("my é/more/found.tap", "@found ;")
            .with("my é/apart.tap", "@show ; show");
        let options = json!({ "includeDirs": ["more"] });
        let client =
            Client::start(json!({ "rootUri": uri(&folder, ""), "initializationOptions": options }));
        let mut project = Self { folder, client };
        project.open("main.tap", "%lib/a b.tap\n+ show show");
        project
    }

    fn open(&mut self, name: &str, text: &str) {
        self.client.open(&uri(&self.folder, name), "", text);
    }

    fn problems(&mut self, name: &str) -> Vec<String> {
        problems(&mut self.client, &uri(&self.folder, name))
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.client.ask(method, &uri(&self.folder, "main.tap"), params)
    }

    fn locations(&mut self, method: &str, params: Value) -> Vec<String> {
        each(&self.ask(method, params), |each| {
            self.shown(each["uri"].as_str().unwrap(), &each["range"])
        })
    }

    fn shown(&self, file: &str, range: &Value) -> String {
        format!("{} {}", file.strip_prefix(&uri(&self.folder, "")).unwrap(), shown(range))
    }

    fn rename(&mut self, name: &str) -> Result<Vec<String>, String> {
        let mut params = at(1, 3);
        params["textDocument"] = json!({ "uri": uri(&self.folder, "main.tap") });
        params["newName"] = name.into();
        let edit =
            self.client.request("textDocument/rename", params).map_err(|error| error.message)?;
        let files = edit["changes"].as_object().unwrap().iter();
        let edits = files.flat_map(|(file, edits)| {
            each(edits, |edit| format!("{} {}", self.shown(file, &edit["range"]), edit["newText"]))
        });
        let mut edits: Vec<_> = edits.collect();
        edits.sort();
        Ok(edits)
    }
}

#[test]
fn a_definition_is_found_through_an_include_saved_or_not() {
    let mut project = Project::new();
    assert_eq!(project.locations("definition", at(1, 6)), ["lib/a%20b.tap 1:1-1:5"]);
    assert_eq!(project.locations("definition", at(0, 3)), ["lib/a%20b.tap 0:0-0:0"]);
    project.open("lib/a b.tap", "%new.tap");
    project.open("lib/new.tap", "\n\n  @show ;");
    assert_eq!(project.locations("definition", at(1, 2)), ["lib/new.tap 2:3-2:7"]);
}

#[test]
fn a_uri_is_understood_with_characters_that_should_be_escaped() {
    let mut project = Project::new();
    project.open("[é] {1}/a.tap", "%../lib/a b.tap\nshow !");
    let problems = project.problems("%5B%C3%A9%5D%20%7B1%7D/a.tap");
    assert_eq!(problems, ["1:5-1:6 `!` is not an instruction"]);
}

#[test]
fn an_include_is_sought_in_the_workspace_folder_and_the_further_ones() {
    let mut project = Project::new();
    project.open("deep/new.tap", "%lib/a b.tap\n%found.tap\nfound show");
    assert_eq!(project.problems("deep/new.tap"), [""; 0]);
}

#[test]
fn a_change_to_an_included_file_reaches_the_program() {
    let mut project = Project::new();
    assert_eq!(project.problems("main.tap"), [""; 0]);
    project.open("lib/a b.tap", "@show ! ;");
    let [problem] = &project.problems("main.tap")[..] else { panic!() };
    assert!(
        problem.starts_with("0:0-0:12 ")
            && problem.ends_with("a b.tap:1:7: `!` is not an instruction")
    );
    let closed = json!({ "textDocument": { "uri": uri(&project.folder, "lib/a b.tap") } });
    project.client.notify("textDocument/didClose", closed);
    assert_eq!(project.problems("main.tap"), [""; 0]);
    std::fs::write(project.folder.path("my é/lib/a b.tap"), "").unwrap();
    project.client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(project.problems("main.tap").len(), 2);
}

#[test]
fn references_reach_programs_that_share_the_name_and_highlights_stay_in_the_file() {
    let mut project = Project::new();
    let mut params = at(1, 3);
    params["context"] = json!({ "includeDeclaration": false });
    let expected = ["deep/other.tap 1:13-1:17", "main.tap 1:2-1:6", "main.tap 1:7-1:11"];
    assert_eq!(project.locations("references", params), expected);
    let highlights = project.ask("documentHighlight", at(1, 3));
    assert_eq!(each(&highlights, |each| shown(&each["range"])), ["1:2-1:6", "1:7-1:11"]);
}

#[test]
fn renaming_edits_every_program_that_shares_the_name() {
    let mut project = Project::new();
    assert_eq!(shown(&project.ask("prepareRename", at(1, 3))), "1:2-1:6");
    assert_eq!(project.ask("prepareRename", at(1, 0)), Value::Null);
    let expected = [
        "deep/other.tap 1:13-1:17",
        "lib/a%20b.tap 1:1-1:5",
        "main.tap 1:2-1:6",
        "main.tap 1:7-1:11",
    ];
    assert_eq!(project.rename("say").unwrap(), expected.map(|edit| format!("{edit} \"say\"")));
}

#[test]
fn a_rename_that_would_change_a_program_is_refused() {
    let mut project = Project::new();
    for name in ["", "a1", "two words", "+"] {
        assert_eq!(project.rename(name).unwrap_err(), format!("`{name}` is not a name in Tapium"));
    }
    assert_eq!(project.rename("push").unwrap_err(), "`push` is also an instruction of Tapium");
    assert_eq!(project.rename("mine").unwrap_err(), "the name `mine` is already in use");
    project.open("main.tap", "+");
    assert_eq!(project.rename("say").unwrap_err(), "there is no name here to rename");
}
