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
const mean = (x: Node): Node => row(math("mtext", "E["), x, math("mtext", "]"));

/** Theorem 1, over symbols or over numbers. */
function theorem(delivery: Node, interval: Node, square: Node, miss: Node, hit: Node): Node[] {
  const twice = (x: Node): Node => row(number("2"), op("·"), x);
  return [
    op("="),
    delivery,
    op("+"),
    math("mfrac", square, twice(interval.cloneNode(true))),
    op("+"),
    math("mfrac", miss, hit),
    op("·"),
    interval,
  ];
}

/** The mean age in symbols, and then with the engine's numbers put in. */
export function formulaLines(values: Formula | null): Node[] {
  const lines = [
    [
      math("mtext", "age"),
      ...theorem(
        mean(letter("D")),
        mean(letter("Y")),
        mean(math("msup", letter("Y"), number("2"))),
        letter("q"),
        letter("p"),
      ),
    ],
  ];
  if (values) {
    const { delivery, interval, square, miss, hit, age } = values;
    lines.push([
      math("mphantom", math("mtext", "age")),
      ...theorem(number(delivery), number(interval), number(square), number(miss), number(hit)),
      op("="),
      number(age),
    ]);
  }
  return lines.map((line) => {
    const made = math("math", ...line);
    made.setAttribute("display", "block");
    return made;
  });
}
