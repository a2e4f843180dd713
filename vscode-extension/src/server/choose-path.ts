import * as vscode from "vscode";

/** Asks for the server's path and stores it where it takes effect. */
export async function setServerPath(): Promise<void> {
  const settings = vscode.workspace.getConfiguration("lexlens");
  const path = await vscode.window.showInputBox({
    title: "Path of the lexlens server",
    prompt: "Leave it empty to use the server that came with the extension.",
    value: settings.get("server.path", ""),
    ignoreFocusOut: true,
  });
  if (path === undefined) return;
  const inWorkspace = vscode.workspace.isTrusted && settings.inspect("server.path")?.workspaceValue !== undefined;
  const target = inWorkspace ? vscode.ConfigurationTarget.Workspace : vscode.ConfigurationTarget.Global;
  await settings.update("server.path", path.trim() || undefined, target);
}
