import type { Locator, Page } from "@playwright/test";

const typed = ["1", "2", "3", "7", "25", "0", "0,5", "1e9", "1e-9", "-4", "abc", "", "1,234", "<b>", "2000"];
const pasted = ["p50 2ms\np99 9ms\nmax 40ms", "ms\n1\n2\n2\n3\n8\n", "no numbers here", "3\n4\n5\n"];
const sizes = [
  { width: 1280, height: 800 },
  { width: 390, height: 844 },
  { width: 900, height: 700 },
];

/** Returns a function that does one random thing that a user might. The seed fixes the choices. */
export function monkey(page: Page, seed: number): () => Promise<string> {
  let state = seed;
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)] as T;
  const use = async (selector: string, act: (target: Locator) => Promise<unknown>): Promise<void> => {
    const target = pick(await page.locator(selector).filter({ visible: true }).all());
    if (target) await act(target);
  };
  const click = async (target: Locator): Promise<void> => {
    await target.evaluate((node) => node.scrollIntoView({ block: "end" }));
    const box = await target.boundingBox();
    if (box) await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  };

  const actions: Record<string, () => Promise<unknown>> = {
    drag: () =>
      use(".handle, .surface, input[type=range]", async (target) => {
        const box = await target.boundingBox();
        if (!box) return;
        const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
        await page.mouse.move(x, y);
        await page.mouse.down();
        await page.mouse.move(x + 300 * (random() - 0.5), y + 60 * (random() - 0.5), { steps: 3 });
        await page.mouse.up();
      }),
    type: () =>
      use("#controls input[type=text]", async (target) => {
        await target.fill(pick(typed));
        await page.keyboard.press("Enter");
      }),
    select: () =>
      use("#calculator select", async (target) =>
        target.selectOption({ index: Math.floor(random() * (await target.locator("option").count())) }),
      ),
    click: () =>
      use(
        "#tabs button, #step, #reseed, #suggestion, #show-details, #control-pin, .segments button, #side summary, #side .toggle, #lesson-steps a",
        click,
      ),
    view: () => use("#views button", click),
    back: async () => {
      if (await page.evaluate("navigation.canGoBack")) await page.evaluate("navigation.back().finished.then(() => {})");
    },
    resize: () => page.setViewportSize(pick(sizes)),
    import: () =>
      use("#control-import", async (target) => {
        await target.press("Enter");
        await page.locator("#import-text").fill(pick(pasted));
        await page
          .locator("#import-result:visible, #import-error:not(:empty), #import-questions > *")
          .first()
          .waitFor();
        await use("#import-use", (button) => button.press("Enter"));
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
