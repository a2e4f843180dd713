import type { Action, FromPanel, ToPanel } from "../../src/contract/messages";
import type { Method, Query, Range, Result } from "../../src/contract/protocol";

const api = acquireVsCodeApi();

export function act(action: Action): void {
  api.postMessage(action);
}

export function reveal(range: Range, takeFocus: boolean): void {
  act({ type: "reveal", range, takeFocus });
}

interface View<M extends Method> {
  defaults: Query<M>;
  /** The choice that names something in the spec. It is dropped when an edit removes that. */
  named: keyof Query<M>;
  /** The editor changed the choices, so the controls must follow. */
  onChoices(query: Query<M>, fresh: boolean): void;
  /** `query` is always the current one: answers to older ones are dropped. */
  onResult(result: Result<M>, query: Query<M>): void;
  onFailure(message: string): void;
}

/** Holds a panel's choices, and fetches the server's answer whenever they or the spec change. */
export class Host<M extends Method> {
  query: Query<M>;
  private latest = 0;

  constructor(private readonly view: View<M>) {
    this.query = view.defaults;
    window.addEventListener("message", (event: MessageEvent<ToPanel<M>>) => this.receive(event.data));
    api.postMessage({ type: "ready" } satisfies FromPanel<M>);
  }

  ask(changes: Partial<Query<M>> = {}): void {
    this.query = { ...this.query, ...changes };
    document.body.classList.add("waiting");
    api.postMessage({ type: "query", id: ++this.latest, query: this.query } satisfies FromPanel<M>);
  }

  private receive(message: ToPanel<M>): void {
    if (message.type === "show") {
      if (message.fresh) this.query = this.view.defaults;
      this.ask(message.query);
      this.view.onChoices(this.query, message.fresh);
    } else if (message.type === "stale") {
      this.ask();
    } else if (message.id === this.latest) {
      if (message.type === "failure" && message.invalid && this.query[this.view.named] !== undefined) {
        this.query = { ...this.query, [this.view.named]: undefined };
        this.ask();
        return;
      }
      document.body.classList.remove("waiting");
      document.body.classList.toggle("failed", message.type === "failure");
      if (message.type === "result") this.view.onResult(message.result, this.query);
      else this.view.onFailure(message.message);
    }
  }
}
