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

test.describe("when the workers fail", () => {
  test.use({ expectedErrors: /^panic/ });

  test("the page and the waiting call give the cause, and the work can be resumed", async ({ page, open }) => {
    await open("n=9&w=4");
    await settled(page);
    await page.evaluate(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        if (window.spoiled && message.method === "run") message.args = Object.assign(message.args, window.spoiled);
        post.call(this, message);
      };
    });
    // The first makes the engine refuse, and the second makes it panic.
    for (const [spoiled, cause] of [
      [{ 0: "nonsense" }, /computation failed \(.*nonsense/],
      [{ 1: "first" }, /computation failed \(panic: syscall\/js: call of Value\.Int on string\)/],
    ]) {
      await page.evaluate((spoiled) => Object.assign(window, { spoiled }), spoiled);
      await expect(call(page, "simulate", "n=20")).rejects.toThrow(cause);
      await expect(page.locator("#warnings")).toContainText(cause);
    }
    await call(page, "set", "n=9&w=5&details=1");
    await expect(page.locator("#work")).toContainText("Unfinished");
    await page.evaluate(() => Object.assign(window, { spoiled: undefined }));
    await page.getByRole("button", { name: "Resume" }).click();
    await settled(page);
    await expect(page.locator("#warnings")).toBeEmpty();
  });
});

test("a swollen session is replaced at the next change, and remembers the other views", async ({ page, open }) => {
  await open("n=9&w=4");
  await page.getByRole("button", { name: "Learn", exact: true }).click();
  await settled(page);
  const [swollen] = page.workers();
  await swollen.evaluate(() => self.quorumMemory.grow(1000));
  await call(page, "set", "view=learn&n=6&w=2");
  await expect.poll(() => page.workers().includes(swollen)).toBe(false);
  expect(await call(page, "get")).toContain("n=6&w=2&");
  await page.getByRole("button", { name: "Explore", exact: true }).click();
  expect(await call(page, "get")).toContain("n=9&w=4&");
});
