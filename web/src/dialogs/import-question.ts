import { byId, element } from "../dom.ts";
import type { ImportQuestion, Line } from "../engine/protocol.ts";
import { showLines } from "./import-lines.ts";

type Radios = Map<string, HTMLInputElement>;

/** The table as it was understood. A press anywhere in a column that is offered chooses it. */
function columnPicker(columns: ImportQuestion["table"], radios: Radios): HTMLElement {
  const head = element("tr");
  const rows = (columns[0]?.cells ?? []).map(() => element("tr"));
  for (const { name, cells, offered } of columns) {
    const radio = offered ? radios.get(name) : undefined;
    head.append(element("th", { scope: "col" }, radio ? element("label", { className: "toggle" }, radio, name) : name));
    for (const [i, cell] of cells.entries()) {
      rows[i]?.append(element("td", radio ? { className: "offered", onclick: () => radio.click() } : {}, cell));
    }
  }
  const table = element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
  return element("div", { className: "scroller" }, table);
}

/** Adds a question below those already asked, and shows the text that it is about. */
export function showQuestion(
  { option, text, choices, table }: ImportQuestion,
  lines: Line[],
  answer: (value: string) => void,
): HTMLFieldSetElement {
  const id = `import-${option}`;
  const fieldset = element("fieldset", { id, name: option, className: "row" }, element("legend", {}, text));
  document.getElementById(id)?.remove();
  byId("import-questions").append(fieldset);

  const radios: Radios = new Map();
  const marked = choices.map(({ value, label, marks }) => {
    const radio = element("input", { type: "radio", name: option, value, onchange: () => answer(value) });
    radios.set(value, radio);
    if (table.length === 0) fieldset.append(element("label", { className: "toggle" }, radio, label));
    return option === "column" ? { marks, label, pick: () => radio.click() } : { marks };
  });
  if (table.length > 0) {
    const picker = columnPicker(table, radios);
    fieldset.append(picker);
    picker.querySelector(".offered")?.scrollIntoView({ block: "nearest", inline: "center" });
  } else {
    const caption = option === "column" ? "Press a number that is a latency." : "The question is about this text.";
    showLines(caption, lines, marked);
  }
  return fieldset;
}
