import { randomBytes } from "node:crypto";

/**
 * A panel's page, which holds no text from a spec or sample: its script builds the view from messages.
 * The policy allows that one script and the extension's style sheet, and no connection of any kind.
 */
export function page(urls: { script: string; style: string; styleSource: string }, runsGraphviz: boolean): string {
  const nonce = randomBytes(18).toString("base64");
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${urls.styleSource}`,
    `script-src 'nonce-${nonce}'${runsGraphviz ? " 'wasm-unsafe-eval'; worker-src blob:" : ""}`,
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${urls.style}">
  </head>
  <body><script nonce="${nonce}" src="${urls.script}"></script></body>
</html>`;
}
