import { byId } from "../dom.ts";

/** The height, in CSS pixels, of a frame that would hold the page at its present width. */
export function neededHeight(): number {
  const main = document.querySelector("main");
  const side = byId("side");
  const { scrollTop } = side;
  main?.classList.add("unframed");
  const { height } = document.body.getBoundingClientRect();
  main?.classList.remove("unframed");
  side.scrollTop = scrollTop;
  return Math.ceil(height);
}

/** Calls back when the frame, or a part of the page that cannot stretch, has changed its size. */
export function onLayout(listener: () => void): void {
  const sizes = new ResizeObserver(listener);
  const parts = document.querySelectorAll("body, .interlude, #answer, #side, #side > *");
  for (const part of parts) sizes.observe(part);
}
