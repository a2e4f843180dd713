import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { toggleComments } from "../../src/comments/toggle";
import { assertFlexAccepts } from "./flex";
import { traps, unmarked } from "./traps";

function toggle(spec: string, first: number, last = first): string {
  const lines = spec.split("\n");
  const changes = toggleComments(lines, [{ first, last }]);
  return lines.map((line, index) => changes.get(index) ?? line).join("\n");
}

/** Toggles the lines from the first ‸ to the last, and back again. */
function check(fixture: string, expected: string): void {
  const lines = fixture.split("\n");
  const isMarked = (line: string): boolean => line.includes("‸");
  const [first, last] = [lines.findIndex(isMarked), lines.findLastIndex(isMarked)];
  const spec = fixture.replaceAll("‸", "");
  assert.equal(toggle(spec, first, last), expected);
  assert.equal(toggle(expected, first, last), spec);
  assertFlexAccepts(expected);
}

describe("toggling a comment", () => {
  it("indents a rule's comment", () => check("%%\n‸a ;\n", "%%\n /* a ; */\n"));
  it("covers a definition", () => check("‸D [0-9]\n%%\n", " /* D [0-9] */\n%%\n"));
  it("keeps an indent", () => check("%%\na ;\n‸\tb ;\n", "%%\na ;\n\t/* b ; */\n"));
  it("keeps an indent of one space", () => check("%%\na ;\n‸ b ;\n", "%%\na ;\n /*  b ; */\n"));
  it("disarms comment marks", () => check('%%\n‸"*/"|"/*/" ; /* x */\n', '%%\n /* "*~/"|"/~*~/" ; /~* x *~/ */\n'));
  it("disarms m4", () => check("%%\na ;\n‸[[:alpha:]_] m4_if();\n", "%%\na ;\n /* [~[:alpha:]_] m4~_if(); */\n"));
  it("keeps a tilde that was there", () => check('%%\n‸"*~/" ;\n', '%%\n /* "*~~/" ; */\n'));
  it("leaves escapes alone", () => check("%%\n‸\\*\\/ ;\n", "%%\n /* \\*\\/ ; */\n"));
  it("takes a whole rule", () =>
    check("%%\n‸a {\n\n  f();\n}\nb ;\n", "%%\n /* a { */\n\n /*   f(); */\n /* } */\nb ;\n"));
  it("takes a whole scope", () => check("%%\n<*>{\n  a ;\n‸}\n", "%%\n /* <*>{ */\n /*   a ; */\n /* } */\n"));
  it("takes one rule of a scope", () => check("%%\n<*>{\n‸  a ;\n}\n", "%%\n<*>{\n  /* a ; */\n}\n"));
  it("takes one rule of a shared action", () => check("%%\n‸a |\nb ;\n", "%%\n /* a | */\nb ;\n"));
  it("takes all rules with their shared action", () =>
    check("%%\n<*>{\na |\n‸b ;\n}\n", "%%\n<*>{\n /* a | */\n /* b ; */\n}\n"));
  it("takes a whole code block", () => check("‸%{\nint a;\n%}\n%%\n", " /* %{ */\n /* int a; */\n /* %} */\n%%\n"));
  it("passes over the separators", () => check("‸D a\n%%\n‸b ;\n", " /* D a */\n%%\n /* b ; */\n"));
  it("uses // in an action", () => check("%%\na {\n‸  f();\n}\n", "%%\na {\n  // f();\n}\n"));
  it("uses // in a code block", () => check("%{\n‸int a;\n%}\n%%\n", "%{\n// int a;\n%}\n%%\n"));
  it("uses // in user code", () => check("%%\n%%\n‸int a;\n", "%%\n%%\n// int a;\n"));

  it("does not take the rest of the file with an action left open", () => {
    assert.equal(toggle("%%\na {\nb ;\n", 1), "%%\n /* a { */\nb ;\n");
  });

  it("restores one rule of several", () => {
    assert.equal(toggle("%%\n /* a { */\n /* } */\n /* b ; */\n", 2), "%%\na {\n}\n /* b ; */\n");
  });

  it("serves several cursors", () => {
    const cursors = [1, 3].map((line) => ({ first: line, last: line }));
    const changes = toggleComments(["%%", "a ;", "b ;", " /* c ; */"], cursors);
    assert.deepEqual(Object.fromEntries(changes), { 1: " /* a ; */", 3: "c ;" });
  });
});

describe("flex accepts any line commented out, and toggling again restores it, with", () => {
  for (const [name, fixture] of Object.entries(traps)) {
    it(name, () => {
      const spec = unmarked(fixture).replaceAll("\r", "");
      spec.split("\n").forEach((text, line) => {
        // Rules need these declarations, and prose in a comment is no rule once uncommented.
        if (/^(%x A|D(-2)? )|^\s*(\/\*.*\*\/$|\/\/)/.test(text)) return;
        const commented = toggle(spec, line);
        if (text === "" || commented === spec) {
          assert.match(text, /^(%%)?$/);
          return;
        }
        assertFlexAccepts(commented);
        assert.equal(toggle(commented, line), spec);
      });
    });
  }
});
