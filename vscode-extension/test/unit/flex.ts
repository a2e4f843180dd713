import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** Asserts that real flex takes the spec without a word of complaint about its syntax. */
export function assertFlexAccepts(spec: string): void {
  const cwd = mkdtempSync(path.join(tmpdir(), "lexlens-"));
  try {
    const { error, status, stderr } = spawnSync("flex", ["-t", "--nowarn"], { cwd, input: spec, encoding: "utf8" });
    assert.equal(error, undefined, "These tests need flex on the PATH.");
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" }, `${stderr}\n${spec}`);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
