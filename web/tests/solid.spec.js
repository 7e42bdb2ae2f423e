import { call, expect, settled, test } from "./fixtures.js";

test("workers that die are restarted, with the state and the open calls intact", async ({ page, open }) => {
  await open("n=9&w=4");
  await page.locator("#control-r-slider").press("ArrowRight");
  await settled(page);
  const link = await call(page, "get");
  const long = ["simulate", "n=50&w=20", { writes: 1e6 }];
  const interrupted = call(page, ...long);
  await page.locator("#work").waitFor();
  const victims = page.workers();
  await Promise.all(victims.map((worker) => worker.evaluate(() => setTimeout(() => self.close()))));
  const result = await interrupted;
  expect(page.workers().filter((worker) => victims.includes(worker))).toEqual([]);
  expect(await call(page, "get")).toBe(link);
  await page.reload();
  expect(await call(page, ...long)).toEqual(result);
});

test("a long job shows progress, never blocks the controls, and can be stopped", async ({ page, open }) => {
  await open();
  await settled(page);
  const outcome = call(page, "simulate", "", { writes: 9e6 }).catch((error) => error.message);
  await expect(page.locator("#work-progress")).toBeVisible();
  await page.locator("#control-w-slider").press("End");
  await expect(page.locator("#sentence")).toContainText("8.975");
  await page.getByRole("button", { name: "Stop" }).click();
  expect(await outcome).toContain("stopped");
  await expect(page.locator("#work-progress")).toBeHidden();
});
