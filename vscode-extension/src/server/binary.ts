import { execFile, type ExecFileException } from "node:child_process";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";

export interface Surroundings {
  extensionFolder: string;
  workspaceFolder: string | undefined;
  isTrusted: boolean;
}

/**
 * The program to run for the `lexlens.server.path` setting. VS Code already hides an untrusted
 * workspace's value; a path relative to such a workspace is passed over too, as it could supply the file.
 */
export function chooseBinary(setting: string, { extensionFolder, workspaceFolder, isTrusted }: Surroundings): string {
  const bundled = path.join(extensionFolder, "bin", process.platform === "win32" ? "lexlens.exe" : "lexlens");
  const wanted = setting
    .trim()
    .replace(/^~(?=[/\\])/, () => homedir())
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (wanted === "") return bundled;
  if (path.isAbsolute(wanted) || !/[/\\]/.test(wanted)) return wanted;
  return isTrusted && workspaceFolder ? path.resolve(workspaceFolder, wanted) : bundled;
}

function causeOf(error: ExecFileException): string {
  if (error.code === "ENOENT") return "it was not found, or was built for another C library";
  if (error.code === "EACCES") return "it is not an executable file";
  if (error.killed) return "it did not answer `--version`";
  const complaint = error.stderr?.trim().split("\n")[0]?.slice(0, 300);
  const ending = typeof error.code === "number" ? `it exited with code ${error.code}` : (error.signal ?? error.message);
  return `${ending}${complaint ? ` (${complaint})` : ""}; it may be built for another system than ${process.platform}-${process.arch}`;
}

/** Returns the binary's version line, or throws an error that says why it cannot serve. */
export async function probeBinary(binary: string, cwd: string): Promise<string> {
  let answer: string;
  try {
    answer = (await promisify(execFile)(binary, ["--version"], { cwd, timeout: 30_000 })).stdout.trim();
  } catch (error) {
    throw new Error(`Cannot run ${binary}: ${causeOf(error as ExecFileException)}.`, { cause: error });
  }
  if (!answer.startsWith("lexlens ")) throw new Error(`Cannot use ${binary}: its \`--version\` does not name lexlens.`);
  return answer;
}
