import type { Session } from "./engine/session.ts";

/** Browsers limit how often the history may change, so a drag updates it at this pace. */
const dragPace = 350;

export const framed: boolean = window.parent !== window;

/** The page's address without its state. */
export function pageAddress(): string {
  return location.href.replace(/[?#].*$/s, "");
}

/** The link in the address bar. The engine decides what it means. */
export function addressedLink(): string {
  return location.hash.slice(1) || location.search.slice(1);
}

/** Keeps the address bar and the engine in step, both ways. */
export function followAddress(session: Session): void {
  let shown: string | undefined; // the state that the current entry holds; undefined just after opening one
  let gestureHasEntry = false;
  let timer: Timer;

  const write = (link: string, push: boolean): void => {
    clearTimeout(timer);
    timer = undefined;
    if (location.hash.slice(1) === link) return;
    const keepsQuery = location.hash.length > 1 || !location.search;
    const address = `${pageAddress()}${keepsQuery ? location.search : ""}#${link}`;
    try {
      history[push && !framed ? "pushState" : "replaceState"](null, "", address);
    } catch {
      location.replace(`#${link}`); // the history is denied, or has been changed too often
    }
  };

  const open = (): void => {
    clearTimeout(timer);
    timer = undefined;
    if (shown !== undefined && addressedLink() === shown) return;
    shown = undefined;
    session.send({ type: "open", link: addressedLink() });
  };

  let broken = false; // the entry holds a bad link, which stays in the history
  session.onReply(({ view }) => {
    if (!view || session.opening) return;
    if (view.problem) {
      shown = undefined;
      broken = true;
      return;
    }
    const changed = view.link !== shown;
    const push = changed && (shown !== undefined || broken) && !gestureHasEntry;
    broken = false;
    shown = view.link;
    if (push || !session.inGesture) write(shown, push);
    else if (changed) timer ??= setTimeout(() => write(shown ?? view.link, false), dragPace);
    gestureHasEntry = session.inGesture && (gestureHasEntry || push);
  });
  addEventListener("hashchange", () => {
    broken = false;
    open();
  });
  open();
}
