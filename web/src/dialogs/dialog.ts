import { byId } from "../dom.ts";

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
