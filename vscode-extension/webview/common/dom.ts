// Views are built from these helpers alone. Strings become text nodes, so no text is ever parsed as HTML.

export type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties as object);
  fill(created, ...children);
  return created;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function div(className: string, ...children: Child[]): HTMLDivElement {
  return element("div", { className }, ...children);
}

/** `description` names a button whose label is only a symbol. */
export function button(label: Child, onclick: () => void, description?: string): HTMLButtonElement {
  return element("button", { onclick, ...(description && { title: description, ariaLabel: description }) }, label);
}

export function checkbox(label: string, onchange: () => void): { box: HTMLInputElement; label: HTMLLabelElement } {
  const box = element("input", { type: "checkbox", onchange });
  return { box, label: element("label", {}, box, label) };
}

/** Leaves an unchanged list alone, since rebuilding it would close it under the user's hand. */
export function setOptions(
  select: HTMLSelectElement,
  options: { value: string; text: string }[],
  chosen: string,
): void {
  const same = (option: (typeof options)[number], index: number): boolean =>
    select.options[index]?.value === option.value && select.options[index].textContent === option.text;
  if (select.length !== options.length || !options.every(same)) {
    select.replaceChildren(...options.map(({ value, text }) => element("option", { value }, text)));
  }
  select.value = chosen;
}

/** Runs the handler named by a plain key, and keeps that key from scrolling the page. */
export function onKeys(target: HTMLElement, handlers: Record<string, () => void>): void {
  target.addEventListener("keydown", (event) => {
    const handler = handlers[event.key];
    if (!handler || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    handler();
  });
}
