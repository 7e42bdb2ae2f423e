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
