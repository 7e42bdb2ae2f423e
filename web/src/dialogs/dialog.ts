import { byId } from "../dom.ts";

/** Finds a dialog and makes its Close button work. */
export function dialogById(id: string): HTMLDialogElement {
  const dialog = byId<HTMLDialogElement>(id);
  dialog.querySelector("[data-close]")?.addEventListener("click", () => dialog.close());
  return dialog;
}
