import * as vscode from "vscode";
import { toggleCommentCommand } from "./comments/command";
import { registerPanels } from "./panels/commands";
import { setServerPath } from "./server/choose-path";
import { Server } from "./server/server";
import { createStatusItem } from "./status-item";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context.extensionPath));
  context.subscriptions.push(
    createStatusItem(server),
    registerPanels(context.extensionUri, server),
    vscode.commands.registerTextEditorCommand("lexlens.toggleComment", toggleCommentCommand),
    vscode.commands.registerCommand("lexlens.restartServer", () => server.restart()),
    vscode.commands.registerCommand("lexlens.showLog", () => server.log.show()),
    vscode.commands.registerCommand("lexlens.setServerPath", setServerPath),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("lexlens") && server.reconfigure(),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.reconfigure()),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
  running?.log.dispose();
}
