import type { Graph, GraphQuery, Stage, State, Subject } from "../../src/contract/protocol";
import { count } from "../../src/contract/words";
import "../common/base.css";
import { button, div, element, setOptions } from "../common/dom";
import { act, Host, reveal } from "../common/host";
import { Notes } from "../common/widgets";
import "./automaton.css";
import { Picture } from "./picture";
import { Stepper } from "./stepper";
import { Table } from "./table";
import type { Step } from "./trace";
import { zoomStep } from "./viewport";

let graph: Graph | undefined;

/** Buttons of which one is pressed. Returns their group and a function that presses one. */
function switcher<Key extends string>(
  label: string,
  names: Record<Key, string>,
  onChoose: (key: Key) => void,
): [HTMLElement, (key: Key) => void] {
  const buttons = (Object.keys(names) as Key[]).map((key) => {
    const choose = (): void => {
      press(key);
      onChoose(key);
    };
    return Object.assign(button(names[key], choose), { value: key });
  });
  const press = (key: Key): void => {
    for (const control of buttons) control.ariaPressed = String(control.value === key);
  };
  return [element("div", { className: "group", role: "group", ariaLabel: label }, ...buttons), press];
}

const notes = new Notes();
const picture = new Picture(chooseState, (message) => notes.showFailure(message));
const table = new Table((focus) => host.ask({ focus }));
const stepper = new Stepper((changes) => host.ask(changes), showStep);
const subject = element("select", {
  className: "subject",
  ariaLabel: "What to draw",
  onchange: () => host.ask({ subject: JSON.parse(subject.value) as Subject, focus: undefined }),
});
const [stages, pressStage] = switcher<Stage>("Stage", { nfa: "NFA", dfa: "DFA", minimal: "Minimal" }, (stage) =>
  host.ask({ stage, focus: undefined }),
);
const [views, pressView] = switcher("View", { graph: "Graph", table: "Table" }, showView);
const summary = element("span", { className: "summary muted" });
const toStart = button("Back to start", () => host.ask({ focus: undefined }));
const tools = div(
  "bar push",
  div(
    "group",
    button("−", () => picture.viewport.zoom(1 / zoomStep), "Zoom out"),
    button("Fit", () => picture.viewport.fit()),
    button("+", () => picture.viewport.zoom(zoomStep), "Zoom in"),
  ),
  button("Export SVG…", () => {
    if (picture.svg !== undefined) act({ type: "saveSvg", svg: picture.svg });
  }),
);

const host = new Host<"lexlens/graph">({
  defaults: { stage: "minimal", maxStates: 40, input: "", atLineStart: true },
  onChoices(query) {
    pressStage(query.stage ?? "minimal");
    stepper.setChoices(query);
  },
  onResult: showGraph,
  named: "subject",
  onFailure: (message) => notes.showFailure(message),
});

function showGraph(result: Graph, query: GraphQuery): void {
  graph = result;
  // Stays on what was at the cursor, wherever later edits move it.
  host.query = { ...query, subject: graph.subject };
  const options = graph.subjects.map(({ subject, title }) => ({ value: JSON.stringify(subject), text: title }));
  setOptions(subject, options, JSON.stringify(graph.subject));
  const total = count(graph.totalStates, "state");
  summary.textContent = graph.states.length < graph.totalStates ? `${graph.states.length} of ${total}` : total;
  toStart.hidden = query.focus === undefined;
  const hint = graph.states.some(({ more }) => more)
    ? ` Click a ${table.element.hidden ? "dashed" : "linked"} state to go on.`
    : "";
  notes.show(graph.note ? [graph.note + hint] : []);
  if (table.element.hidden) picture.show(graph, query.focus);
  else table.show(graph);
  stepper.show(graph, query.input ?? "");
}

function showView(view: "graph" | "table"): void {
  picture.viewport.element.hidden = tools.hidden = view !== "graph";
  table.element.hidden = view !== "table";
  if (graph) showGraph(graph, host.query);
}

function showStep(step: Step | undefined, byUser: boolean): void {
  picture.light(step);
  table.light(step);
  const isDrawn = (id: number): boolean => graph?.states.some((state) => state.id === id) ?? false;
  const focus = step?.states[0];
  if (byUser && focus !== undefined && !step?.states.some(isDrawn)) host.ask({ focus });
}

function chooseState(state: State, takeFocus: boolean): void {
  if (state.rule) reveal(state.rule.range, takeFocus && !state.more);
  if (state.more) host.ask({ focus: state.id });
}

toStart.hidden = true;
pressView("graph");
showView("graph");
document.body.append(
  div("bar", subject, stages),
  div("bar", views, summary, toStart, tools),
  notes.element,
  picture.viewport.element,
  table.element,
  stepper.element,
);
