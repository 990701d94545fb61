// Starts `crysl lsp`, and adds what the protocol lacks: a box for a reason, and a place for a command's output.

import * as vscode from "vscode";
import { type ExecuteCommandSignature, LanguageClient } from "vscode-languageclient/node";

/** The argument of the server's commands. */
interface Target {
  uri: string;
  line: number;
  reason?: string;
}

let client: LanguageClient | undefined;
let restarts: Promise<void> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("crysl", { log: true });
  const output = vscode.window.createOutputChannel("crysl output");
  // One after the other, so that two changes of the settings do not leave two servers.
  const restart = (): Promise<void> => {
    restarts = restarts.then(deactivate).then(() => start(log, output));
    return restarts;
  };
  context.subscriptions.push(
    log,
    output,
    vscode.commands.registerCommand("crysl.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("crysl") && restart()),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  await running?.dispose().catch(() => undefined);
}

async function start(log: vscode.LogOutputChannel, output: vscode.OutputChannel): Promise<void> {
  const settings = vscode.workspace.getConfiguration("crysl");
  const command = settings.get<string>("path") || "crysl";
  const starting = new LanguageClient(
    "crysl",
    { command, args: ["lsp"] },
    {
      documentSelector: [{ language: "crysl" }, { scheme: "file", pattern: "**/{*.java,*.kt,crysl.toml}" }],
      outputChannel: log,
      initializationOptions: {
        classpath: settings.get("classpath"),
        jdk: settings.get("jdk") || undefined,
        findings: settings.get("findings"),
        showsOutput: true,
      },
      middleware: { executeCommand: (name, args, next) => execute(name, args[0], next, output) },
    },
  );
  try {
    await starting.start();
    client = starting;
  } catch {
    void vscode.window.showErrorMessage(`Cannot start "${command} lsp". Install crysl, or set crysl.path.`);
  }
}

async function execute(
  name: string,
  argument: unknown,
  next: ExecuteCommandSignature,
  output: vscode.OutputChannel,
): Promise<void> {
  const target = isTarget(argument) ? { ...argument } : cursor();
  if (name === "crysl.suppress" && target) {
    target.reason = await vscode.window.showInputBox({
      prompt: "Why is this finding accepted? The reason goes into crysl.toml.",
      validateInput: (text) => (text.trim() ? undefined : "A suppression needs a reason."),
    });
    if (target.reason === undefined) {
      return;
    }
  } else if (name === "crysl.testRules") {
    const rules = vscode.workspace.textDocuments.filter((text) => text.languageId === "crysl" && !text.isUntitled);
    await Promise.all(rules.filter((text) => text.isDirty).map((text) => text.save()));
  }
  const progress = { location: vscode.ProgressLocation.Window, title: "crysl" };
  const result = await vscode.window.withProgress(progress, async () => next(name, [target]));
  if (typeof result?.output === "string") {
    output.replace(`${result.output}\n`);
    output.show(true);
  }
}

/** The palette gives no argument, and a menu gives a `Uri`. */
function isTarget(argument: unknown): argument is Target {
  return typeof argument === "object" && argument !== null && "uri" in argument;
}

function cursor(): Target | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && { uri: editor.document.uri.toString(), line: editor.selection.active.line };
}
