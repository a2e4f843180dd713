// Just enough of flex's syntax to comment lines out safely. This runs in the client, so that
// the key answers at once and also while the server is down.

/** Lines `first` to `last`, both included. */
export interface Lines {
  first: number;
  last: number;
}

/** Lines that flex accepts only together: a rule, a scope, a code block or a comment. */
export interface Unit extends Lines {
  /** The lines inside that stand on their own: C code, a scope's rules, or rules that share an action. */
  parts: (Lines & { isCode: boolean })[];
}

export interface Outline {
  units: Unit[];
  /** The lines holding `%%`. */
  separators: number[];
}

const conditions = /[ \t]*(?:<(?!<)[\w*,-]*(?:,\s*[\w,-]*)*>)?/y;
const scopeBrace = /\{(?![\w+-])|\}/y;
const patternToken =
  /\\.|"(?:\\.|[^"\\\n])*"?|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]\n])*\]?|\(\?#[^)]*\)|\(\?[isx-]*:|[^]/iy;
const actionToken = /\/\*[^]*?\*\/|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?|[^]/y;
const blockComment = /\/\*[^]*?\*\//y;

class Reader {
  private offset = 0;
  line = 0;

  constructor(private readonly text: string) {}

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** What the sticky expression matches here, or "". */
  peek(expression: RegExp): string {
    expression.lastIndex = this.offset;
    return expression.exec(this.text)?.[0] ?? "";
  }

  take(expression: RegExp): string {
    const taken = this.peek(expression);
    this.offset += taken.length;
    if (taken.includes("\n")) this.line += taken.split("\n").length - 1;
    return taken;
  }

  /** Reads on to the line end at which the braces among the tokens balance. */
  takeBalanced(token: RegExp): void {
    let depth = 0;
    while (!this.atEnd && (depth > 0 || !this.peek(/\n/y))) {
      const taken = this.take(token);
      if (taken === "{") depth++;
      if (taken === "}") depth--;
    }
  }

  takePattern(): void {
    // For each open group, whether it skips blanks.
    const extended: boolean[] = [];
    while (!this.atEnd && (extended.at(-1) || !this.peek(/[ \t\n]/y))) {
      if (extended.at(-1) && this.take(blockComment)) continue;
      const taken = this.take(patternToken);
      if (taken === ")") extended.pop();
      else if (/^\((?!\?#)/.test(taken)) {
        extended.push(taken.includes("x") ? !/-.*x/.test(taken) : (extended.at(-1) ?? false));
      }
    }
  }
}

/** Reads the code or comment that starts on this line before the first rule. Returns whether it is a code block. */
function takePreamble(reader: Reader): boolean {
  if (reader.take(/%\{[^]*?\n%\}/y)) return true;
  if (reader.peek(/%top[ \t]*\{/iy)) {
    reader.takeBalanced(/[^]/y);
    return true;
  }
  reader.take(/[ \t]*\/\*[^]*?\*\//y);
  return false;
}

export function outline(lines: readonly string[]): Outline {
  const reader = new Reader(lines.join("\n") + "\n");
  const units: Unit[] = [];
  const separators: number[] = [];
  const openScopes: Lines[] = [];
  let inRules = false;
  let lonePrefix: number | undefined;
  /** The first of the rules whose action is `|`, while the rule that has the action is still to come. */
  let sharing: number | undefined;

  /** The lines between `head` and the present one. */
  const inside = (head: number, isCode: boolean): Unit["parts"] => [{ first: head + 1, last: reader.line - 1, isCode }];
  const close = (first: number, parts: Unit["parts"]): void => {
    units.push({ first, last: reader.line, parts });
  };

  const takeRule = (): void => {
    const first = lonePrefix ?? reader.line;
    lonePrefix = undefined;
    const prefix = reader.take(conditions).trim();
    const brace = reader.take(scopeBrace);
    if (brace === "{") openScopes.push({ first, last: reader.line });
    const scope = brace === "}" ? openScopes.pop() : undefined;
    if (prefix && !brace && reader.peek(/[ \t]*\n/y)) {
      lonePrefix = first;
      return;
    }
    const hasPattern = !reader.peek(/\/\*|%\{|\s/y);
    if (hasPattern) reader.takePattern();
    const head = reader.line;
    const isComment = reader.peek(/[ \t]*\/\*/y) !== "";
    const shares = reader.take(/[ \t]+\|/y) !== "";
    if (!shares && !reader.take(/[ \t]*%\{[^]*?%\}/y)) reader.takeBalanced(actionToken);
    // An action left open takes the rest of the file, which nobody means to comment out with it.
    if (reader.atEnd) return;

    const code = isComment ? [] : inside(head, true);
    if (scope) close(scope.first, inside(scope.last, false));
    else if (hasPattern && !shares && sharing !== undefined) {
      close(sharing, [{ first: sharing, last: first - 1, isCode: false }, ...code]);
    } else close(first, code);
    if (hasPattern) sharing = shares ? (sharing ?? first) : undefined;
  };

  while (!reader.atEnd && separators.length < 2) {
    const first = reader.line;
    if (separators.length === 1 && reader.peek(/(?!%\{)\S/y)) inRules = true;
    if (reader.peek(/%%/y)) separators.push(first);
    else if (!inRules) close(first, takePreamble(reader) ? inside(first, true) : []);
    else if (reader.peek(/[ \t]*\S/y)) takeRule();
    reader.take(/[^\n]*\n?/y);
  }
  return { units: units.filter((unit) => unit.last > unit.first), separators };
}
