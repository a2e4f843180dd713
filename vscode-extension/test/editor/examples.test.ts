// The scenes that the documentation shows. With LEXLENS_SCREENSHOTS=1, they are saved to docs/images.
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe } from "node:test";
import { Editor } from "./harness/editor";
import { repository } from "./harness/install";
import { expectText } from "./harness/wait";

describe("the examples", () => {
  const editor = new Editor({
    files: { ".vscode/settings.json": '{ "editor.fontSize": 13, "editor.hover.above": false }' },
  });

  async function open(name: string, width: number, height: number): Promise<void> {
    await editor.page.setViewportSize({ width, height });
    await editor.open(name, readFileSync(path.join(repository, "examples", name), "utf8"));
    await expectText(editor.status, /\d states/);
  }

  async function photograph(name: string): Promise<void> {
    if (process.env.LEXLENS_SCREENSHOTS !== "1") return;
    const file = path.join(repository, "docs/images", `${name}.png`);
    await editor.page.locator(".part.editor").screenshot({ path: file, animations: "disabled" });
  }

  editor.test("the playground shows where the calculator backs up", async () => {
    await open("calculator.l", 1200, 560);
    await editor.run("lexlens: Open Playground");
    const panel = await editor.panel("select:has(option)");
    await panel.getByLabel("Sample input").fill("let area = 3.14 * r^2  # a circle\nprint 0x1F + letter - 12E.3");
    await panel.getByRole("option", { name: "12", exact: true }).click();
    await expectText(panel.locator(".details"), /read ahead to 12E/);
    await editor.page.mouse.move(0, 0);
    await photograph("playground");
  });

  editor.test("the automaton view steps through a float", async () => {
    await open("calculator.l", 1200, 720);
    await editor.run("lexlens: Show Automaton");
    const panel = await editor.panel("svg .node");
    await panel.getByLabel("What to draw").selectOption(JSON.stringify({ rule: 5 }));
    await panel.getByLabel("Input to step through").fill("6.02e23");
    await expectText(panel.locator(".report"), /After 7 bytes.*accepting/);
    await panel.getByRole("button", { name: "Step back" }).click({ clickCount: 2 });
    await expectText(panel.locator(".report"), /After 5 bytes: state \d$/);
    await editor.page.mouse.move(0, 0);
    await photograph("automaton");
  });

  editor.test("the hover explains a shadowed keyword", async () => {
    await open("shadowed.l", 920, 520);
    const hover = await editor.hover('"while"', /never matches.*states/s);
    await expectText(hover, /Quick Fix/);
    await photograph("hover");
  });
});
