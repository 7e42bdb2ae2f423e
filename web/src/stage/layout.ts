import type { Panel, View } from "../engine/protocol.ts";

/** The least room in which a chart reads well, with its caption. */
const leastWidth = 300;
const leastHeight = 185;

/** One tab: usually one chart. */
export interface Page {
  name: string;
  ids: string[];
}

export interface Cell {
  id: string;
  row: number;
  /** Start and span on a grid of 12 columns. */
  column: [number, number];
}

export interface Layout {
  cells: Cell[];
  /** The tabs, if some charts share a place. */
  pages: Page[];
  front: Page | undefined;
  /** True when the tabs switch the whole stage; otherwise they switch its last cell. */
  compact: boolean;
}

function grid(ids: string[], columns: number): Cell[] {
  return ids.map((id, i) => {
    const row = Math.floor(i / columns) + 1;
    const alone = columns === 1 || (i === ids.length - 1 && i % 2 === 0);
    if (alone) return { id, row, column: [1, 12] };
    const left = ids[i - (i % 2)];
    const split = left === "system" ? 5 : left === "curve" ? 7 : 6;
    return { id, row, column: i % 2 === 0 ? [1, split] : [split + 1, 12 - split] };
  });
}

function pagesOf(panels: Panel[], joinLive: boolean): Page[] {
  const live = ["system", "sawtooth"];
  if (!joinLive || !live.every((id) => panels.some((panel) => panel.id === id)))
    return panels.map(({ id, name }) => ({ name, ids: [id] }));
  const rest = pagesOf(
    panels.filter(({ id }) => !live.includes(id)),
    false,
  );
  const curve = rest.filter(({ ids }) => ids[0] === "curve");
  return [...curve, { name: "Live", ids: live }, ...rest.filter((page) => !curve.includes(page))];
}

/** Decides which of a view's charts show, and where, in a stage of the given size. */
export function layOut(view: View, width: number, height: number): Layout {
  const frontOf = (pages: Page[]): Page | undefined => pages.find(({ ids }) => ids.includes(view.front)) ?? pages[0];

  const fixed = view.chosen ? view.panels : view.panels.slice(0, 3);
  const shared = pagesOf(view.panels.slice(fixed.length), false);
  const ids = [...fixed.map(({ id }) => id), ...(frontOf(shared)?.ids ?? [])];
  const stacks = ids.length === 2 && view.name !== "choose" && height >= 2 * leastHeight && width < 2.2 * height;
  const columns = !stacks && width >= 2.4 * leastWidth ? 2 : 1;
  if (ids.length === 1 || (Math.ceil(ids.length / columns) * leastHeight <= height && (columns === 2 || stacks))) {
    return { cells: grid(ids, columns), pages: shared, front: frontOf(shared), compact: false };
  }
  const pages = pagesOf(view.panels, true);
  const front = frontOf(pages);
  return { cells: grid(front?.ids ?? [], 1), pages: pages.length > 1 ? pages : [], front, compact: true };
}
