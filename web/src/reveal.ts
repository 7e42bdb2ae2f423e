import { framed } from "./address.ts";

/** How far an area must scroll to show a box, or at least its top. */
function shortfall(box: DOMRect, top: number, bottom: number): number {
  return Math.min(box.top - top, Math.max(0, box.bottom - bottom));
}

/** Scrolls an element into view. In a frame scrollIntoView would move the host's page too, so there only our own areas scroll. */
export function reveal(target: HTMLElement): void {
  if (!framed) {
    target.scrollIntoView({ block: "nearest" });
    return;
  }
  for (let area = target.parentElement; area && area !== document.body; area = area.parentElement) {
    const { top, bottom } = area.getBoundingClientRect();
    area.scrollTop += shortfall(target.getBoundingClientRect(), top, bottom);
  }
  scrollBy(0, shortfall(target.getBoundingClientRect(), 0, innerHeight));
}
