import { drag, expect, fragment, test } from "./fixtures.js";

const row = (page, name) => page.locator("#what-if tr", { hasText: name }).locator("td");
const figure = async (cell) => Number.parseFloat(await cell.textContent());

for (const [device, use] of Object.entries({
  laptop: {},
  phone: { viewport: { width: 360, height: 740 }, hasTouch: true },
})) {
  test.describe(device, () => {
    test.use(use);
    test("the worked example is answered from the page alone", async ({ page, open }) => {
      const press = (target) => (use.hasTouch ? target.tap() : target.click());
      const button = (name) => page.getByRole("button", { name });
      await open();
      await press(button("Choose"));
      await press(button("Add a region"));
      await expect(page.getByLabel("Round trip, eu to us-east")).toHaveValue("70");
      await expect(page.getByLabel("Writes a second")).toHaveValue("1");
      await press(button("Example latencies"));
      await page.locator("#import-text").fill("write p50 2ms\nwrite p99 15ms\nread p50 2ms\nread p99 15ms");
      await expect(page.locator("#import-chart svg")).toBeVisible();
      await press(button("Use these latencies"));
      await expect(page.locator("#examples")).toBeHidden();

      await expect(page.locator("#sentence")).toHaveText("Write at LOCAL_QUORUM and read at LOCAL_QUORUM.");
      await expect(page.locator("#figures")).toHaveText(/^No read in eu is stale\. In us-east, 3\.\d+%.* after \d/);
      // A write is half a round trip late over there, and then as late as a slow replica.
      const visible = await figure(row(page, "Reader in us-east").nth(1));
      expect(visible).toBeGreaterThan(35);
      expect(visible).toBeLessThan(55);
      await expect(row(page, "One replica down in eu").first()).toHaveText("none");
      expect(await figure(row(page, "down in eu").nth(2))).toBeGreaterThan(
        1.5 * (await figure(row(page, "Reader in eu").nth(2))),
      );

      await page.locator("#choices").scrollIntoViewIfNeeded();
      if (use.hasTouch) await expect(page.locator("#figures")).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);

      await page.evaluate(() => scrollTo(0, 0));
      for (const state of ["slow", "down"]) {
        await press(page.locator('[data-handle="replica 0 0"]'));
        await expect.poll(() => fragment(page)).toContain(`&${state}=eu:1&`);
      }
      await expect(page.locator("#sentence")).not.toHaveText(/LOCAL_QUORUM and read at LOCAL_QUORUM/);
      if (use.hasTouch) return;

      await drag(page, "rtt 0 1", 70);
      await expect.poll(() => fragment(page)).toContain("&rtt=140&");
      await page.getByText("Names, round trips and failures").click();
      const table = page.getByLabel("Paste a table");
      await table.fill("x eu us-east\neu - <b>\nus-east 81 -");
      await press(button("Use this table"));
      await expect(page.locator("#control-roundtrips-error")).toContainText("Line 2 has “<b>”");
      await expect(table).toHaveValue(/<b>/);
      await table.fill("x eu us-east\neu - 79\nus-east 81 -");
      await press(button("Use this table"));
      await expect.poll(() => fragment(page)).toContain("&rtt=80&");
    });
  });
}
