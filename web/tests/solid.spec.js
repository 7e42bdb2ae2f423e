import { call, expect, settled, test } from "./fixtures.js";

test("workers that die are restarted, with the state and the open calls intact", async ({ page, open }) => {
  await open("n=9&w=4");
  await page.locator("#control-r-slider").press("ArrowRight");
  await settled(page);
  const link = await call(page, "get");
  const long = ["simulate", "n=50&w=20", { writes: 5e5 }];
  const interrupted = call(page, ...long);
  await page.locator("#work").waitFor();
  const victims = page.workers();
  // Once the session's worker has died, the page may end a busy one before this reaches it.
  await Promise.allSettled(victims.map((worker) => worker.evaluate(() => setTimeout(() => self.close()))));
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

/** Lets a test change each message to a worker, through window.spoil. An unknown method kills its worker. */
function spoilable() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (!message.method || window.spoil?.(message) !== "swallow") post.call(this, message);
  };
}

test.describe("when the workers fail", () => {
  test.use({ expectedErrors: /^panic/ });
  test.beforeEach(async ({ page, open }) => {
    await page.addInitScript(spoilable);
    await open("n=9&w=4");
    await settled(page);
  });

  test("a failing part ends its job with the cause, and the work can be resumed", async ({ page }) => {
    await page.evaluate(() => {
      window.spoil = ({ method, args }) => method === "run" && args.splice(1, 1, "first");
    });
    await expect(call(page, "simulate", "n=20")).rejects.toThrow(/computation failed \(panic: .*Value\.Int on string/);

    // One part kills its worker every time, while the others succeed.
    await page.evaluate(() => {
      window.kills = 0;
      window.spoil = (message) => {
        if (message.method !== "run" || message.args[1] !== 1) return;
        message.method = "none";
        window.kills++;
      };
    });
    await expect(call(page, "simulate", "n=21", { writes: 1e6 })).rejects.toThrow(/computation failed \(TypeError/);
    expect(await page.evaluate(() => window.kills)).toBe(2);

    await call(page, "set", "n=9&w=5&details=1");
    await expect(page.locator("#work")).toContainText("Unfinished");
    await expect(page.locator("#warnings")).toContainText("computation failed");
    await page.evaluate(() => delete window.spoil);
    await page.getByRole("button", { name: "Resume" }).click();
    await settled(page);
    await expect(page.locator("#warnings")).toBeEmpty();
  });

  test("Stop ends the workers whose parts do not end", async ({ page }) => {
    await page.evaluate(() => {
      window.spoil = ({ method }) => method === "run" && "swallow";
    });
    const outcome = call(page, "simulate", "", { writes: 1e6 }).catch((error) => error.message);
    await expect.poll(() => page.workers().length).toBeGreaterThan(1);
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await outcome).toContain("stopped");
    await expect.poll(() => page.workers().length, { timeout: 15_000 }).toBe(1); // sooner than silence would end them
  });

  test("a call, an edit or a link that kills the session fails alone", async ({ page, site }) => {
    await page.evaluate(() => {
      const deadly = (event) => /n=13|"text":"7"/.test(JSON.stringify(event)) && !event.cause;
      window.spoil = (message) => {
        if (message.method === "step" && message.args[0].some(deadly)) message.method = "none";
      };
    });
    const outcomes = await page.evaluate(async () => {
      const settling = await Promise.allSettled(
        ["n=12", "n=13", "n=14"].map((link) => window.quorumAge.evaluate(link)),
      );
      return settling.map(({ value, reason }) => value?.method ?? reason.message);
    });
    expect(outcomes).toEqual(["exact", expect.stringContaining("failed to run (TypeError"), "exact"]);

    await page.locator("#control-w").fill("7");
    await expect(page.locator("#calculator")).toContainText("failed to run (TypeError");
    expect(await call(page, "get")).toContain("n=9&w=4&");

    await page.goto(`${site.url}#n=13`);
    await expect(page.locator("#bad-link-text")).toContainText("failed to run (TypeError");
    await expect(call(page, "get")).rejects.toThrow("failed to run");
    await page.goto(`${site.url}#n=5&w=2`);
    await expect(page.locator("#sentence")).toContainText("5.558");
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
