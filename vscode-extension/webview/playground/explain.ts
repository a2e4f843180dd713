import type { Token } from "../../src/contract/protocol";
import { count } from "../../src/contract/words";
import { quote } from "../common/bytes";

/** Plain words, and pieces of input or names to set as code. */
export type Sentence = (string | { code: string })[];

export interface Candidate {
  rule: number;
  text: string;
  length: number;
  verdict: string;
}

/** The rules that matched where the token starts: the winner, then the others from the longest match down. */
export function candidates(token: Token, input: Uint8Array): Candidate[] {
  const candidate = (rule: number, length: number, verdict: string): Candidate => ({
    rule,
    length,
    verdict,
    text: quote(input.subarray(token.start, token.start + length), 16),
  });
  if (token.rule === null) return [];
  const losers = token.alsoMatched.toSorted((a, b) => b.length - a.length || a.rule - b.rule);
  return [
    candidate(token.rule, token.matchEnd - token.start, "wins"),
    ...losers.map(({ rule, length, lostBy }) =>
      candidate(rule, length, lostBy === "order" ? "loses by order" : "loses by length"),
    ),
  ];
}

function whyItWon(token: Token): Sentence {
  const ties = token.alsoMatched.filter(({ lostBy }) => lostBy === "order").length;
  if (token.rule === null) {
    // Without a default rule, the server's note says what happens instead.
    const outcome = token.notes.length > 0 ? "." : ", so flex's default rule echoes one byte.";
    return ["No rule matches here in ", { code: token.condition }, outcome];
  }
  if (ties > 0) return [`${count(ties + 1, "rule")} match the same length, and the first in the spec wins.`];
  return [token.alsoMatched.length > 0 ? "The longest match wins." : "No other rule matches here."];
}

/** What the scanner did for this token, and why. */
export function explain(token: Token, input: Uint8Array): Sentence[] {
  const text = (from: number, to: number): { code: string } => ({ code: quote(input.subarray(from, to)) });
  const sentences = [whyItWon(token)];
  if (token.matchEnd > token.end) {
    sentences.push([
      "The trailing context ",
      text(token.end, token.matchEnd),
      " counts in the length, but stays in the input.",
    ]);
  }
  if (token.readEnd > token.matchEnd) {
    const distance = count(token.readEnd - token.matchEnd, "byte");
    sentences.push([
      "The scanner read ahead to ",
      text(token.start, token.readEnd),
      `, found no match there, and backed up ${distance}.`,
    ]);
  }
  if (token.nextCondition !== undefined)
    sentences.push(["The action switches to ", { code: token.nextCondition }, "."]);
  return sentences;
}

/** The index of the token that holds the byte, or of the last one if none does. */
export function tokenAt(tokens: readonly Token[], offset: number): number {
  const index = tokens.findIndex(({ end }) => end > offset);
  return index < 0 ? tokens.length - 1 : index;
}
