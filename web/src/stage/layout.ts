import type { Panel, View } from "../engine/protocol.ts";

/** The size of a chart's text for which the lengths here hold. Where it is larger, the room counts for less. */
export const usualTextSize = 13;
/** The least room in which a chart reads well, with its caption. */
const leastWidth = 310;
const leastHeight = 215;
/** From this width on, the charts that need more room get a wider column. */
const roomyWidth = 780;
/** Below this width, the tabs of the extra charts need a row to themselves beside the controls. */
const tabsShareWidth = 900;

export interface Cell {
  id: string;
  row: number;
  /** Start and span on a grid of 12 columns. Column 0 is that of the controls. */
  column: [number, number];
}

export interface Layout {
  cells: Cell[];
  /** The charts that share the last cell, behind tabs. */
  tabs: Panel[];
  /** True when that is the only cell. */
  compact: boolean;
  /** True when the stage reaches over the controls' column. */
  aside: boolean;
  /** The chart that a press on "More charts" opens; "" for "Fewer charts", and undefined for no such button. */
  toggle?: string;
}

/** The stage's size, whether it reaches over the controls, and whether the extra charts have been open. */
export interface Room {
  width: number;
  height: number;
  aside: boolean;
  opened: boolean;
}

function grid(panels: Panel[], columns: number, roomy: boolean, firstRow = 1): Cell[] {
  return panels.map(({ id }, i) => {
    const row = Math.floor(i / columns) + firstRow;
    const alone = columns === 1 || (i === panels.length - 1 && i % 2 === 0);
    if (alone) return { id, row, column: [1, 12] };
    const [left, right] = panels.slice(i - (i % 2)) as [Panel, Panel];
    const split = roomy ? Math.round((12 * left.width) / (left.width + right.width)) : 6;
    return { id, row, column: i % 2 === 0 ? [1, split] : [split + 1, 12 - split] };
  });
}

/** Decides which of a view's charts show, and where. */
export function layOut(view: View, { width, height, aside, opened }: Room): Layout {
  const frontOf = (tabs: Panel[]): Panel[] => [...tabs.filter(({ id }) => id === view.front), ...tabs].slice(0, 1);

  const extras = view.panels.filter(({ extra }) => extra && !view.chosen);
  const fixed = view.panels.filter((panel) => !extras.includes(panel));
  // An embed with its details has them open for good, as embeds always had.
  const always = view.embed && view.details;
  const open = always || extras.some(({ id }) => id === view.front);
  const shared = open ? extras : [];
  const shown = [...fixed, ...frontOf(shared)];
  const toggle = always || extras.length === 0 ? undefined : open ? "" : extras[0]?.id;

  if (aside) {
    const above = shown.filter((panel) => panel.aside).map(({ id }): Cell => ({ id, row: 1, column: [0, 1] }));
    const large = shown.filter((panel) => !panel.aside);
    const upper = shared.length > 0 && width < tabsShareWidth ? 2 : 1;
    const lower = grid(large.slice(upper), 2, width > 1200, 2);
    const cells = [...above, ...grid(large.slice(0, upper), upper, false), ...lower];
    return { cells, tabs: shared, compact: false, aside, toggle };
  }
  const stacks = shown.length === 2 && view.name !== "choose" && height >= 2 * leastHeight && width < 2 * height;
  const columns = !stacks && width >= 2 * leastWidth ? 2 : 1;
  const fits = Math.ceil(shown.length / columns) * leastHeight <= height && (columns === 2 || stacks);
  if (shown.length === 1 || fits) {
    return { cells: grid(shown, columns, width >= roomyWidth), tabs: shared, compact: false, aside, toggle };
  }
  const all = open || opened;
  const tabs = [...fixed.toSorted((a, b) => b.priority - a.priority), ...(all ? extras : [])];
  const cells = frontOf(tabs).map(({ id }): Cell => ({ id, row: 1, column: [1, 12] }));
  return { cells, tabs, compact: true, aside, toggle: all ? undefined : toggle };
}
