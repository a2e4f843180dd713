import type { Graph, State } from "../../src/contract/protocol";

/** Where the automaton is after `position` bytes of the input. */
export interface Step {
  position: number;
  /** Empty once no edge takes the last byte. */
  states: number[];
  previous: number[];
  /** The accepting state, of those drawn, whose rule comes first. */
  accepting?: State;
}

/** Every step for the input, ending with the one at which the automaton stops, if it does. */
export function stepsOf({ trace = [], states }: Pick<Graph, "trace" | "states">, inputLength: number): Step[] {
  const accepting = states
    .filter((state) => state.accepting)
    .sort((a, b) => (a.rule?.index ?? 0) - (b.rule?.index ?? 0));
  const sets = trace.filter((set) => set.length > 0);
  if (sets.length > 0 && sets.length <= inputLength) sets.push([]);
  return sets.map((set, position) => ({
    position,
    states: set,
    previous: sets[position - 1] ?? [],
    accepting: accepting.find(({ id }) => set.includes(id)),
  }));
}
