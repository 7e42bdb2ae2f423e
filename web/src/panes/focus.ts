import type { Session } from "../engine/session.ts";

function isShown(node: HTMLElement): boolean {
  return node.getClientRects().length > 0;
}

/** The element and those around it, from the inside out. */
function lineage(node: HTMLElement | null): HTMLElement[] {
  return node && node !== document.body ? [node, ...lineage(node.parentElement)] : [];
}

/**
 * When a reply takes away the control that has the focus, as "Use it" does to itself,
 * the focus passes to what was around it, so that Tab goes on from there. It must hear
 * each reply before the panes do.
 */
export function keepFocus(session: Session): void {
  let workShown = false;
  session.onReply(({ view, progress, halted }) => {
    const working = progress !== null || halted;
    const controlsMayGo = view !== null || working !== workShown;
    workShown = working;
    if (!controlsMayGo || !document.hasFocus()) return;
    const [focused, ...around] = lineage(document.activeElement as HTMLElement | null);
    if (focused) queueMicrotask(() => passOn(focused, around));
  });
}

function passOn(focused: HTMLElement, around: HTMLElement[]): void {
  const movedOnPurpose = document.activeElement !== focused && document.activeElement !== document.body;
  if (movedOnPurpose) return;
  if (isShown(focused)) {
    focused.focus({ preventScroll: true }); // it loses the focus by being put in another place
    return;
  }
  const heir = around.find(isShown);
  if (!heir) return;
  if (!heir.hasAttribute("tabindex")) {
    heir.tabIndex = -1;
    heir.addEventListener("blur", () => heir.removeAttribute("tabindex"), { once: true });
  }
  heir.focus({ preventScroll: true });
}
