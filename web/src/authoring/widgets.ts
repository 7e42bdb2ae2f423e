import { dialogById } from "../dialogs/dialog.ts";
import { element } from "../dom.ts";

export function button(text: string, onclick: () => unknown, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, text);
}

/** An input under its label, and over a hint that describes it. */
export function labelled(text: string, input: HTMLElement, hint = ""): HTMLElement {
  const field = element("div", { className: "field" }, element("label", { htmlFor: input.id }, text), input);
  if (hint) {
    field.append(element("p", { className: "hint", id: `${input.id}-hint` }, hint));
    input.setAttribute("aria-describedby", `${input.id}-hint`);
  }
  return field;
}

/** Adds a dialog to the page. Back closes it, since the state that it was opened for is then gone. */
export function addDialog(id: string, title: string, ...content: HTMLElement[]): HTMLDialogElement {
  const close = element("button", { type: "button" }, "Close");
  close.dataset.close = "";
  const bar = element("div", { className: "title-bar" }, element("h2", { id: `${id}-title` }, title), close);
  const dialog = element("dialog", { id, className: "authoring" }, bar, ...content);
  dialog.setAttribute("aria-labelledby", `${id}-title`);
  document.body.append(dialog);
  addEventListener("hashchange", () => dialog.close());
  return dialogById(id);
}
