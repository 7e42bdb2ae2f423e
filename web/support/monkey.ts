import type { Page } from "@playwright/test";

const typed = ["1", "2", "3", "7", "25", "0", "0,5", "1e9", "1e-9", "-4", "abc", "", "1,234", "<b>", "2000"];
const pasted = ["p50 2ms\np99 9ms\nmax 40ms", "ms\n1\n2\n2\n3\n8\n", "no numbers here", "3\n4\n5\n"];
/** Longer than the page waits before it tries what has been typed, in milliseconds. */
const typingPause = 600;
const sizes = [
  { width: 1280, height: 800 },
  { width: 390, height: 844 },
  { width: 900, height: 700 },
];

interface Target {
  x: number;
  y: number;
  name: string;
}

declare global {
  interface Window {
    aimed: HTMLElement;
  }
}

/** Picks one of the visible matches, and returns its middle. A locator would take several calls and frames for that. */
function aim([selector, share, scroll]: readonly [string, number, boolean]): Target | undefined {
  const visible = [...document.querySelectorAll<HTMLElement>(selector)].filter(
    (node) => node.checkVisibility({ visibilityProperty: true }) && node.offsetWidth * node.offsetHeight > 0,
  );
  const node = visible[Math.floor(share * visible.length)];
  if (!node) return undefined;
  if (scroll) node.scrollIntoView({ block: "end" });
  window.aimed = node;
  const { left, top, width, height } = node.getBoundingClientRect();
  const owner = node.querySelector("input") ?? node.closest("[id]");
  return { x: left + width / 2, y: top + height / 2, name: `${owner?.id} ${node.dataset.handle ?? ""}`.trim() };
}

export interface Deed {
  action: string;
  /** What it was done to: a control's id, or a chart's id and its handle. Empty if there was nothing to do it to. */
  target: string;
}

/** Returns a function that does one random thing that a user might. The seed fixes the choices. */
export function monkey(page: Page, seed: number): () => Promise<Deed> {
  let state = seed;
  let used = "";
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)] as T;
  const use = async (selector: string, act: (target: Target) => Promise<unknown>, scroll = false): Promise<void> => {
    const target = await page.evaluate(aim, [selector, random(), scroll] as const);
    used ||= target?.name ?? "";
    if (target) await act(target);
  };
  const click = (selector: string): Promise<void> => use(selector, ({ x, y }) => page.mouse.click(x, y), true);
  const focus = (): Promise<void> => page.evaluate(() => window.aimed.focus());
  const press = (selector: string): Promise<void> =>
    use(selector, () => focus().then(() => page.keyboard.press("Enter")));
  const selectText = (): Promise<void> =>
    page.evaluate(() => {
      window.aimed.focus();
      (window.aimed as HTMLInputElement).select();
    });
  /** Picks the option with a value, or the one that lies a share of the way down the list. */
  const choose = (option: string | number): Promise<void> =>
    page.evaluate(async (option) => {
      const select = window.aimed as HTMLSelectElement;
      if (typeof option === "string") select.value = option;
      else select.selectedIndex = Math.floor(option * select.length);
      for (const type of ["input", "change"]) select.dispatchEvent(new Event(type, { bubbles: true }));
      await window.quorumAge.get();
    }, option);

  const actions: Record<string, () => Promise<unknown>> = {
    drag: () =>
      use(".handle, .surface, input[type=range]", async ({ x, y }) => {
        await page.mouse.move(x, y);
        await page.mouse.down();
        await page.mouse.move(x + 300 * (random() - 0.5), y + 60 * (random() - 0.5), { steps: 3 });
        await page.mouse.up();
      }),
    type: () =>
      use("#controls input[type=text]", async () => {
        await selectText();
        const text = pick(typed);
        await (text ? page.keyboard.insertText(text) : page.keyboard.press("Delete"));
        await page.keyboard.press("Enter");
      }),
    // A first value is tried while the typing pauses, and then mistyped.
    mistype: () =>
      use("#controls input[inputmode=decimal]", async () => {
        await selectText();
        await page.keyboard.insertText(pick(["1", "2"]));
        await page.waitForTimeout(typingPause);
        await page.keyboard.insertText("?");
        await page.keyboard.press("Enter");
      }),
    select: () => use("#calculator select", () => choose(random())),
    // As arrow keys do, it passes through other laws and comes back.
    browse: () =>
      use("#controls select[id$=-family]", async () => {
        const first = await page.evaluate(() => (window.aimed as HTMLSelectElement).value);
        for (const option of [random(), random(), first]) await choose(option);
      }),
    click: () =>
      click(
        "#tabs button, #step, #reseed, #suggestion, #show-details, #control-pin, .segments button, #side summary, #side .toggle, #lesson-steps a",
      ),
    view: () => click("#views button"),
    back: async () => {
      if (await page.evaluate("navigation.canGoBack")) await page.evaluate("navigation.back().finished.then(() => {})");
    },
    resize: () => page.setViewportSize(pick(sizes)),
    import: () =>
      use("#control-import", async () => {
        await focus();
        await page.keyboard.press("Enter");
        await page.locator("#import-text").fill(pick(pasted));
        await page
          .locator("#import-result:visible, #import-error:not(:empty), #import-questions > *")
          .first()
          .waitFor();
        await press("#import-use");
        await page.keyboard.press("Escape");
      }),
  };
  const weighted = [
    "import",
    "mistype",
    ...["resize", "back", "view", "browse"].flatMap((name) => [name, name]),
    ...["drag", "type", "select", "click"].flatMap((name) => Array(6).fill(name)),
  ];
  return async () => {
    const action: string = pick(weighted);
    used = "";
    await actions[action]?.();
    // Two frames and a call let the page finish laying out what the action changed.
    await page.evaluate(async () => {
      for (let i = 0; i < 2; i++) {
        await window.quorumAge.get();
        await new Promise(requestAnimationFrame);
      }
    });
    return { action, target: used };
  };
}
