import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import type { Locator } from "playwright-core";

/** Only a failing test waits this long; it leaves room for a small, busy machine. */
export const patienceMs = Number(process.env.LEXLENS_PATIENCE_MS ?? 120_000);

/** Repeats `check` until it no longer throws. */
export async function eventually(check: () => void | Promise<void>): Promise<void> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}

/** The editor draws spaces as no-break spaces. */
const plain = (text: string): string => text.replaceAll("\u00a0", " ");

/** Waits until the elements have exactly these texts, or until their joined text matches. */
export function expectText(elements: Locator, expected: string[] | RegExp): Promise<void> {
  return eventually(async () => {
    const texts = (await elements.allTextContents()).map(plain);
    if (expected instanceof RegExp) assert.match(texts.join("\n"), expected);
    else assert.deepEqual(texts, expected);
  });
}
