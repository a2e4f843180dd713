// What the extension and its panels say to each other. A panel owns its view's state and asks for what it needs.
import type { Method, Query, Range, Result } from "./protocol";

/** A longer sample would make the playground's text box sluggish. */
export const maxSampleLength = 256 * 1024;

export type ToPanel<M extends Method> =
  /** Take over these choices and ask again. With `fresh`, drop all other choices first. */
  | { type: "show"; query: Partial<Query<M>>; fresh: boolean }
  /** The spec, its settings or the server changed. */
  | { type: "stale" }
  | { type: "result"; id: number; result: Result<M> }
  /** With `invalid`, the fault is in the query. */
  | { type: "failure"; id: number; message: string; invalid: boolean };

/** What a panel can ask the editor to do. */
export type Action =
  | { type: "reveal"; range: Range; takeFocus: boolean }
  | { type: "openSample" }
  | { type: "stepThrough"; condition: string; input: string; atLineStart: boolean }
  | { type: "saveSvg"; svg: string };

export type FromPanel<M extends Method> = { type: "ready" } | { type: "query"; id: number; query: Query<M> } | Action;
