import { byId, element } from "../dom.ts";

/** How long a pressed button goes on explaining itself, in milliseconds. */
const pressLinger = 3000;

// The glossary is a list in the page. Each definition has the pattern of its term.
const definitions = [...byId("glossary").querySelectorAll<HTMLElement>("dd")];
const anyTerm = new RegExp(`\\b(${definitions.map(({ dataset }) => dataset.term).join("|")})\\b`, "i");

function definitionOf(word: string): HTMLElement | undefined {
  return definitions.find(({ dataset }) => new RegExp(`^(?:${dataset.term})$`, "i").test(word));
}

/** Makes a button explain its label, if that is a term of art. */
export function explaining<T extends HTMLElement>(target: T): T {
  const definition = definitionOf(target.textContent);
  if (definition) {
    target.setAttribute("aria-describedby", definition.id);
    target.classList.add("explains");
  }
  return target;
}

/** Text in which each term of art explains itself, the first time that it is `seen`. */
export function explained(text: string, seen = new Set<HTMLElement | undefined>()): (Node | string)[] {
  return text.split(anyTerm).map((part, i) => {
    if (i % 2 === 0 || seen.has(definitionOf(part))) return part;
    seen.add(definitionOf(part));
    return explaining(element("dfn", { tabIndex: 0 }, part));
  });
}

/** Shows a term's definition beside it on hover, focus or tap. */
export function showGlossary(): void {
  const tip = byId("tip");
  const termAt = ({ target }: Event): Element | null => (target as Element).closest?.(".explains") ?? null;
  let timer: Timer;
  const show = (term: Element | null): void => {
    clearTimeout(timer);
    tip.hidden = !term;
    if (!term) return;
    tip.textContent = byId(term.getAttribute("aria-describedby") ?? "").textContent;
    const { left, top, bottom } = term.getBoundingClientRect();
    const above = top - tip.offsetHeight - 6;
    tip.style.left = `${Math.max(8, Math.min(left, document.documentElement.clientWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${above > 0 ? above : bottom + 6}px`;
  };
  for (const type of ["pointerover", "focusin"]) document.addEventListener(type, (event) => show(termAt(event)));
  document.addEventListener("click", (event) => {
    const term = termAt(event);
    if (!term) return;
    if (term.tagName !== "DFN") {
      timer = setTimeout(() => show(null), pressLinger);
      return;
    }
    event.preventDefault(); // in a label, it would open a phone's keyboard
    show(term);
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") show(null);
  });
  addEventListener("scroll", () => show(document.querySelector("dfn:focus-visible")), true);
}
