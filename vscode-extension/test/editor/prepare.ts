// Runs once before the editor tests: packages the extension and installs it as a user would.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { codeServerCommand, outputFolder } from "./harness/code-server";
import { repository } from "./harness/install";

const vsix = execFileSync(path.join(repository, "scripts/package"), process.argv.slice(2), {
  stdio: ["ignore", "pipe", "inherit"],
  encoding: "utf8",
}).trim();

rmSync(outputFolder, { recursive: true, force: true });
const { args, env } = codeServerCommand(path.join(outputFolder, "home"));
execFileSync(process.execPath, [...args, "--install-extension", vsix], { env, stdio: "inherit" });
