import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { describe } from "node:test";
import { extensionsFolder } from "./harness/code-server";
import { Editor } from "./harness/editor";
import { eventually, expectText } from "./harness/wait";

const spec = "%%\n(a|b)*abb ;\n";

/** Runs the bundled server, and notes the id of each process that serves. Fails while `wrapper.broken` exists. */
const wrapper = `#!/bin/sh
if [ "$1" = --stdio ]; then
  echo $$ >> "$0.pids"
  [ -e "$0.broken" ] && exit 1
fi
exec '${extensionsFolder}'/lexlens.*/bin/lexlens "$@"
`;

function installWrapper(editor: Editor): () => number[] {
  const file = path.join(editor.workspace, "wrapper");
  editor.write("wrapper", wrapper);
  chmodSync(file, 0o755);
  return () => (existsSync(`${file}.pids`) ? readFileSync(`${file}.pids`, "utf8").trim().split("\n").map(Number) : []);
}

describe("the server's life", () => {
  const editor = new Editor({ files: { ".vscode/settings.json": '{ "lexlens.server.path": "./missing" }' } });

  editor.test("a missing binary is explained, a crash is survived, and the commands work", async () => {
    const started = installWrapper(editor);
    let states = 4;
    const expectServing = async (starts: number): Promise<void> => {
      await eventually(() => assert.equal(started().length, starts));
      // Only a live server can follow an edit.
      await editor.goTo(2, 1);
      await editor.page.keyboard.type("c");
      await expectText(editor.status, new RegExp(`DFA: ${++states} states`));
    };
    const crash = (): void => {
      const id = started().at(-1);
      assert.ok(id);
      process.kill(id, "SIGKILL");
    };

    await editor.open("life.l", spec);
    await expectText(editor.notifications, /Cannot run .*missing: it was not found/);
    await editor.notifications.getByRole("button", { name: "Set Server Path" }).click();
    await eventually(async () => assert.equal(await editor.quickInput.inputValue(), "./missing"));
    await editor.quickInput.fill("./wrapper");
    await editor.quickInput.press("Enter");
    await expectServing(1);

    crash();
    await expectServing(2);

    editor.write("wrapper.broken", "");
    crash();
    await expectText(editor.notifications, /^[^\n]*crashed 5 times[^\n]*$/);
    rmSync(path.join(editor.workspace, "wrapper.broken"));

    await editor.run("lexlens: Restart Server");
    await expectServing(6);
    await editor.run("lexlens: Restart Server");
    await expectServing(7);
    await editor.run("lexlens: Show Log");
    await expectText(editor.page.locator(".part.panel .view-line"), /Starting lexlens \d/);
  });
});

describe("an untrusted workspace", () => {
  const files = { ".vscode/settings.json": '{ "lexlens.server.path": "./wrapper" }' };
  const editor = new Editor({ files, untrusted: true });

  editor.test("is served by the bundled server until it is trusted", async () => {
    const started = installWrapper(editor);
    await editor.open("untrusted.l", spec);
    await expectText(editor.status, /DFA: 4 states/);
    assert.deepEqual(started(), []);

    await editor.run("Workspaces: Manage Workspace Trust");
    await editor.page
      .locator(".workspace-trust-editor .monaco-button")
      .filter({ hasText: /^Trust/ })
      .first()
      .click();
    await eventually(() => assert.notDeepEqual(started(), []));
  });
});
