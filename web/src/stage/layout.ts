import type { Panel, View } from "../engine/protocol.ts";

/** The least room in which a chart reads well, with its caption. */
const leastWidth = 310;
const leastHeight = 215;
/** From this width on, the charts that need more room get a wider column. */
const roomyWidth = 780;

/** On a small stage these tabs come first. */
const foremost = ["curve", "sawtooth"];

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

function grid(ids: string[], columns: number, roomy: boolean): Cell[] {
  return ids.map((id, i) => {
    const row = Math.floor(i / columns) + 1;
    const alone = columns === 1 || (i === ids.length - 1 && i % 2 === 0);
    if (alone) return { id, row, column: [1, 12] };
    const split = (roomy && { system: 5, curve: 7 }[ids[i - (i % 2)] as string]) || 6;
    return { id, row, column: i % 2 === 0 ? [1, split] : [split + 1, 12 - split] };
  });
}

/** Decides which of a view's charts show, and where, in a stage of the given size. */
export function layOut(view: View, width: number, height: number): Layout {
  const frontOf = (tabs: Panel[]): Panel[] => [...tabs.filter(({ id }) => id === view.front), ...tabs].slice(0, 1);

  const fixed = view.chosen ? view.panels : view.panels.slice(0, 3);
  const shared = view.panels.slice(fixed.length);
  const ids = [...fixed, ...frontOf(shared)].map(({ id }) => id);
  const stacks = ids.length === 2 && view.name !== "choose" && height >= 2 * leastHeight && width < 2 * height;
  const columns = !stacks && width >= 2 * leastWidth ? 2 : 1;
  if (ids.length === 1 || (Math.ceil(ids.length / columns) * leastHeight <= height && (columns === 2 || stacks))) {
    return { cells: grid(ids, columns, width >= roomyWidth), tabs: shared, compact: false };
  }
  const rank = ({ id }: Panel): number => (foremost.includes(id) ? foremost.indexOf(id) : foremost.length);
  const tabs = view.panels.toSorted((a, b) => rank(a) - rank(b));
  return { cells: frontOf(tabs).map(({ id }) => ({ id, row: 1, column: [1, 12] })), tabs, compact: true };
}
