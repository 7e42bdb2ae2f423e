import { expect, test } from "./fixtures.js";

test.use({ webgl: true });

test("an embed out of view keeps its picture and state without workers or canvas", async ({ page, host }) => {
  await host(`<iframe src="SITE#embed=1&n=5&w=2&panels=curve&controls=n,w" width="500" height="500"></iframe>
    <div style="height: 3000px"></div>`);
  const frame = page.frameLocator("iframe");
  const asleep = () => expect.poll(() => page.workers().length).toBe(0);
  const ask = (method, ...args) =>
    page.evaluate(
      (call) =>
        new Promise((resolve) => {
          addEventListener("message", ({ data }) => data.id === call.id && resolve(data.result ?? data.error));
          frames[0].postMessage(call, "*");
        }),
      { type: "quorum-age:call", id: method, method, args },
    );
  await frame.locator("#canvas.shown").waitFor({ state: "attached" });
  await frame.locator("#control-w-slider").press("ArrowRight");
  await frame.locator("#control-n").fill("1"); // half typed, which pushes w down for now
  await expect(frame.locator("#control-w")).toHaveValue("1");
  expect(page.workers()).not.toEqual([]);

  await page.evaluate(() => scrollTo(0, 2000));
  await asleep();
  await expect(frame.locator("#canvas")).toHaveCount(0);
  await expect(frame.locator("#chart-curve .vector svg")).toBeAttached();

  expect(await ask("get")).toContain("n=1&w=1&");
  expect((await ask("simulate", "n=5&w=2", { writes: 20_000 })).age).toBeCloseTo(5.56, 0);
  await asleep();

  await page.evaluate(() => scrollTo(0, 0));
  await frame.locator("#canvas.shown").waitFor({ state: "attached" });
  await frame.locator("#control-n").fill("10");
  await expect(frame.locator("#control-w")).toHaveValue("3");
});
