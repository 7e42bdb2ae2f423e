import { call, drag, expect, fragment, live, test, usual } from "./fixtures.js";

/** Opens an address with the engine held back. Returns the function that lets it through. */
async function withoutEngine(page, address) {
  const request = new Promise((resolve) => page.route("**/engine.*", resolve, { times: 1 }));
  await page.goto(address);
  const held = await request;
  return async () => {
    await held.continue();
    await live(page);
  };
}

test("the bare address shows its answer in 100 kB, and keeps what is done to it", async ({ page, site }) => {
  const release = await withoutEngine(page, site.url);
  await expect(page.locator("#sentence")).toBeVisible();
  await expect(page.locator("#chart-curve .vector svg")).toBeVisible();
  expect(site.served.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(100e3);

  await page.locator("#control-r").fill("2");
  await page.keyboard.press("Enter");
  await drag(page, "w", -100);
  await expect(page.locator("#answer")).toHaveCSS("opacity", "0.3");
  await release();
  await expect.poll(() => fragment(page)).toMatch(/&w=[34]\d&r=2&/);
  await expect(page.locator("#answer")).toHaveCSS("opacity", "1");
});

test("another state, or an embed, never shows the first picture", async ({ page, site, host }) => {
  for (const link of ["#n=5&w=2", "?n=5", `#${usual}&embed=1`]) {
    await page.goto("about:blank");
    await withoutEngine(page, site.url + link);
    await expect(page.locator("#sentence")).toBeEmpty();
  }
  await host('<iframe src="SITE" width="1000" height="700"></iframe>');
  await page.frameLocator("iframe").locator("#sentence:not(:empty)").waitFor();
  expect(site.served.filter(({ path }) => path.includes("first."))).toEqual([]);

  const release = await withoutEngine(page, `${site.url}#${usual}`);
  await expect(page.locator("#sentence")).toBeVisible();
  await page.goto(`${site.url}#n=5&w=2`);
  await expect(page.locator("#sentence")).toBeHidden();
  await release();
  expect(await call(page, "get")).toContain("n=5&w=2&");
});

/** The text, colour and place of everything in the calculator. */
const appearance = () =>
  [...document.querySelectorAll("#calculator *")]
    .filter((node) => node.checkVisibility())
    .map((node) => {
      const { left, top, right, bottom } = node.getBoundingClientRect();
      const what = [node.tagName, node.childElementCount || node.textContent, node.getAttribute("fill")].join(" ");
      return { what, box: [left, top, right, bottom] };
    });

/** Keeps the workers from refining, so that the live page stays at its first picture. */
function withoutJobs() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (message.method !== "run") post.call(this, message);
  };
}

for (const [width, height] of [
  [1280, 800],
  [390, 844],
]) {
  test(`the live page takes over with no jump at ${width}×${height}`, async ({ page, site }) => {
    await page.setViewportSize({ width, height });
    await page.addInitScript(withoutJobs);
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const release = await withoutEngine(page, site.url);
      await page.locator(".vector svg").first().waitFor();
      const before = await page.evaluate(appearance);
      await release();
      await call(page, "get");
      const after = await page.evaluate(appearance);
      const advice = "if the layout has changed, run ./build.sh screenshot";
      expect(
        after.map(({ what }) => what),
        advice,
      ).toEqual(before.map(({ what }) => what));
      const moved = after.filter(({ box }, i) => box.some((edge, j) => Math.abs(edge - before[i].box[j]) > 1));
      expect(moved, advice).toEqual([]);
    }
  });
}
