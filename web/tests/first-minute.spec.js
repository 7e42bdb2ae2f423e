import { call, expect, settled, test } from "./fixtures.js";

/** Counts what is on the first screen, without the numbers on the axes. */
function census() {
  const seen = (node) => {
    const { top, width } = node.getBoundingClientRect();
    return node.checkVisibility() && width > 2 && top < innerHeight;
  };
  const texts = [...document.querySelectorAll("input[type=text]")].filter(seen).map(({ value }) => value);
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { parentElement: parent, textContent: text } = walker.currentNode;
    const tick = parent.matches("text:not([font-weight])") && /^−?[\d.]+$/.test(text);
    if (seen(parent) && !tick) texts.push(text);
  }
  return {
    words: texts.flatMap((text) => text.split(/\s/)).filter((word) => /[\p{L}\d]/u.test(word)).length,
    controls: [...document.querySelectorAll("button, select, input, summary, a, dfn, .handle")].filter(seen).length,
  };
}

test("the first screen is sparse, and its terms explain themselves", async ({ page, open }) => {
  await open();
  await settled(page);
  const { words, controls } = await page.evaluate(census);
  expect(words).toBeGreaterThan(60);
  expect(words).toBeLessThanOrEqual(90);
  expect(controls).toBeLessThanOrEqual(20);

  const tip = page.locator("#tip");
  await page.locator("dfn", { hasText: "Write quorum" }).hover();
  await expect(tip).toContainText("must confirm a write");
  await page.keyboard.press("Escape");
  await expect(tip).toBeHidden();
  await page.mouse.move(0, 0);
  await call(page, "set", "r=50&details=1&chart=density");
  for (const [term, meaning] of [
    ["strict", "shares a replica"],
    ["Pin", "Keeps this curve"],
    ["Tail", "rare worst cases"],
  ]) {
    await page.locator(".explains", { hasText: term }).focus();
    await expect(tip).toContainText(meaning);
  }
});

test.describe("on a small phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("the name stays while it computes, and a lesson opens at its top", async ({ page, open }) => {
    await open();
    await page.locator("dfn", { hasText: "Read quorum" }).tap();
    await expect(page.locator("#tip")).toContainText("newest version");
    await expect(page.locator("#control-r")).not.toBeFocused();

    const stopped = call(page, "simulate", "", { writes: 9e6 }).catch(() => {});
    await page.locator("#work-toggle").waitFor();
    const [name, work] = await Promise.all(["h1", "#work"].map((part) => page.locator(part).boundingBox()));
    expect(work.x).toBeGreaterThan(name.x + name.width);
    await page.locator("#work-toggle").tap();
    await stopped;

    await page.getByRole("button", { name: "First lesson" }).tap();
    await page.getByLabel("Your prediction").fill("7.5");
    await page.getByRole("button", { name: "Try it" }).tap();
    await page.getByRole("link", { name: "Next" }).tap();
    await expect(page.locator("#lesson-title")).toHaveText("Waiting for every replica");
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(0);
    await expect(page.locator("#lesson-text p").first()).toBeInViewport({ ratio: 1 });
  });
});

test("an old browser is told which ones will do", async ({ page, site }) => {
  await page.addInitScript(() => delete Array.prototype.toSorted);
  await page.goto(site.url);
  await expect(page.locator("#failure")).toContainText(/too old.*Safari 16/);
});
