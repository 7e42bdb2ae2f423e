import type { Session } from "../engine/session.ts";

/** How long values stay after a tap, in milliseconds. */
const tapLinger = 4000;

/**
 * Turns the pointer on one chart into events. Only a handle captures a touch;
 * anywhere else the page scrolls, and a tap does what a click does.
 */
export function followPointer(session: Session, panel: string, plot: HTMLElement): void {
  let dragging: number | undefined; // the pointer's id
  let origin = plot.getBoundingClientRect();
  let linger: Timer;
  const place = ({ clientX, clientY }: PointerEvent): { x: number; y: number } => {
    if (dragging === undefined) origin = plot.getBoundingClientRect();
    return { x: clientX - origin.left, y: clientY - origin.top };
  };
  const leave = (): void => session.send({ type: "probe", panel: "", x: 0, y: 0 });
  const grab = (event: PointerEvent): boolean => {
    const handle = (event.target as HTMLElement).dataset.handle;
    if (!handle) return false;
    // Typing in a field is a gesture too, and must end before this one begins.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    session.send({ type: "grab", panel, handle, ...place(event) });
    return true;
  };

  plot.onpointerdown = (event) => {
    const scrolls = event.pointerType === "touch" && !(event.target as HTMLElement).classList.contains("handle");
    if (event.button !== 0 || dragging !== undefined || scrolls || !grab(event)) return;
    event.preventDefault();
    leave();
    dragging = event.pointerId;
    plot.setPointerCapture(dragging);
    plot.classList.add("dragging");
  };
  plot.onpointermove = (event) => {
    if (event.pointerId === dragging) session.send({ type: "drag", ...place(event) });
    else if (dragging === undefined && event.pointerType !== "touch")
      session.send({ type: "probe", panel, ...place(event) });
  };
  plot.onpointerup = (event) => {
    if (dragging !== undefined || event.pointerType !== "touch") return;
    if (grab(event)) session.send({ type: "end" });
    session.send({ type: "probe", panel, ...place(event) });
    clearTimeout(linger);
    linger = setTimeout(leave, tapLinger);
  };
  plot.onlostpointercapture = (event) => {
    if (event.pointerId !== dragging || event.target !== plot) return;
    dragging = undefined;
    plot.classList.remove("dragging");
    session.send({ type: "end" });
  };
  plot.onpointerleave = (event) => {
    if (event.pointerType !== "touch") leave();
  };
}
