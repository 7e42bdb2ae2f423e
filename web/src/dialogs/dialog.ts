import { framed } from "../address.ts";
import { byId, element } from "../dom.ts";

/** Finds a dialog and makes its Close button work. */
export function dialogById(id: string): HTMLDialogElement {
  const dialog = byId<HTMLDialogElement>(id);
  dialog.querySelector("[data-close]")?.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => {
    // Putting a field in anew frees its undo steps, which hold a node for every line ever pasted.
    for (const field of dialog.querySelectorAll("textarea")) field.replaceWith(field);
  });
  return dialog;
}

/** A dialog gets at least this many pixels of a frame, however few are in sight. */
const leastRoom = 320;

/** The part of this frame that the host's window shows. A frame of another origin can learn it in no other way. */
function partInSight(): Promise<DOMRectReadOnly> {
  const whole = element("div");
  Object.assign(whole.style, { position: "fixed", inset: "0" });
  document.body.append(whole);
  return new Promise((resolve) => {
    const watcher = new IntersectionObserver(([entry]) => {
      watcher.disconnect();
      whole.remove();
      if (entry) resolve(entry.intersectionRect);
    });
    watcher.observe(whole);
  });
}

/** Opens a dialog where the reader is looking, which in a tall frame need not be the middle. */
export async function showInView(dialog: HTMLDialogElement): Promise<void> {
  if (framed) {
    const { top, bottom } = await partInSight();
    const above = Math.max(0, Math.min(top, innerHeight - leastRoom));
    const below = Math.max(0, innerHeight - Math.max(bottom, above + leastRoom));
    dialog.style.setProperty("--unseen-above", `${above}px`);
    dialog.style.setProperty("--unseen-below", `${below}px`);
  }
  dialog.showModal();
}
