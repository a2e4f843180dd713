import type { Graph, State } from "../../src/contract/protocol";
import { Layout } from "./layout";
import type { Step } from "./trace";
import { Viewport } from "./viewport";

function describe(state: State): string {
  const parts = [
    `State ${state.id}`,
    state.start !== undefined && "start",
    state.rule ? `accepts ${state.rule.pattern} on line ${state.rule.line}` : state.accepting && "accepting",
    state.more && "select it to see what follows",
  ];
  return parts.filter(Boolean).join(", ");
}

/** The automaton as Graphviz draws it, with states that can be chosen and lit up. */
export class Picture {
  readonly viewport = new Viewport();
  /** Graphviz's own black-on-white drawing, for export. */
  svg: string | undefined;

  private readonly layout = new Layout();
  private dot: string | undefined;
  private states = new Map<string, State>();
  private step: Step | undefined;

  constructor(
    onChoose: (state: State, takeFocus: boolean) => void,
    private readonly onFailure: (message: string) => void,
  ) {
    const stateAt = (target: EventTarget | null): State | undefined =>
      target instanceof Element ? this.states.get(target.closest(".node")?.id ?? "") : undefined;
    const choose = (target: EventTarget | null, takeFocus: boolean): void => {
      const state = stateAt(target);
      if (state) onChoose(state, takeFocus);
    };
    const { element } = this.viewport;
    element.addEventListener("click", ({ target }) => choose(target, false));
    element.addEventListener("dblclick", ({ target }) => choose(target, true));
    element.addEventListener("keydown", ({ target, key }) => {
      if (key === "Enter" || key === " ") choose(target, key === "Enter");
    });
    element.addEventListener("focusin", ({ target }) => {
      if (target instanceof SVGElement && target.matches(":focus-visible")) this.viewport.bringIntoView(target);
    });
  }

  show(graph: Graph, focus: number | undefined): void {
    this.states = new Map(graph.states.map((state) => [`s${state.id}`, state]));
    if (graph.dot === this.dot) {
      this.annotate();
      return;
    }
    this.dot = graph.dot;
    if (graph.states.length === 0) {
      this.layout.cancel();
      this.draw(undefined);
      return;
    }
    this.viewport.element.classList.add("laying-out");
    const { width, height } = this.viewport.element.getBoundingClientRect();
    this.layout.run({ dot: graph.dot, room: { width, height } }, (answer) => {
      if ("svg" in answer) {
        this.draw(answer.svg, focus ?? graph.states.find(({ start }) => start !== undefined)?.id);
      } else {
        this.dot = undefined;
        this.draw(undefined);
        this.onFailure(`This automaton could not be drawn: ${answer.error}. The table still shows it.`);
      }
    });
  }

  light(step: Step | undefined): void {
    this.step = step;
    const { element } = this.viewport;
    for (const lit of element.querySelectorAll(".active")) lit.classList.remove("active");
    const active = new Set(step?.states.map(String));
    const previous = new Set(step?.previous.map(String));
    for (const edge of element.querySelectorAll(".edge")) {
      const [from = "", to = ""] = edge.id.slice(1).split("-");
      const taken = edge.querySelector("text")?.textContent === "ε" ? active.has(from) : previous.has(from);
      edge.classList.toggle("active", taken && active.has(to));
    }
    const nodes = [...active].flatMap((id) => this.node(id) ?? []);
    for (const node of nodes) node.classList.add("active");
    if (nodes[0] && previous.size > 0) this.viewport.bringIntoView(nodes[0]);
  }

  private node(id: number | string | undefined): SVGElement | undefined {
    return this.viewport.element.querySelector<SVGElement>(`#s${String(id)}`) ?? undefined;
  }

  private draw(svg: string | undefined, anchor?: number): void {
    const { element } = this.viewport;
    const hadFocus = element.contains(document.activeElement);
    this.svg = svg;
    // Graphviz escapes all text, and the page's policy would stop any script or link in the drawing.
    const root = svg === undefined ? undefined : new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    for (const title of root?.querySelectorAll(".graph > title, .edge > title") ?? []) title.remove();
    this.viewport.show(root, root?.querySelector(`#s${String(anchor)}`) ?? undefined);
    element.classList.remove("laying-out");
    this.annotate();
    this.light(this.step);
    if (hadFocus) (this.node(anchor) ?? element).focus({ preventScroll: true });
  }

  private annotate(): void {
    for (const state of this.states.values()) {
      const node = this.node(state.id);
      if (!node) continue;
      Object.assign(node, { tabIndex: 0, role: "button", ariaLabel: describe(state) });
      node.querySelector("title")?.replaceChildren(describe(state));
      node.classList.toggle("accepting", state.accepting);
      node.classList.toggle("more", state.more);
      node.classList.toggle("link", state.more || state.rule !== undefined);
    }
  }
}
