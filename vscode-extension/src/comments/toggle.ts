// flex has no line comment, and takes `/*` in column one of the rules section for a pattern.
// So each line of the spec proper becomes an indented block comment, and only C code takes `//`.
import { outline, type Lines, type Outline } from "./outline";

const blockCommented = /^([ \t]*)\/\* ?((?:(?!\*\/).)*?) ?\*\/[ \t]*$/s;
const lineCommented = /^([ \t]*)\/\/ ?/;

const isBlank = (line: string): boolean => line.trim() === "";
const contains = (outer: Lines, inner: Lines): boolean => outer.first <= inner.first && inner.last <= outer.last;
const overlaps = (a: Lines, b: Lines): boolean => a.first <= b.last && b.first <= a.last;

// A `~` splits what would break the comment: `*/`, a nested `/*`, and the quote `[[` and the macros
// of m4, to which flex passes a comment between rules unprotected. Runs of `~` that were there grow
// by one, so the change can be undone. A backslash would not do: `\*\/` is a common pattern, also in
// comments written without this command.
const hazard = /\*(?=~*\/)|\/(?=~*\*)|\[(?=~*\[)|m4(?=~*_)/gi;
const escape = (text: string): string => text.replace(hazard, "$&~");
const unescape = (text: string): string => text.replace(new RegExp(`(${hazard.source})~`, "gi"), "$1");

function commonIndent(lines: string[]): string {
  let indent = /^[ \t]*/.exec(lines[0] ?? "")?.[0] ?? "";
  for (const line of lines) while (!line.startsWith(indent)) indent = indent.slice(0, -1);
  return indent;
}

// One space before a comment stands for column one.
function comment(line: string, indent: string): string {
  const margin = indent === " " ? "" : indent;
  return `${margin || " "}/* ${escape(line.slice(margin.length))} */`;
}

function uncomment(line: string): string {
  return line.replace(
    blockCommented,
    (_, margin: string, text: string) => (margin === " " ? "" : margin) + unescape(text),
  );
}

/** Grows `lines` until it cuts through no unit. */
function widen(lines: Lines, units: Outline["units"]): Lines {
  // Units nest and inner ones come first, so one pass is enough.
  return units.reduce<Lines>(
    (wide, unit) =>
      overlaps(unit, wide) && !unit.parts.some((part) => contains(part, wide))
        ? { first: Math.min(wide.first, unit.first), last: Math.max(wide.last, unit.last) }
        : wide,
    lines,
  );
}

/** Grows `lines` over the rest of any rule or scope that was commented out with them. */
function widenOverComments(text: readonly string[], lines: Lines): Lines {
  const continues = (line: string | undefined): boolean =>
    line !== undefined && (isBlank(line) || blockCommented.test(line));
  const run = { ...lines };
  while (continues(text[run.first - 1])) run.first--;
  while (continues(text[run.last + 1])) run.last++;
  const restored = text.map((line, index) => (run.first <= index && index <= run.last ? uncomment(line) : line));
  const units = outline(restored).units.filter((unit) => contains(run, unit));
  return widen(
    lines,
    units.map((unit) => ({ ...unit, parts: [] })),
  );
}

/** The new text of each line that changes when comments are toggled on the selections. */
export function toggleComments(text: readonly string[], selections: readonly Lines[]): Map<number, string> {
  const { units, separators } = outline(text);
  const changes = new Map<number, string>();

  const filled = ({ first, last }: Lines): [number, string][] =>
    text
      .slice(first, last + 1)
      .map((line, index): [number, string] => [first + index, line])
      .filter(([index, line]) => !isBlank(line) && !separators.includes(index));
  const textOf = (lines: Lines): string[] => filled(lines).map(([, line]) => line);
  const rewrite = (lines: Lines, change: (line: string) => string): void => {
    for (const [index, line] of filled(lines)) changes.set(index, change(line));
  };

  for (const selection of selections) {
    const lines = widen(selection, units);
    const selected = textOf(lines);
    const indent = commonIndent(selected);
    const isCode =
      lines.first > (separators[1] ?? Infinity) ||
      units.some(({ parts }) => parts.some((part) => part.isCode && contains(part, lines)));

    if (selected.length === 0) continue;
    if (selected.every((line) => lineCommented.test(line))) rewrite(lines, (line) => line.replace(lineCommented, "$1"));
    else if (isCode) rewrite(lines, (line) => `${indent}// ${line.slice(indent.length)}`);
    else if (selected.every((line) => blockCommented.test(line))) rewrite(widenOverComments(text, lines), uncomment);
    else rewrite(lines, (line) => comment(line, indent));
  }
  return changes;
}
