import { byId, element, fill, paragraphs, setText } from "../dom.ts";
import type { Summary } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { hallTextSize } from "../hall.ts";

/** How long the answer must rest before a screen reader is told, in milliseconds. */
const settleTime = 600;

function terms(parts: Summary["terms"]): (Node | string)[] {
  if (parts.length === 0) return [];
  const bar = element("span", { className: "shares", ariaHidden: "true" });
  const words = parts.flatMap(({ name, value, share }, i) => {
    const piece = element("span", { className: `share-${i}` });
    piece.style.flexGrow = String(share);
    bar.append(piece);
    const term = element(
      "span",
      { className: "term" },
      element("i", { className: `share-${i}` }),
      element("b", {}, value),
      ` ${name}`,
    );
    return i === 0 ? [term] : [" + ", term];
  });
  return [bar, ...words, "."];
}

/** Fills a container with plain and strong text by turns. */
export function showSentence(container: Element, sentence: string[]): void {
  fill(container, sentence, (parts) => parts.map((text, i) => (i % 2 ? element("strong", {}, text) : text)));
}

export function showAnswer(session: Session): void {
  const answer = byId("answer");
  const suggestion = byId<HTMLButtonElement>("suggestion");
  suggestion.onclick = () => session.edit("suggestion", ...(session.view?.summary.suggestion ?? []));
  const details = byId("show-details");
  details.onclick = () => session.edit("details", { key: "details", text: session.view?.details ? "auto" : "1" });

  // From one state that is opened to the next, and at one width, the answer never shrinks, so the controls below it move less.
  let place = "";
  let openedLink = "";
  const holdHeight = (view: string, embed: boolean): void => {
    const samePlace = place === `${view} ${innerWidth}`;
    answer.style.minHeight = samePlace && !embed ? `${answer.offsetHeight}px` : "";
    place = `${view} ${innerWidth}`;
  };

  session.onView(({ name, link, opened, embed, summary, advice, details: detailed }) => {
    if (opened) openedLink = link;
    if (!session.inGesture) holdHeight(`${openedLink} ${detailed} ${hallTextSize()}`, embed);
    details.hidden = embed || name === "choose";
    details.ariaExpanded = String(detailed);
    // Its height holds during a drag, or the charts would move under the pointer.
    if (!session.inGesture) answer.style.height = "";
    else if (!answer.style.height) answer.style.height = `${answer.getBoundingClientRect().height}px`;

    showSentence(byId("sentence"), summary.sentence);
    setText(suggestion, advice?.suggestion || "Use it");
    suggestion.hidden = summary.suggestion.length === 0;
    fill(byId("terms"), summary.terms, terms);
    setText(byId("method"), summary.method);
    fill(byId("details"), (embed && advice?.details) || [], (texts) => texts.map((text) => element("li", {}, text)));
    paragraphs(byId("warnings"), summary.warnings, "warning");
  });

  // The stage takes what the answer leaves of the first screen.
  new ResizeObserver(() => {
    const bottom = Math.round(answer.getBoundingClientRect().bottom + scrollY);
    byId("calculator").style.setProperty("--above", `${bottom}px`);
  }).observe(answer);

  let timer: Timer;
  let announced: string | undefined;
  session.onReply(({ view, progress }) => {
    if (!view || view.problem) return;
    const text = [view.summary.sentence, view.advice?.figures ?? [], ...view.notices.map((notice) => [notice])]
      .map((parts) => parts.join(""))
      .join(" ")
      .trim();
    const unsettled = progress !== null && (view.advice !== null || /±|…/.test(text));
    if (text === announced && !unsettled) return;
    clearTimeout(timer);
    announced = unsettled ? undefined : text;
    if (!unsettled) timer = setTimeout(() => setText(byId("announcer"), text), settleTime);
  });
}
