import {
  call,
  canvasShown,
  colourShare,
  drag,
  dragW,
  expect,
  fragment,
  handleAt,
  settled,
  swipe,
  test,
  usual,
} from "./fixtures.js";

const accent = 0x1660c4;
test.use({ webgl: true });

test("dragging w changes the number, the link and the pixels, in one history entry", async ({ page, open }) => {
  await open(usual);
  await expect(page.locator("#sentence")).toHaveText(/5\.086 .* near the best/);
  await expect(page.locator(".vector svg")).toHaveCount(0);
  const before = await handleAt(page, "w");
  const entries = await page.evaluate(() => history.length);
  expect(await colourShare(page, before, accent)).toBeGreaterThan(0.05);

  await dragW(page, -28);
  await expect.poll(() => fragment(page)).toBe("n=100&w=32&r=1&lambda=0.5&c=1");
  await expect(page.locator("#sentence")).toContainText("6.014");
  await expect(page.locator("#control-w")).toHaveValue("32");
  await expect(page.locator("#control-w-slider")).toHaveValue("32");
  await page.mouse.move(0, 0);
  await expect.poll(async () => colourShare(page, await handleAt(page, "w"), accent)).toBeGreaterThan(0.2);
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);

  await page.goBack();
  await expect(page.locator("#sentence")).toContainText("5.086");
  await page.goForward();
  await page.reload();
  await expect(page.locator("#sentence")).toContainText("6.014");
});

test("c and λ have handles", async ({ page, open }) => {
  await open("details=1&chart=density");
  const value = async (key) => Number(new URLSearchParams(await call(page, "get")).get(key));
  for (const [handle, key, dx, sign] of [
    ["c", "c", 40, 1],
    ["λ", "lambda", 40, -1],
  ]) {
    const before = await value(key);
    await drag(page, handle, dx);
    expect(Math.sign((await value(key)) - before), key).toBe(sign);
  }
});

test("the canvas follows the window and the colour scheme", async ({ page, open }) => {
  await open();
  for (const size of [
    { width: 900, height: 900 },
    { width: 500, height: 900 },
    { width: 1400, height: 860 },
  ]) {
    await page.setViewportSize(size);
    await expect.poll(async () => colourShare(page, await handleAt(page, "w"), accent)).toBeGreaterThan(0.3);
  }
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => colourShare(page, await handleAt(page, "w"), 0x74b0ff)).toBeGreaterThan(0.3);
  const { x, y } = await page.locator("#chart-system .plot").boundingBox();
  expect(await colourShare(page, { x: x + 10, y: y + 40 }, 0x15181d)).toBe(1);
  await call(page, "set", "theme=light");
  await expect.poll(async () => colourShare(page, await handleAt(page, "w"), accent)).toBeGreaterThan(0.3);
  expect(await colourShare(page, { x: x + 10, y: y + 40 }, 0xfdfcf9)).toBe(1);
});

test("a lost WebGL context loses no state", async ({ page, open }) => {
  await open("n=9&w=4");
  await page.evaluate(() => {
    const frame = document.querySelector("#canvas");
    frame.dataset.old = "yes";
    frame.contentDocument.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context").loseContext();
  });
  await expect(page.locator("#canvas[data-old]")).toHaveCount(0);
  await canvasShown(page);
  expect(await call(page, "get")).toContain("n=9&w=4&");
  await expect.poll(async () => colourShare(page, await handleAt(page, "w"), accent)).toBeGreaterThan(0.3);
});

test("it starts paused with reduced motion, and steps, plays and reseeds", async ({ page, open }) => {
  await open("n=5&w=2&details=1");
  await settled(page);
  const picture = async () => (await page.locator("#chart-sawtooth .plot").screenshot()).toString("base64");
  const first = await picture();
  await page.waitForTimeout(400);
  expect(await picture()).toBe(first);
  await page.getByRole("button", { name: "Step one write" }).click();
  await expect.poll(picture).not.toBe(first);
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect(page.getByRole("button", { name: "Pause" })).toBeVisible();
  for (let frame = 0; frame < 3; frame++) await expect.poll(picture).not.toBe(await picture());
  await page.getByRole("button", { name: "New seed" }).click();
  await expect.poll(() => fragment(page)).toContain("seed=2");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true });

  test("the canvas is sharp, a finger drags and steps w, and up or down it scrolls", async ({ page, open }) => {
    await open();
    const ratio = await page
      .locator("#canvas")
      .evaluate((frame) => frame.contentDocument.querySelector("canvas").width / frame.clientWidth);
    expect(ratio).toBe(3);
    const grip = await handleAt(page, "w");
    await swipe(page, grip, -90, -40);
    await expect(page.locator(".plot.dragging")).toHaveCount(0);
    await call(page, "get"); // answered after the end of the drag
    await expect.poll(() => fragment(page)).toMatch(/&w=3\d&/);
    expect(await page.evaluate(() => scrollY)).toBe(0);

    await swipe(page, { x: 100, y: grip.y - 120 }, 190, 10);
    await expect.poll(() => fragment(page)).toMatch(/&w=7\d&/);
    await expect(page.locator(".plot.dragging")).toHaveCount(0);
    const w = Number(new URLSearchParams(await call(page, "get")).get("w"));
    const moved = await handleAt(page, "w");
    await page.touchscreen.tap(moved.x + 28, moved.y);
    await expect.poll(() => fragment(page)).toContain(`&w=${w + 1}&`);

    await page.getByText("More settings").evaluate((summary) => summary.click());
    const link = await fragment(page);
    await swipe(page, { x: 280, y: grip.y - 150 }, 0, -200);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
    expect(await fragment(page)).toBe(link);
    await page.locator("#control-write-1-slider").focus();
    await expect(page.locator("#control-write-1-slider")).toBeInViewport();
    await expect(page.locator("#chart-curve .plot")).toBeInViewport({ ratio: 0.99 });
  });
});
