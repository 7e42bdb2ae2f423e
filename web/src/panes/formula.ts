import type { Formula } from "../engine/protocol.ts";

function math(tag: string, ...children: (Node | string)[]): MathMLElement {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  made.append(...children);
  return made;
}

const row = (...children: Node[]): Node => math("mrow", ...children);
const op = (text: string): Node => math("mo", text);
const number = (text: string): Node => math("mn", text);
const letter = (text: string): Node => math("mi", text);
const of = (name: string, variable: string): Node => row(math("mtext", `${name}\u2009`), letter(variable));

/** Theorem 1, over symbols or over numbers. */
function theorem(delivery: Node, interval: Node, variance: Node, miss: Node, hit: Node): Node[] {
  const twice = (x: Node): Node => row(number("2"), op("·"), x);
  return [
    op("="),
    delivery,
    op("+"),
    interval,
    op("·"),
    math("mfrac", row(number("1"), op("+"), miss), twice(hit)),
    op("+"),
    math("mfrac", variance, twice(interval.cloneNode(true))),
  ];
}

/** The mean age in symbols, and then with the engine's numbers put in. */
export function formulaLines(values: Formula | null): Node[] {
  const lines = [[math("mtext", "age"), ...theorem(of("E", "D"), of("E", "Y"), of("Var", "Y"), letter("q"), letter("p"))]];
  if (values) {
    const { delivery, interval, variance, miss, hit, age } = values;
    lines.push([...theorem(number(delivery), number(interval), number(variance), number(miss), number(hit)), op("="), number(age)]);
  }
  return lines.map((line) => {
    const made = math("math", ...line);
    made.setAttribute("display", "block");
    return made;
  });
}
