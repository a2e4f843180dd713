import type { LayoutAnswer, LayoutRequest } from "./layout-worker";

/** The bundled text of layout-worker.ts. A webview can start a worker only from a blob. */
declare const LAYOUT_WORKER_SOURCE: string;

const timeLimitSeconds = 30;

/** Runs Graphviz in a worker, so that a slow layout never blocks the page and can be abandoned. */
export class Layout {
  private readonly url = URL.createObjectURL(new Blob([LAYOUT_WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined = new Worker(this.url);
  /** Set while a layout runs. */
  private timer: number | undefined;

  /** Abandons the running layout, whose `done` is then never called. */
  cancel(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.timer = this.worker = undefined;
  }

  run(request: LayoutRequest, done: (answer: LayoutAnswer) => void): void {
    this.cancel();
    const fail = (error: string): void => {
      this.cancel();
      done({ error });
    };
    this.timer = window.setTimeout(
      () => fail(`the layout took over ${timeLimitSeconds} seconds`),
      timeLimitSeconds * 1000,
    );
    this.worker ??= new Worker(this.url);
    this.worker.onerror = ({ message }) => fail(message);
    this.worker.onmessage = ({ data }: MessageEvent<LayoutAnswer>) => {
      // After an error, Graphviz's memory cannot be trusted.
      if ("error" in data) {
        fail(data.error);
        return;
      }
      clearTimeout(this.timer);
      this.timer = undefined;
      done(data);
    };
    this.worker.postMessage(request);
  }
}
