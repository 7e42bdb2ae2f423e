import { framed } from "./address.ts";
import { byId } from "./dom.ts";
import type { Session } from "./engine/session.ts";
import { tellHost } from "./host.ts";

/** Presses a button or a link, and reports whether there was one to press. */
function press(target: Element | null | undefined): boolean {
  if (!(target instanceof HTMLElement) || target.closest("[aria-disabled=true]")) return false;
  target.click();
  return true;
}

/** The links to the lessons before and after the open one. */
function neighbours(): { previous?: Element; next?: Element } {
  const links = [...byId("lesson-steps").querySelectorAll("a")];
  const at = links.findIndex((link) => link.ariaCurrent === "step");
  return at < 0 ? {} : { previous: links[at - 1], next: links[at + 1] };
}

/** Takes the next step of a lesson, and reports whether there was one. A frame shows one lesson of its host's talk. */
function stepForward(): boolean {
  const cutOff = byId("lesson").getBoundingClientRect().bottom > byId("side").getBoundingClientRect().bottom + 1;
  if (cutOff && press(byId("page-down"))) return true;
  const showOutcome = new Event("clicker", { cancelable: true });
  byId("lesson-form").dispatchEvent(showOutcome);
  if (showOutcome.defaultPrevented) return true;
  return !framed && press(neighbours().next);
}

function stepBack(): boolean {
  if (press(byId("page-up"))) return true;
  return !framed && press(neighbours().previous);
}

/** A presenter's clicker sends PageDown and PageUp. They step through a lesson, or else go to the host's slides. */
export function followClicker(session: Session): void {
  addEventListener("keydown", (event) => {
    const { key } = event;
    const fromClicker = (key === "PageDown" || key === "PageUp") && !event.ctrlKey && !event.metaKey;
    if (!fromClicker || !session.view?.present || document.querySelector("dialog[open]")) return;
    event.preventDefault(); // or a slider or a list that has the focus would move
    const step = key === "PageDown" ? stepForward : stepBack;
    const stepped = session.view.name === "learn" && step();
    if (!stepped && framed) tellHost("key", { key });
  });
}
