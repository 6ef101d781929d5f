import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const languages: { id: string }[] = context.extension.packageJSON.contributes.languages;
  const restart = async (): Promise<void> => {
    await deactivate();
    await start(languages.map(({ id }) => id));
  };
  context.subscriptions.push(
    commands.registerCommand("esorun.restart", restart),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("esorun") && restart(),
    ),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.dispose();
  }
}

async function start(languages: string[]): Promise<void> {
  const settings = workspace.getConfiguration("esorun");
  const command = settings.get("path", "esorun");
  client = new LanguageClient(
    "esorun",
    "esorun",
    { command, args: ["lsp"] },
    {
      documentSelector: languages.flatMap((language) =>
        ["file", "untitled"].map((scheme) => ({ language, scheme })),
      ),
      initializationOptions: { includeDirs: settings.get<string[]>("includeDirs", []) },
    },
  );
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `Cannot start "${command} lsp". Install esorun, or give its path in the setting esorun.path.`,
    );
  }
}
