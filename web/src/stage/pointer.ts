import type { Session } from "../engine/session.ts";

/** How long values stay after a tap, in milliseconds. */
const tapLinger = 4000;
/** How far a finger may stray, in pixels, and still tap. */
const fingerSlack = 6;

/** A pointer that is down on a chart. */
interface Press {
  pointer: number;
  handle: string | undefined;
  x: number;
  y: number;
  /** The engine has been told to grab the handle. */
  held: boolean;
  moved: boolean;
}

/**
 * Turns the pointer on one chart into events. A grip captures a touch at once. A
 * plot waits: sideways it is a drag, and up or down the page scrolls.
 */
export function followPointer(session: Session, panel: string, plot: HTMLElement): void {
  let press: Press | undefined;
  let origin = plot.getBoundingClientRect();
  let linger: Timer;
  const place = ({ clientX, clientY }: PointerEvent): { x: number; y: number } => {
    if (!press) origin = plot.getBoundingClientRect();
    return { x: clientX - origin.left, y: clientY - origin.top };
  };
  const leave = (): void => session.send({ type: "probe", panel: "", x: 0, y: 0 });
  const hold = (down: Press): void => {
    if (!down.handle || down.held) return;
    // Typing in a field is a gesture too, and must end before this one begins.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    session.send({ type: "grab", panel, handle: down.handle, x: down.x, y: down.y });
    leave();
    down.held = true;
    plot.classList.add("dragging");
  };
  const release = (event: PointerEvent): void => {
    if (event.pointerId !== press?.pointer) return;
    if (press.held) session.send({ type: "end" });
    press = undefined;
    plot.classList.remove("dragging");
  };

  plot.onpointerdown = (event) => {
    const target = event.target as HTMLElement;
    const touch = event.pointerType === "touch";
    if (event.button !== 0 || press || !(touch || target.dataset.handle)) return;
    press = { pointer: event.pointerId, handle: target.dataset.handle, ...place(event), held: false, moved: false };
    plot.setPointerCapture(event.pointerId);
    if (touch && !target.classList.contains("handle")) return;
    event.preventDefault();
    hold(press);
  };
  plot.onpointermove = (event) => {
    const at = place(event);
    if (!press && event.pointerType !== "touch") session.send({ type: "probe", panel, ...at });
    if (event.pointerId !== press?.pointer) return;
    const [across, down] = [Math.abs(at.x - press.x), Math.abs(at.y - press.y)];
    const slack = event.pointerType === "touch" ? fingerSlack : 0;
    press.moved ||= press.held ? across + down > slack : across > Math.max(slack, down);
    if (!press.moved) return;
    hold(press);
    if (press.held) session.send({ type: "drag", ...at });
  };
  plot.onpointerup = (event) => {
    const down = press;
    if (event.pointerId !== down?.pointer || down.moved) return;
    const { handle, held, x, y } = down;
    hold(down);
    release(event);
    if (held && handle) return session.send({ type: "tap", panel, handle, x, y });
    session.send({ type: "probe", panel, x, y });
    clearTimeout(linger);
    linger = setTimeout(leave, tapLinger);
  };
  // A click with no pointer behind it comes from the keyboard or a screen reader.
  plot.onclick = ({ target, detail }) => {
    const { handle } = (target as HTMLElement).dataset;
    if (handle && detail === 0) session.send({ type: "tap", panel, handle, x: 0, y: 0 });
  };
  plot.onlostpointercapture = (event) => {
    if (event.target === plot) release(event);
  };
  plot.onpointercancel = release;
  plot.onpointerleave = (event) => {
    if (event.pointerType !== "touch") leave();
  };
}
