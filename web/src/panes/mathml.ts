/** A few words for writing MathML. A string stands for a letter, a number or an operator, whichever it looks like. */
export type Part = Node | string;

function token(text: string): MathMLElement {
  const made = math(/^\p{L}+$/u.test(text) ? "mi" : /^\d/.test(text) ? "mn" : "mo");
  made.textContent = text;
  return made;
}

export function math(tag: string, ...parts: Part[]): MathMLElement {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  made.append(...parts.map((part) => (typeof part === "string" ? token(part) : part)));
  return made;
}

export function words(text: string): MathMLElement {
  const made = math("mtext");
  made.textContent = text;
  return made;
}

export const row = (...parts: Part[]): Node => math("mrow", ...parts);
export const over = (top: Part, bottom: Part): Node => math("mfrac", top, bottom);
export const power = (base: Part, exponent: Part): Node => math("msup", base, exponent);
export const indexed = (base: Part, index: Part): Node => math("msub", base, index);
export const bracketed = (...parts: Part[]): Node => row(words("("), ...parts, words(")"));
export const slashed = (top: Part, bottom: Part): Node => row(top, words("/"), bottom);
export const mean = (x: Part): Node => row(words("E["), x, words("]"));

export function binomial(top: Part, bottom: Part): Node {
  const stack = math("mfrac", top, bottom);
  stack.setAttribute("linethickness", "0");
  return row("(", stack, ")");
}

/** The space between two formulas in one line. */
export function gap(): Node {
  const space = math("mspace");
  space.setAttribute("width", "1.4em");
  return space;
}
