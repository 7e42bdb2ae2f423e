import { element } from "../dom.ts";
import type { Posed } from "../engine/protocol.ts";

/** The inputs of a prediction: a direction to pick, or else a number to type. */
export function guessInputs({ directions }: Posed): HTMLElement[] {
  if (directions.length > 0)
    return directions.map((value) =>
      element("label", { className: "toggle" }, element("input", { type: "radio", name: "guess", value }), value),
    );
  return [
    element("input", {
      type: "text",
      name: "guess",
      inputMode: "decimal",
      autocomplete: "off",
      ariaLabel: "Your prediction",
    }),
  ];
}
