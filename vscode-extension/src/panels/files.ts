import path from "node:path";
import * as vscode from "vscode";
import { maxSampleLength } from "../contract/messages";

function folderOf(spec: vscode.Uri): vscode.Uri | undefined {
  return spec.scheme === "untitled" ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(spec, "..");
}

/** The text of a file that the user picks, exactly as a scanner would read it. */
export async function openSample(spec: vscode.Uri): Promise<string | undefined> {
  const [file] = (await vscode.window.showOpenDialog({ title: "Open sample input", defaultUri: folderOf(spec) })) ?? [];
  if (!file) return undefined;
  const name = path.posix.basename(file.path);
  if ((await vscode.workspace.fs.stat(file)).size > maxSampleLength) {
    throw new Error(
      `${name} is larger than the playground's ${maxSampleLength / 1024} KiB. \`lexlens scan\` can read it.`,
    );
  }
  const bytes = await vscode.workspace.fs.readFile(file);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    throw new Error(`${name} is not UTF-8 text, which the playground needs. \`lexlens scan\` can read it.`, {
      cause: error,
    });
  }
}

export async function saveSvg(spec: vscode.Uri, svg: string): Promise<void> {
  const folder = folderOf(spec);
  const file = await vscode.window.showSaveDialog({
    title: "Export the automaton",
    defaultUri: folder && vscode.Uri.joinPath(folder, `${path.posix.parse(spec.path).name}.svg`),
    filters: { SVG: ["svg"] },
  });
  if (file) await vscode.workspace.fs.writeFile(file, Buffer.from(svg));
}
