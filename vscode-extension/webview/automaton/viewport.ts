import { div, element, onKeys } from "../common/dom";

const margin = 16;
const surroundings = 80;
const keyStep = 60;
export const zoomStep = 1.25;
const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

/** Pans and zooms one picture, by pointer, wheel and keys. */
export class Viewport {
  private readonly sheet = div("sheet");
  readonly element = element(
    "div",
    {
      className: "viewport answer",
      tabIndex: 0,
      role: "group",
      ariaLabel: "Automaton. Arrow keys pan, plus and minus zoom, 0 fits, Tab visits the states.",
    },
    this.sheet,
  );
  private x = 0;
  private y = 0;
  private scale = 1;
  /** Until the user moves it, the picture follows the size of the panel. */
  private moved = false;
  private anchor: Element | undefined;

  constructor() {
    onKeys(this.element, {
      ArrowLeft: () => this.pan(keyStep, 0),
      ArrowRight: () => this.pan(-keyStep, 0),
      ArrowUp: () => this.pan(0, keyStep),
      ArrowDown: () => this.pan(0, -keyStep),
      "+": () => this.zoom(zoomStep),
      "=": () => this.zoom(zoomStep),
      "-": () => this.zoom(1 / zoomStep),
      "0": () => this.fit(),
    });
    this.element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.element.addEventListener("pointerdown", (event) => this.drag(event));
    new ResizeObserver(() => {
      if (!this.moved) this.arrange();
    }).observe(this.element);
  }

  /** Shows all of the picture if it stays legible, and else the part around `anchor`. */
  show(picture: Element | undefined, anchor?: Element): void {
    this.sheet.replaceChildren(picture ?? "");
    this.anchor = anchor;
    this.arrange();
  }

  fit(smallest = 0.02): void {
    const { clientWidth, clientHeight } = this.element;
    const { offsetWidth: width, offsetHeight: height } = this.sheet;
    if (width === 0) return;
    this.scale = clamp(
      Math.min((clientWidth - 2 * margin) / width, (clientHeight - 2 * margin) / height),
      smallest,
      1.2,
    );
    this.x = Math.max(margin, (clientWidth - width * this.scale) / 2);
    this.y = (clientHeight - height * this.scale) / 2;
    this.pan(0, 0);
  }

  /** Keeps the given point of the viewport, by default its centre, in place. */
  zoom(factor: number, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2): void {
    const change = clamp(this.scale * factor, 0.02, 6) / this.scale;
    this.scale *= change;
    this.pan((x - this.x) * (1 - change), (y - this.y) * (1 - change));
  }

  bringIntoView(part: Element): void {
    const view = this.element.getBoundingClientRect();
    const box = part.getBoundingClientRect();
    // The least move that leaves room for the edges around the part.
    const shift = (before: number, after: number): number =>
      before < 0 ? surroundings - before : after < 0 ? after - surroundings : 0;
    const dx = shift(box.left - view.left, view.right - box.right);
    const dy = shift(box.top - view.top, view.bottom - box.bottom);
    if (dx !== 0 || dy !== 0) this.pan(dx, dy);
  }

  private arrange(): void {
    const legibleScale = 0.55;
    this.fit(legibleScale);
    if (this.anchor) {
      const view = this.element.getBoundingClientRect();
      const sheet = this.sheet.getBoundingClientRect();
      const box = this.anchor.getBoundingClientRect();
      // Centres the anchor along a side that does not fit, as far as that shows no empty space.
      const shift = (near: "left" | "top", far: "right" | "bottom"): number => {
        const [least, most] = [view[far] - margin - sheet[far], view[near] + margin - sheet[near]];
        return least < most ? clamp((view[near] + view[far] - box[near] - box[far]) / 2, least, most) : 0;
      };
      this.pan(shift("left", "right"), shift("top", "bottom"));
    }
    this.moved = false;
  }

  private pan(dx: number, dy: number): void {
    this.x += dx;
    this.y += dy;
    this.moved = true;
    this.sheet.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  /** A pinch arrives as a wheel with Ctrl held. */
  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = this.element.getBoundingClientRect();
    if (event.ctrlKey || event.metaKey) {
      this.zoom(2 ** (-clamp(event.deltaY, -30, 30) / 100), event.clientX - left, event.clientY - top);
    } else {
      this.pan(-event.deltaX, -event.deltaY);
    }
  }

  private drag(start: PointerEvent): void {
    if (start.button !== 0) return;
    let last = start;
    const finished = new AbortController();
    const move = (event: PointerEvent): void => {
      // A captured pointer clicks on no state, so a slight slip must not count as a drag.
      if (last === start && Math.hypot(event.x - start.x, event.y - start.y) < 4) return;
      this.element.setPointerCapture(event.pointerId);
      this.pan(event.x - last.x, event.y - last.y);
      last = event;
    };
    this.element.addEventListener("pointermove", move, { signal: finished.signal });
    for (const type of ["pointerup", "pointercancel", "pointerleave"]) {
      this.element.addEventListener(type, () => finished.abort(), { signal: finished.signal });
    }
  }
}
