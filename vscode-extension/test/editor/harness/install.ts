import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";

/** VS Code 1.100.3 with a real extension host, and the last release that runs on Node 20. */
const version = "4.100.3";

export const repository = path.resolve(__dirname, "../../../..");

export function findProgram(name: string): string {
  const found = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => existsSync(file));
  if (!found) throw new Error(`The editor test needs \`${name}\` on the PATH.`);
  return found;
}

function npm(cwd: string, ...args: string[]): void {
  // `npm run` exports this package's settings, which must not steer another package's install.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    // Native modules are compiled against this Node's own headers, so nothing else is downloaded.
    npm_config_nodedir: path.resolve(process.execPath, "../.."),
    npm_config_build_from_source: "true",
  };
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], { cwd, env, stdio: "inherit" });
}

/** Installs code-server under build/ unless it is there, and returns its entry script. */
export function installCodeServer(): string {
  const folder = path.join(repository, "build", `code-server-${version}-node${process.versions.modules}`);
  const root = path.join(folder, "node_modules/code-server");
  const finished = path.join(folder, "installed");
  if (!existsSync(finished)) {
    const ripgrep = findProgram("rg");
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true }));
    npm(folder, "install", "--save-exact", "--ignore-scripts", `code-server@${version}`);
    npm(folder, "rebuild", "argon2");

    const vscode = path.join(root, "lib/vscode");
    npm(vscode, "install", "--omit=dev", "--ignore-scripts");
    npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");
    const bin = path.join(vscode, "node_modules/@vscode/ripgrep/bin");
    mkdirSync(bin, { recursive: true });
    symlinkSync(ripgrep, path.join(bin, "rg"));
    writeFileSync(finished, "");
  }
  return path.join(root, "out/node/entry.js");
}
