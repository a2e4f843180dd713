import * as vscode from "vscode";
import type { Range } from "../contract/protocol";

/** Shows a rule in its editor, marked until the user returns there or another is shown. */
export class RuleRevealer implements vscode.Disposable {
  private readonly mark = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.findMatchForeground"),
  });
  private readonly listener = vscode.window.onDidChangeActiveTextEditor((editor) =>
    editor?.setDecorations(this.mark, []),
  );

  async reveal(uri: vscode.Uri, { start, end }: Range, takeFocus: boolean): Promise<void> {
    const range = new vscode.Range(start.line, start.character, end.line, end.character);
    const visible = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
    // A hidden spec opens away from the panel, which is in the active group.
    const elsewhere =
      vscode.window.tabGroups.all.find((group) => !group.isActive)?.viewColumn ?? vscode.ViewColumn.Beside;
    const selection = new vscode.Selection(range.start, range.start);
    const staysInPanel = visible && !takeFocus;
    // The cursor moves together with the focus: any later, and it would jump back under a user who is already typing.
    const editor = staysInPanel
      ? visible
      : await vscode.window.showTextDocument(uri, {
          viewColumn: visible?.viewColumn ?? elsewhere,
          preserveFocus: !takeFocus,
          selection,
        });
    if (staysInPanel) editor.selection = selection;
    editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    editor.setDecorations(this.mark, takeFocus ? [] : [range]);
  }

  dispose(): void {
    this.listener.dispose();
    this.mark.dispose();
  }
}
