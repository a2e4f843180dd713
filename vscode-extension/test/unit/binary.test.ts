import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { after, describe, it } from "node:test";
import { chooseBinary, probeBinary } from "../../src/server/binary";

describe("the server's path", () => {
  const choose = (setting: string, isTrusted = true): string =>
    chooseBinary(setting, { extensionFolder: "/extension", workspaceFolder: "/project", isTrusted });

  it("is the bundled one by default", () => assert.equal(choose(" "), "/extension/bin/lexlens"));
  it("may be absolute", () => assert.equal(choose("/opt/lexlens"), "/opt/lexlens"));
  it("may be a name on the PATH", () => assert.equal(choose("lexlens"), "lexlens"));
  it("may start at home", () => assert.equal(choose("~/bin/lexlens"), `${homedir()}/bin/lexlens`));

  for (const setting of ["build/lexlens", "${workspaceFolder}/build/lexlens"]) {
    it(`may be ${setting} only in a trusted workspace`, () => {
      assert.equal(choose(setting), "/project/build/lexlens");
      assert.equal(choose(setting, false), "/extension/bin/lexlens");
    });
  }
});

describe("probing a binary", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "lexlens-"));
  after(() => rmSync(folder, { recursive: true }));

  function probe(name: string, script: string, mode = 0o755): Promise<string> {
    const file = path.join(folder, name);
    writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode });
    return probeBinary(file, folder);
  }

  it("gives its version", async () => assert.equal(await probe("good", "echo lexlens 1.2.3"), "lexlens 1.2.3"));
  it("names a missing file", () =>
    assert.rejects(probeBinary(path.join(folder, "none"), folder), /none: it was not found/));
  it("names a missing permission", () => assert.rejects(probe("plain", "", 0o644), /not an executable file/));
  it("passes on the loader's complaint", () =>
    assert.rejects(probe("old", "echo 'GLIBC_9 not found' >&2; exit 127"), /code 127 \(GLIBC_9 not found\)/));
  it("names a fatal signal", () => assert.rejects(probe("fatal", "kill -KILL $$"), /SIGKILL/));
  it("refuses another program", () => assert.rejects(probe("other", "echo flex 2.6.4"), /does not name lexlens/));
});
