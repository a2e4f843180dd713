// The scanner reads bytes, and may stop inside a character. These functions show any run of them.

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const named: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f", "\v": "\\v" };

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

const hex = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
const isContinuation = (byte: number | undefined): boolean => byte !== undefined && (byte & 0xc0) === 0x80;

/** Decodes a slice of valid UTF-8. The bytes of a character that it cuts become `\xNN`. */
function decodeSlice(bytes: Uint8Array): string {
  let start = 0;
  while (isContinuation(bytes[start])) start++;
  let lead = bytes.length - 1;
  while (lead >= start && isContinuation(bytes[lead])) lead--;
  // A lead byte has as many high bits set as its character has bytes.
  const cut = lead >= start && Math.clz32(~((bytes[lead] ?? 0) << 24)) > bytes.length - lead;
  const end = cut ? lead : bytes.length;
  return hex(bytes.subarray(0, start)) + decoder.decode(bytes.subarray(start, end)) + hex(bytes.subarray(end));
}

const invisible = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
const escape = (character: string): string => named[character] ?? hex(encode(character));

/** On one line, with C's escapes, cut short after `limit` bytes. */
export function quote(bytes: Uint8Array, limit = 60): string {
  let end = Math.min(limit, bytes.length);
  while (isContinuation(bytes[end])) end++;
  return decodeSlice(bytes.subarray(0, end)).replace(invisible, escape) + (end < bytes.length ? "…" : "");
}

/** Keeping the text's lines and tabs, with a mark for each line end. */
export function layOut(bytes: Uint8Array): string {
  return decodeSlice(bytes).replace(invisible, (character) =>
    character === "\n" ? "↵\n" : character === "\t" ? character : escape(character),
  );
}
