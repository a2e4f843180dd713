import type { Graph } from "../../src/contract/protocol";
import { element, fill } from "../common/dom";
import { ruleLink } from "../common/widgets";
import type { Step } from "./trace";

/** The transition table of the states on show. */
export class Table {
  readonly element = element("div", {
    className: "table answer",
    tabIndex: 0,
    role: "region",
    ariaLabel: "Transition table",
  });
  private rows = new Map<number, HTMLElement>();

  constructor(onExplore: (state: number) => void) {
    this.element.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement && target.value !== "") onExplore(Number(target.value));
    });
  }

  show({ table, states }: Graph): void {
    const byId = new Map(states.map((state) => [state.id, state]));
    const heading = (text: string): HTMLElement => element("th", { scope: "col", title: text }, text);
    const target = (id: number): HTMLElement | string =>
      byId.has(id)
        ? `${id} `
        : element("button", { value: String(id), title: `Show the states around ${id}` }, String(id));
    this.rows = new Map(
      table.rows.map(({ state: id, cells }) => {
        const state = byId.get(id);
        const row = element(
          "tr",
          {},
          element("th", { scope: "row", title: state?.start ?? "" }, state?.start !== undefined && "→ ", String(id)),
          element("td", { className: "accepts" }, state?.rule ? ruleLink(state.rule) : state?.accepting && "yes"),
          ...cells.map((targets) => element("td", {}, ...targets.map(target))),
        );
        return [id, row];
      }),
    );
    const head = element("thead", {}, element("tr", {}, ...["State", "Accepts", ...table.columns].map(heading)));
    fill(this.element, element("table", {}, head, element("tbody", {}, ...this.rows.values())));
  }

  light(step: Step | undefined): void {
    for (const [id, row] of this.rows) row.classList.toggle("active", step?.states.includes(id) ?? false);
    this.element.querySelector(".active > th")?.scrollIntoView({ block: "nearest" });
  }
}
