import { instance } from "@viz-js/viz";
import { messageOf } from "../../src/shared/words";

export type LayoutAnswer = { svg: string } | { error: string };

const graphviz = instance();

async function layOut(dot: string): Promise<LayoutAnswer> {
  try {
    // Graphviz knows Courier's widths, and an editor's monospaced font has nearly the same.
    const font = { fontname: "Courier" };
    return { svg: (await graphviz).renderString(dot, { format: "svg", nodeAttributes: font, edgeAttributes: font }) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

self.addEventListener("message", (event: MessageEvent<string>) => {
  void layOut(event.data).then((answer) => self.postMessage(answer));
});
