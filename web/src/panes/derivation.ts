import type { Formula } from "../engine/protocol.ts";
import {
  binomial,
  bracketed,
  gap,
  indexed,
  math,
  mean,
  over,
  type Part,
  power,
  row,
  slashed,
  words,
} from "./mathml.ts";

/** The terms of wasm/internal/chart/term.go. Each has a colour, and shapes in the charts. */
export type Term = "delivery" | "interval" | "miss" | "area" | "triangle";

function term(name: Term, ...parts: Part[]): MathMLElement {
  const made = math("mrow", ...parts);
  made.dataset.term = name;
  return made;
}

/** A term above the words for it. */
function captioned(name: Term, caption: string, ...parts: Part[]): Node {
  // An unseen fraction gives every term the same depth, so that the captions line up.
  const strut = math("mpadded", math("mphantom", over("1", mean("p"))));
  strut.setAttribute("width", "0");
  return term(name, math("munder", row(strut, ...parts), words(caption)));
}

/** The lines of a step: in symbols, and with the engine's numbers where it has them. */
type Lines = (values: Formula | null) => Part[][];

const equals = (value: string | undefined): Part[] => (value ? ["=", value] : []);
const halfSquare = (side: Part): Node => over(power(side, "2"), "2");

const race: Lines = (values) => [
  [
    term("interval", "Y", "=", words("the w-th delay")),
    gap(),
    term("interval", mean("Y"), ...equals(values?.interval)),
  ],
  [
    term("delivery", "D", "=", words("the read set’s first")),
    gap(),
    term("delivery", mean("D"), ...equals(values?.delivery)),
  ],
];

const overlap: Lines = (values) => [
  [
    term("miss", "q"),
    "=",
    over(term("miss", words("sets apart")), words("all sets")),
    "=",
    slashed(term("miss", binomial(row("n", "−", "w"), "r")), binomial("n", "r")),
    ...equals(values?.miss),
  ],
];

const polygons: Lines = (values) => [
  [
    words("age"),
    "=",
    over(term("area", mean("A")), term("interval", mean("W"))),
    gap(),
    term("miss", mean("M"), "=", over("1", "p"), ...equals(values?.intervals)),
  ],
  [term("interval", mean("W")), "=", term("miss", mean("M")), "·", term("interval", mean("Y"))],
];

const triangles: Lines = () => [
  [
    term("area", "A"),
    "=",
    term("triangle", halfSquare(bracketed("W", "+", "D"))),
    "−",
    term("delivery", halfSquare("D")),
  ],
];

const terms: Lines = () => [
  [
    term("area", "A"),
    "=",
    captioned("delivery", "strip", "W", "·", "D"),
    "+",
    captioned("interval", "triangles", "∑", halfSquare("Y")),
    "+",
    captioned("miss", "blocks", indexed("∑", row("i", "<", "j")), indexed("Y", "i"), indexed("Y", "j")),
  ],
];

const theorem: Lines = (values) => {
  const symbols = [
    words("age"),
    "=",
    captioned("delivery", "strips", mean("D")),
    "+",
    captioned("interval", "triangles", over(mean(power("Y", "2")), row("2", "·", mean("Y")))),
    "+",
    captioned("miss", "blocks", over("q", "p"), "·", mean("Y")),
  ];
  if (!values) return [symbols];
  const { delivery, interval, square, miss, hit, age } = values;
  const numbers = [
    math("mphantom", words("age")),
    "=",
    term("delivery", delivery),
    "+",
    term("interval", over(square, row("2", "·", interval))),
    "+",
    term("miss", over(miss, hit), "·", interval),
    "=",
    age,
  ];
  return [symbols, numbers];
};

const largeN: Lines = () => [
  [
    term("interval", "Y", "≈", "c", "+", over(row("ln", bracketed(slashed("1", "β"))), "λ")),
    gap(),
    term("miss", "q", "≈", power("β", "r")),
    gap(),
    row("β", "=", "1", "−", over("w", "n")),
  ],
];

const optimum: Lines = (values) => [
  [
    words("age"),
    "≈",
    term("delivery", "c", "+", over("1", row("λ", "r"))),
    "+",
    term("interval", over("Y", "2")),
    "+",
    term("miss", over("q", "p"), "·", "c"),
  ],
  [
    words("best\u00a0"),
    "q",
    "=",
    "a",
    "−",
    math("msqrt", power("a", "2"), "−", "1"),
    gap(),
    "a",
    "=",
    "λ",
    "c",
    "r",
    "+",
    "1",
  ],
  [
    words("best\u00a0"),
    "w",
    "≈",
    "n",
    bracketed("1", "−", power("q", slashed("1", "r"))),
    ...equals(values?.approxBestW),
  ],
];

const steps: Record<string, Lines> = { race, overlap, polygons, triangles, terms, "large-n": largeN, optimum };

/** The formula of a step of the derivation, or else Theorem 1, where it ends. */
export function formulaOf(step: string, values: Formula | null): MathMLElement[] {
  return (steps[step] ?? theorem)(values).map((line) => {
    const made = math("math", ...line);
    made.setAttribute("display", "block");
    return made;
  });
}
