import type { Panel, View } from "../engine/protocol.ts";

/** The least room in which a chart reads well, with its caption. */
const leastWidth = 310;
const leastHeight = 215;
/** From this width on, the charts that need more room get a wider column. */
const roomyWidth = 780;

export interface Cell {
  id: string;
  row: number;
  /** Start and span on a grid of 12 columns. */
  column: [number, number];
}

export interface Layout {
  cells: Cell[];
  /** The charts that share the last cell, behind tabs. */
  tabs: Panel[];
  /** True when that is the only cell. */
  compact: boolean;
}

function grid(panels: Panel[], columns: number, roomy: boolean): Cell[] {
  return panels.map(({ id }, i) => {
    const row = Math.floor(i / columns) + 1;
    const alone = columns === 1 || (i === panels.length - 1 && i % 2 === 0);
    if (alone) return { id, row, column: [1, 12] };
    const [left, right] = panels.slice(i - (i % 2)) as [Panel, Panel];
    const split = roomy ? Math.round((12 * left.width) / (left.width + right.width)) : 6;
    return { id, row, column: i % 2 === 0 ? [1, split] : [split + 1, 12 - split] };
  });
}

/** Decides which of a view's charts show, and where, in a stage of the given size. */
export function layOut(view: View, width: number, height: number): Layout {
  const frontOf = (tabs: Panel[]): Panel[] => [...tabs.filter(({ id }) => id === view.front), ...tabs].slice(0, 1);

  const fixed = view.chosen ? view.panels : view.panels.slice(0, 3);
  const shared = view.panels.slice(fixed.length);
  const shown = [...fixed, ...frontOf(shared)];
  const stacks = shown.length === 2 && view.name !== "choose" && height >= 2 * leastHeight && width < 2 * height;
  const columns = !stacks && width >= 2 * leastWidth ? 2 : 1;
  if (shown.length === 1 || (Math.ceil(shown.length / columns) * leastHeight <= height && (columns === 2 || stacks))) {
    return { cells: grid(shown, columns, width >= roomyWidth), tabs: shared, compact: false };
  }
  const tabs = view.panels.toSorted((a, b) => b.priority - a.priority);
  return { cells: frontOf(tabs).map(({ id }) => ({ id, row: 1, column: [1, 12] })), tabs, compact: true };
}
