import type { TextDocument } from "vscode";

/** Other flex extensions claim the same files under one id or the other. */
const languages = ["flex", "lex"];
/** Leaves out the old side of a diff, whose findings would crowd the Problems view. */
const schemes = ["file", "untitled"];

export const documentSelector = languages.flatMap((language) => schemes.map((scheme) => ({ language, scheme })));

export function isSpec(document: TextDocument): boolean {
  return languages.includes(document.languageId) && schemes.includes(document.uri.scheme);
}
