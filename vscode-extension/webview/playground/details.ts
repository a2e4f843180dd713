import type { Scan, Token } from "../../src/contract/protocol";
import { count } from "../../src/contract/words";
import { quote } from "../common/bytes";
import { button, div, element, type Child } from "../common/dom";
import { code, note, ruleLink } from "../common/widgets";
import { candidates, explain } from "./explain";
import { colourOf } from "./strip";

function candidateTable(token: Token, scan: Scan, input: Uint8Array): Child {
  const rows = candidates(token, input).map(({ rule, text, length, verdict }) => {
    const source = scan.rules[rule];
    return element(
      "tr",
      { className: colourOf(rule) },
      element("td", {}, source && ruleLink(source)),
      element("td", {}, code(text)),
      element("td", { className: "muted" }, count(length, "byte")),
      element("td", { className: rule === token.rule ? "winner" : "muted" }, verdict),
    );
  });
  return rows.length > 0 && element("table", { ariaLabel: "Rules that match here" }, element("tbody", {}, ...rows));
}

/** Why the selected token is what it is. */
export function details(token: Token, scan: Scan, input: Uint8Array, stepThrough: () => void): Child[] {
  const step = button("Step through automaton", stepThrough);
  step.className = "push";
  const text = quote(input.subarray(token.start, token.end));
  return [
    div(
      "bar",
      element("span", { className: `token ${colourOf(token.rule)}` }, text),
      element("span", { className: "muted" }, `at byte ${token.start} in ${token.condition}`),
      step,
    ),
    candidateTable(token, scan, input),
    ...explain(token, input).map((sentence) =>
      element("p", {}, ...sentence.map((part) => (typeof part === "string" ? part : code(part.code)))),
    ),
    ...token.notes.map((text) => note(text)),
  ];
}
