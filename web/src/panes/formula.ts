import { byId, element, fill } from "../dom.ts";
import type { Session } from "../engine/session.ts";
import { formulaOf, type Term } from "./derivation.ts";

const letters: Record<string, Term> = { D: "delivery", Y: "interval", W: "interval", M: "miss", q: "miss" };
const anyLetter = new RegExp(`\\b([${Object.keys(letters).join("")}])\\b`);

/** Makes a term of each letter that stands alone in the text. */
function markLetters(prose: HTMLElement): void {
  for (const paragraph of prose.querySelectorAll("p")) {
    for (const text of [...paragraph.childNodes]) {
      if (!(text instanceof Text) || !anyLetter.test(text.data)) continue;
      const parts = text.data.split(anyLetter).map((part, i) => {
        if (i % 2 === 0) return part;
        const letter = element("var", {}, part);
        letter.dataset.term = letters[part];
        return letter;
      });
      text.replaceWith(...parts);
    }
  }
}

/**
 * Tells the engine which term is pointed at, tapped or focused. The pointer comes before the focus.
 * Returns a function that lets go of the term, for when it leaves the page.
 */
function followTerms(session: Session, lesson: HTMLElement): () => void {
  const termOf = (target: EventTarget | null): string =>
    (target instanceof Element && target.closest<HTMLElement>("#lesson [data-term]")?.dataset.term) || "";
  let pointed = "";
  let told = "";
  const tell = (focus: EventTarget | null = document.activeElement): void => {
    const term = pointed || termOf(focus);
    if (term !== told) session.send({ type: "point", term });
    told = term;
  };
  // A finger has no hover, so what it taps stays lit until the next touch.
  document.addEventListener("pointerover", ({ target }) => {
    pointed = termOf(target);
    tell();
  });
  lesson.addEventListener("focusin", ({ target }) => {
    pointed = "";
    tell(target);
  });
  lesson.addEventListener("focusout", ({ relatedTarget }) => tell(relatedTarget));
  return () => {
    pointed = "";
    tell(null);
  };
}

/** A lesson's formula. Each term has the colour of its shapes, and pointing at either lights both. */
export function showFormula(session: Session): void {
  const lesson = byId("lesson");
  const formula = byId("formula");
  const letGo = followTerms(session, lesson);
  let step = "";

  session.onView((view) => {
    if (view.step !== step) letGo();
    step = view.step;
    if (view.name !== "learn" || formula.hidden) return;
    if (!view.posed?.own) markLetters(byId("lesson-text")); // an author's letters may mean other things
    fill(formula, [step, view.formula], () => {
      const lines = formulaOf(step, view.formula);
      // The keyboard stops once at each term.
      const terms = lines.flatMap((line) => [...line.querySelectorAll<MathMLElement>("[data-term]")]);
      for (const term of terms) {
        if (term === terms.find(({ dataset }) => dataset.term === term.dataset.term)) term.tabIndex = 0;
      }
      return lines;
    });
  });

  session.onReply(({ lit }) => {
    if (formula.hidden) return;
    for (const term of lesson.querySelectorAll<HTMLElement>("[data-term]")) {
      term.classList.toggle("lit", term.dataset.term === lit);
    }
  });
}
