import { settled } from "../support/browser.ts";
import { drag, expect, fragment, test } from "./fixtures.js";

const row = (page, name) => page.locator("#what-if tr", { hasText: name }).locator("td");
const figure = async (cell) => Number.parseFloat(await cell.textContent());

/** The text of whatever is too narrow for it, of the page and of Choose's tables. */
const overflowing = () =>
  [...document.querySelectorAll("html, #advice .scroller, #advice tbody :is(th, td), #settings-text")]
    .filter((box) => box.scrollWidth > box.clientWidth + 1)
    .map((box) => box.textContent.slice(0, 40));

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
      await expect(page.locator("#figures")).toHaveText(
        /^A reader in eu always sees their own write\. One in us-east misses a write from eu over 99% of the time, and is safe after \d\d/,
      );
      // A write is half a round trip late over there, and then as late as a slow replica.
      const safeAfter = await figure(row(page, "Reader in us-east").nth(1));
      expect(safeAfter).toBeGreaterThan(35);
      expect(safeAfter).toBeLessThan(55);
      await settled(page);
      await expect(row(page, "One replica down in eu").first()).toHaveText("none");
      expect(await figure(row(page, "down in eu").nth(2))).toBeGreaterThan(
        1.5 * (await figure(page.locator("#choices .selected td").nth(2))),
      );

      // Another row comes into view whole, and Back returns to the advice.
      await press(page.locator("#choices tr", { hasText: "LOCAL_ONE/LOCAL_ONE" }).locator("td").first());
      await expect(page.locator("#sentence")).toHaveText("If you write at LOCAL_ONE and read at LOCAL_ONE:");
      await expect(page.locator("#settings-title")).toHaveText("Settings for LOCAL_ONE/LOCAL_ONE");
      await expect(page.locator("#settings-text")).toContainText("reads.basic.request.consistency = LOCAL_ONE");
      if (use.hasTouch) await expect(page.locator("#figures")).toBeInViewport({ ratio: 1 });
      await expect.poll(() => fragment(page)).toContain("&selected=1");
      await page.goBack();
      await expect(page.locator("#sentence")).toHaveText("Write at LOCAL_QUORUM and read at LOCAL_QUORUM.");

      for (const width of use.hasTouch ? [360] : [820, 1024, 1200, 1280]) {
        await page.setViewportSize({ ...page.viewportSize(), width });
        expect(await page.evaluate(overflowing), `at ${width} px`).toEqual([]);
      }

      await page.evaluate(() => scrollTo(0, 0));
      for (const state of ["slow", "lagging", "down"]) {
        await press(button(new RegExp(`^replica 1 in eu is \\w+: make it ${state}$`)));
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
