import type { Rule } from "../../src/contract/protocol";
import { div, element, fill } from "./dom";
import { reveal } from "./host";

export function code(text: string): HTMLElement {
  return element("code", {}, text);
}

/** A message of the server's, which puts code between backticks. */
export function note(text: string, className = "note"): HTMLElement {
  return div(className, ...text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? code(part) : part)));
}

/** A rule's pattern and line, as a link to it. */
export function ruleLink(rule: Rule): HTMLElement {
  return element(
    "button",
    { className: "rule", title: `Go to ${rule.pattern}`, onclick: () => reveal(rule.range, true) },
    element("span", { className: "pattern" }, rule.pattern),
    element("span", { className: "muted" }, `line ${rule.line}`),
  );
}

/** The messages above a view. */
export class Notes {
  readonly element = element("div", { className: "notes", role: "status" });

  show(notes: readonly string[]): void {
    fill(this.element, ...notes.map((text) => note(text)));
  }

  showFailure(message: string): void {
    fill(this.element, note(message, "note failure"));
  }
}
