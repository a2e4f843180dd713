import { instance, type Viz } from "@viz-js/viz";
import { messageOf } from "../../src/contract/words";

export interface LayoutRequest {
  dot: string;
  /** The room for the picture, in pixels. */
  room: { width: number; height: number };
}
export type LayoutAnswer = { svg: string } | { error: string };

const pixelsPerPoint = 4 / 3;
const comfortableScale = 0.75;
const secondTryWithinMs = 1000;

function render(graphviz: Viz, { dot, room }: LayoutRequest, direction: "LR" | "TB"): { svg: string; scale: number } {
  // In DOT, the last setting of an attribute counts.
  const source = dot.replace(/\}\s*$/, `rankdir=${direction}; ranksep=0.3 }`);
  const svg = graphviz.renderString(source, { format: "svg" });
  const [, width, height] = /<svg width="([\d.]+)pt" height="([\d.]+)pt"/.exec(svg) ?? [];
  return { svg, scale: Math.min(room.width / Number(width), room.height / Number(height)) / pixelsPerPoint };
}

/** Left to right, as in textbooks, unless top to bottom suits a narrow panel clearly better. */
function layOut(graphviz: Viz, request: LayoutRequest): string {
  const began = performance.now();
  const wide = render(graphviz, request, "LR");
  if (wide.scale >= comfortableScale || performance.now() - began > secondTryWithinMs) return wide.svg;
  const tall = render(graphviz, request, "TB");
  return tall.scale > 1.2 * wide.scale ? tall.svg : wide.svg;
}

const loading = instance();

self.addEventListener("message", (event: MessageEvent<LayoutRequest>) => {
  const answer = (message: LayoutAnswer): void => self.postMessage(message);
  loading
    .then((graphviz) => answer({ svg: layOut(graphviz, event.data) }))
    .catch((error: unknown) => answer({ error: messageOf(error) }));
});
