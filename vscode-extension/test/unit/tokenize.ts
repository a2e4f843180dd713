import { readFileSync } from "node:fs";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { grammar } from "../../grammar/flex";

export interface Token {
  line: number;
  text: string;
  scopes: string[];
}

const read = (id: string): Buffer => readFileSync(require.resolve(id));

/** The flex grammar, with the C++ grammar that VS Code ships. */
const sources: Record<string, string> = {
  "source.flex": JSON.stringify(grammar),
  "source.cpp": read("tm-grammars/grammars/cpp.json").toString(),
  "source.cpp.embedded.macro": read("tm-grammars/grammars/cpp-macro.json").toString(),
};

const loaded = new Registry({
  onigLib: loadWASM(read("vscode-oniguruma/release/onig.wasm")).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: (scope) => Promise.resolve(sources[scope] ? parseRawGrammar(sources[scope], "grammar.json") : null),
}).loadGrammar("source.flex");

export async function tokenize(text: string): Promise<Token[]> {
  const flex = await loaded;
  if (!flex) throw new Error("The grammar did not load.");
  let stack = INITIAL;
  return text.split(/\r?\n/).flatMap((content, line) => {
    const { tokens, ruleStack } = flex.tokenizeLine(content, stack);
    stack = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      line,
      text: content.slice(startIndex, endIndex),
      scopes,
    }));
  });
}
