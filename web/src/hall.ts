import { byId, setText } from "./dom.ts";
import type { Session } from "./engine/session.ts";

const root = document.documentElement;

/** A smaller window, such as the phone of a student who follows the lecturer's link, keeps the usual layout. */
const roomy = matchMedia("(min-width: 800px) and (min-height: 480px)");

/** The size of the hall's text, which its style sheet takes from the window, or 0 outside the hall. */
export function hallTextSize(): number {
  return root.id === "hall" ? Number.parseFloat(getComputedStyle(root).fontSize) : 0;
}

/** The way into the hall and out of it. Its id on the root lets hall.css outweigh the other layouts. */
export function showHall(session: Session): void {
  const button = byId("present");
  const present = (on: boolean): void => session.edit("present", { key: "present", text: on ? "1" : "0" });
  const follow = (): void => {
    const presenting = Boolean(session.view?.present) && roomy.matches;
    const id = presenting ? "hall" : "";
    if (root.id !== id) root.id = id;
    // The hall's layout takes the place of an embed's.
    if (session.view) document.body.classList.toggle("embed", session.view.embed && !presenting);
    byId("masthead").hidden = presenting && Boolean(session.view?.embed);
    button.hidden = !roomy.matches;
    button.title = presenting ? "Back to the usual page (Escape)" : "Lay the page out for a lecture hall";
    setText(button, presenting ? "Leave" : "Present");
  };
  button.onclick = () => present(!session.view?.present);
  roomy.addEventListener("change", follow);
  session.onReply(({ view }) => view && follow());

  // Captured, to see a dialog or a definition before the same key closes it. An embed has no button to come back by.
  const leave = ({ key }: KeyboardEvent): void => {
    const taken = document.querySelector("dialog[open], #tip:not([hidden])");
    if (key === "Escape" && root.id === "hall" && !taken && !session.view?.embed) present(false);
  };
  addEventListener("keydown", leave, true);
}
