import { byId, element } from "../dom.ts";
import type { Line, Mark } from "../engine/protocol.ts";

/** Numbers to mark in the text. Pressing one calls pick. */
export interface Marked {
  marks: Mark[];
  label?: string;
  pick?: () => void;
}

function markedText({ text }: Line, spans: (Mark & Omit<Marked, "marks">)[]): (Node | string)[] {
  const parts: (Node | string)[] = [];
  let at = 0;
  for (const { start, end, label = "", pick = null } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start < at || start === end) continue;
    const className = pick ? "candidate" : "";
    parts.push(
      text.slice(at, start),
      element("mark", { className, title: label, onclick: pick }, text.slice(start, end)),
    );
    at = end;
  }
  return [...parts, text.slice(at)];
}

/** Shows the file's lines, with those that hold a mark standing out. */
export function showLines(caption: string, lines: Line[], groups: Marked[]): void {
  const spans = groups.flatMap(({ marks, ...group }) => marks.map((mark) => ({ ...mark, ...group })));
  const rows = lines.map((line) => {
    const own = spans.filter((span) => span.line === line.number);
    return element(
      "div",
      { className: own.length > 0 ? "used" : "" },
      element("span", { className: "number" }, String(line.number)),
      element("code", {}, ...markedText(line, own)),
      line.reason && element("em", {}, line.reason),
    );
  });
  const box = byId("import-lines");
  byId("import-excerpt").hidden = lines.length === 0;
  byId("import-caption").textContent = caption;
  box.replaceChildren(...rows);
  const first = rows.findIndex((row) => row.className === "used");
  box.scrollTop = first > 3 ? (rows[first - 2]?.offsetTop ?? 0) : 0;
  const mark = box.querySelector("mark");
  box.scrollLeft = mark ? Math.max(0, mark.offsetLeft + mark.offsetWidth + 24 - box.clientWidth) : 0;
}

export function hideLines(): void {
  showLines("", [], []);
}
