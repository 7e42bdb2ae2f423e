import { byId, element, fill } from "../dom.ts";
import type { Table } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";

/** A table that scrolls by itself where it is too wide, by keyboard too. */
export function tableOf({ title, note, columns, rows }: Table): HTMLElement[] {
  const row = ([first = "", ...rest]: string[]): HTMLElement =>
    element("tr", {}, element("th", { scope: "row" }, first), ...rest.map((cell) => element("td", {}, cell)));
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...columns.map((name) => element("th", { scope: "col" }, name)))),
    element("tbody", {}, ...rows.map(row)),
  );
  const scroller = element("div", { className: "scroller", tabIndex: 0, role: "group", ariaLabel: title }, table);
  return note ? [scroller, element("p", { className: "hint" }, note)] : [scroller];
}

/** The list of all numbers. */
export function showNumbers(session: Session): void {
  session.onView(({ facts }) => {
    fill(byId("facts-table"), facts, () => (facts ? tableOf(facts) : []));
  });
}
