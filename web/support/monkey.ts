import type { Page } from "@playwright/test";

const typed = ["1", "2", "3", "7", "25", "0", "0,5", "1e9", "1e-9", "-4", "abc", "", "1,234", "<b>", "2000"];
const pasted = ["p50 2ms\np99 9ms\nmax 40ms", "ms\n1\n2\n2\n3\n8\n", "no numbers here", "3\n4\n5\n"];
const sizes = [
  { width: 1280, height: 800 },
  { width: 390, height: 844 },
  { width: 900, height: 700 },
];

interface Target {
  x: number;
  y: number;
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
  return { x: left + width / 2, y: top + height / 2 };
}

/** Returns a function that does one random thing that a user might. The seed fixes the choices. */
export function monkey(page: Page, seed: number): () => Promise<string> {
  let state = seed;
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)] as T;
  const use = async (selector: string, act: (target: Target) => Promise<unknown>, scroll = false): Promise<void> => {
    const target = await page.evaluate(aim, [selector, random(), scroll] as const);
    if (target) await act(target);
  };
  const click = (selector: string): Promise<void> => use(selector, ({ x, y }) => page.mouse.click(x, y), true);
  const focus = (): Promise<void> => page.evaluate(() => window.aimed.focus());
  const press = (selector: string): Promise<void> =>
    use(selector, () => focus().then(() => page.keyboard.press("Enter")));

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
        await page.evaluate(() => {
          window.aimed.focus();
          (window.aimed as HTMLInputElement).select();
        });
        const text = pick(typed);
        await (text ? page.keyboard.insertText(text) : page.keyboard.press("Delete"));
        await page.keyboard.press("Enter");
      }),
    select: () =>
      use("#calculator select", () =>
        page.evaluate((share) => {
          const select = window.aimed as HTMLSelectElement;
          select.selectedIndex = Math.floor(share * select.length);
          for (const type of ["input", "change"]) select.dispatchEvent(new Event(type, { bubbles: true }));
        }, random()),
      ),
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
    ...["resize", "back", "view"].flatMap((name) => [name, name]),
    ...["drag", "type", "select", "click"].flatMap((name) => Array(6).fill(name)),
  ];
  return async () => {
    const name: string = pick(weighted);
    await actions[name]?.();
    // Two frames and a call let the page finish laying out what the action changed.
    await page.evaluate(async () => {
      for (let i = 0; i < 2; i++) {
        await window.quorumAge.get();
        await new Promise(requestAnimationFrame);
      }
    });
    return name;
  };
}
