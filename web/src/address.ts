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

/** What the page knows of the state on screen that its link does not hold. Back and reload bring it back. */
export interface EntryNote {
  /** The prediction with which a lesson was answered. */
  answered?: { lesson: string; guess: string };
  /** The link in which the lesson was opened, whose numbers its question is about. */
  start?: string;
}

let note: EntryNote = {};

export function entryNote(): EntryNote {
  return note;
}

/** The note stays with the entries that follow, until it is replaced. Its `start` follows the engine. */
export function setEntryNote(next: EntryNote): void {
  note = { ...next, start: note.start };
  try {
    history.replaceState(note, "");
  } catch {
    // Where the history is denied, the note lasts as long as the page.
  }
}

/** Keeps the address bar and the engine in step, both ways. */
export function followAddress(session: Session): void {
  let seen = ""; // the address as last read or written here
  let shown: string | undefined; // the link of the current entry; undefined until the engine has read it
  let gestureHasEntry = false;
  let timer: Timer;

  const rest = (): void => {
    clearTimeout(timer);
    timer = undefined;
  };

  const write = (link: string, push: boolean): void => {
    rest();
    if (location.href !== seen || location.hash === `#${link}`) return; // a navigation is about to be reported
    const query = location.hash.length > 1 ? location.search : ""; // without a fragment, the query was the link
    try {
      history[push && !framed ? "pushState" : "replaceState"](note, "", `${pageAddress()}${query}#${link}`);
    } catch {
      location.replace(`#${link}`); // the history is denied, or has been changed too often
    }
    seen = location.href;
  };

  const open = (): void => {
    if (location.href === seen) return;
    rest();
    seen = location.href;
    shown = undefined;
    note = history.state ?? {};
    session.send({ type: "open", link: addressedLink(), start: note.start });
  };

  session.onReply(({ view }) => {
    if (!view || session.opening) return;
    const { link, problem } = view; // a bad link has an empty canonical form, and stays as it is
    const changed = link !== shown;
    const push = changed && shown !== undefined && !gestureHasEntry;
    shown = link;
    gestureHasEntry = session.inGesture && (gestureHasEntry || push);
    if (problem) return;
    note = { ...note, start: view.posed?.start };
    if (push || !session.inGesture) write(link, push);
    else if (changed) timer ??= setTimeout(() => write(shown ?? link, false), dragPace);
  });
  addEventListener("hashchange", open);
  open();
}
