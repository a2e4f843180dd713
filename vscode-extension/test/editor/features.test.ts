import assert from "node:assert/strict";
import { describe } from "node:test";
import { Editor } from "./harness/editor";
import { eventually, expectText } from "./harness/wait";

const spec = `DIGIT  [0-9]
ID     [a-z]+
%%
{ID}      return 1;
"if"      return 2;
{DIGIT}+  return 3;
.|\\n      ;
`;

describe("the server's editor features", () => {
  const editor = new Editor();
  const press = (key: string): Promise<void> => editor.page.keyboard.press(key);

  async function open(name: string): Promise<void> {
    await editor.open(name, spec);
    await editor.squiggles("warning").waitFor();
  }

  editor.test("a quick fix moves the keyword", async () => {
    await open("fix.l");
    await editor.goTo(5, 2);
    await editor.run("Quick Fix...");
    await expectText(editor.page.locator(".action-widget .monaco-list-row.focused"), /^Move/);
    await press("Enter");
    await editor.expectSaved(/%%\n"if" +return 2;\n\{ID\}/);
    await editor.squiggles("warning").waitFor({ state: "detached" });
  });

  editor.test("rename changes a definition and its use", async () => {
    await open("rename.l");
    await editor.goTo(6, 3);
    await press("F2");
    const box = editor.page.locator("input.rename-input:focus");
    await box.fill("FIGURE");
    await box.press("Enter");
    await editor.expectSaved(spec.replaceAll("DIGIT", "FIGURE"));
  });

  editor.test("completion offers definitions", async () => {
    await open("complete.l");
    await editor.goTo(6, 9);
    await editor.page.keyboard.type("{DI");
    await expectText(editor.page.locator(".suggest-widget.visible .monaco-list-row.focused"), /^DIGIT/);
    await press("Enter");
    await editor.expectSaved(spec.replace("{DIGIT}+", "{DIGIT}+{DIGIT}"));
  });

  editor.test("the outline lists definitions and rules", async () => {
    await open("outline.l");
    await editor.run("Explorer: Focus on Outline View");
    await eventually(async () => {
      const names = await editor.page.locator(".outline-element .label-name").allTextContents();
      for (const name of ["DIGIT", "ID", "{ID}", '"if"'])
        assert.ok(names.includes(name), `${name} is not in ${names.join()}`);
    });
  });

  editor.test("a code lens opens the automaton", async () => {
    await open("lens.l");
    await editor.page
      .locator(".codelens-decoration a")
      .filter({ hasText: /states/ })
      .first()
      .click();
    await editor.panel("svg .node");
  });

  editor.test("a file that is not flex gets a quiet status", async () => {
    await editor.open(
      "module.ll",
      '; ModuleID = "a.c"\ntarget triple = "x86_64"\n\ndefine i32 @main() {\n  ret i32 0\n}\n',
    );
    await expectText(editor.status, /Not flex/);
    assert.equal(await editor.squiggles("error").count(), 0);
  });

  editor.test("a setting applies at once", async () => {
    await open("setting.l");
    await eventually(async () => {
      editor.write(".vscode/settings.json", '{ "lexlens.severity": { "shadowed-keyword": "error" } }');
      await editor.squiggles("error").waitFor({ timeout: 5000 });
    });
  });
});
