import { call, expect, overflow, permissions, settled, swipe, test } from "./fixtures.js";

const frameTag = (link, sandbox = permissions) =>
  `<iframe title="Embed" src="SITE#embed=1&${link}" width="640" height="480" style="border:0;display:block" sandbox="${sandbox}"></iframe>`;

const listening = "<script>heard = []; onmessage = (event) => heard.push(event.data)</script>";

async function embedded(page) {
  await page.frameLocator("iframe").locator(".plot[aria-label]").first().waitFor();
  return page.mainFrame().childFrames()[0];
}

test("every view fits 640×480 with no scroll bar", async ({ page, host }) => {
  await host(frameTag(""));
  const frame = await embedded(page);
  const lessons = await frame.evaluate(() =>
    JSON.parse(document.getElementById("lessons").textContent).map(({ id }) => `view=learn&lesson=${id}`),
  );
  for (const link of [
    "",
    "n=5&w=5&write=lognormal:2:1&unit=ms",
    "n=5&w=5&write=pareto:1:1.9",
    "view=choose",
    "panels=system,sawtooth,curve&controls=none",
    ...lessons,
  ]) {
    await call(frame, "set", `embed=1&${link}`);
    if (link === "view=choose") await expect(frame.locator("#details li").first()).toBeVisible();
    await expect.poll(() => frame.evaluate(overflow), { message: link, timeout: 5000 }).toEqual([0, 0]);
  }
});

test("link keys choose the panels and controls, and the full page keeps the state", async ({ page, host }) => {
  await host(frameTag("n=5&w=2&panels=sawtooth&controls=w"));
  const frame = await embedded(page);
  await expect(frame.locator("#stage figure")).toHaveCount(1);
  await expect(frame.locator("input:visible")).toHaveCount(2);
  await frame.locator("#control-w-slider").press("End");
  await expect(frame.locator("#control-w")).toHaveValue("5");
  const [full] = await Promise.all([
    page.context().waitForEvent("page"),
    frame.getByRole("link", { name: "Open in full" }).click(),
  ]);
  await full.waitForLoadState();
  expect(await call(full, "get")).toBe("n=5&w=5&r=1&lambda=0.5&c=1");
});

test("the host calls the API and hears of state and height; no other window can", async ({ page, host }) => {
  await host(
    `${listening}${frameTag("n=5&w=2&panels=sawtooth")}<iframe title="Sibling" srcdoc=""></iframe>`.replace(
      "<iframe title",
      '<iframe id="embed" title',
    ),
  );
  await page.frameLocator("#embed").locator(".plot[aria-label]").waitFor();
  const heard = () => page.evaluate(() => window.heard);
  await page
    .frames()
    .at(-1)
    .evaluate(() =>
      parent.frames[0].postMessage({ type: "quorum-age:call", id: 0, method: "set", args: ["n=2"] }, "*"),
    );
  await page.evaluate(() => {
    const send = (id, method, ...args) => frames[0].postMessage({ type: "quorum-age:call", id, method, args }, "*");
    send(1, "set", "n=5&w=4");
    send(2, "set", "n=5&w=9");
    send(3, "constructor");
  });
  const link = "n=5&w=4&r=1&lambda=0.5&c=1&panels=sawtooth&embed=1";
  await expect.poll(heard).toEqual(
    expect.arrayContaining([
      { type: "quorum-age:height", height: 480 },
      { type: "quorum-age:state", link },
      { type: "quorum-age:result", id: 1, result: link },
      { type: "quorum-age:error", id: 2, error: expect.stringContaining("choose w from 1 to 5") },
      { type: "quorum-age:error", id: 3, error: expect.stringContaining("no call named") },
    ]),
  );
  expect((await heard()).filter((message) => message.id === 0 || message.link?.startsWith("n=2"))).toEqual([]);
  await page.locator("#embed").evaluate((frame) => frame.setAttribute("width", "360"));
  const height = async () => (await heard()).findLast(({ height }) => height).height;
  await expect.poll(height).toBeGreaterThan(600);
  await page.locator("#embed").evaluate((frame) => Object.assign(frame, { width: 640, height: 900 }));
  await expect.poll(height).toBe(480);
});

test("a bad link is reported to the host, and so is its repair", async ({ page, host }) => {
  await host(listening + frameTag("n=5&w=9"));
  const heard = async () => (await page.evaluate(() => window.heard)).filter(({ height }) => !height);
  const refusal = {
    type: "quorum-age:refused",
    link: "embed=1&n=5&w=9",
    error: expect.stringContaining("from 1 to 5"),
  };
  await expect.poll(heard).toEqual([refusal]);
  await page.frameLocator("iframe").getByRole("button", { name: "Start from the defaults" }).click();
  await expect.poll(heard).toMatchObject([refusal, { type: "quorum-age:ready" }, { type: "quorum-age:state" }]);
});

test("a tall frame opens a dialog in sight, and a short one pages its controls", async ({ page, host }) => {
  await host(frameTag("n=5&panels=curve&controls=w,store").replace('height="480"', 'height="2800"'));
  const frame = await embedded(page);
  await frame.getByRole("button", { name: "Data table" }).click();
  await expect(frame.locator("#table")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.keyboard.press("Escape");

  await page.locator("iframe").evaluate((frame) => Object.assign(frame, { width: 360, height: 560 }));
  await frame.getByText("Real store").click();
  const more = frame.getByRole("button", { name: "More controls" });
  while ((await more.getAttribute("aria-disabled")) !== "true") await more.click({ force: true });
  await expect(frame.locator("#control-response-family")).toBeInViewport({ ratio: 1 });
  await expect(frame.locator("#stage")).toBeInViewport({ ratio: 0.99 });
  expect((await frame.evaluate(overflow))[0]).toBe(0);
});

test.describe("under a stricter sandbox", () => {
  test.use({ expectedErrors: /Blocked script execution/ });

  test("it names the permission and shows its link", async ({ page, host }) => {
    await host(frameTag("n=7", "allow-scripts"));
    await expect(page.frameLocator("iframe").locator("#failure")).toContainText(/allow-same-origin[\s\S]*#embed=1&n=7/);
    await host(frameTag("n=7", ""));
    await expect(page.frameLocator("iframe").locator("noscript code")).toBeVisible();
  });
});

test.describe("with the canvas", () => {
  test.use({ webgl: true, hasTouch: true });

  test("it is a good guest, with storage blocked too", async ({ page, host }) => {
    await page.addInitScript(() => {
      for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"]) {
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException("denied", "SecurityError");
          },
        });
      }
    });
    await host(
      `<input id="before" autofocus aria-label="Before"><div style="height:400px"></div>${frameTag("panels=curve&controls=w")}<input id="after" aria-label="After"><div style="height:2000px"></div>`,
    );
    const entries = await page.evaluate(() => history.length);
    const frame = await embedded(page);
    await frame.locator("#canvas.shown").waitFor({ state: "attached" });
    const scrolled = () => page.evaluate(() => scrollY);
    await expect(page.locator("#before")).toBeFocused();
    expect(await scrolled()).toBe(0);

    const knob = await frame.locator('[data-handle="w on the curve"]').boundingBox();
    await swipe(page, { x: knob.x + 22, y: knob.y + 22 }, -80, -80);
    await expect(frame.locator("#control-w")).not.toHaveValue("60");
    expect([await scrolled(), await page.evaluate(() => history.length)]).toEqual([0, entries]);

    await page.mouse.move(500, 600);
    await page.mouse.wheel(0, 100);
    await expect.poll(scrolled).toBe(100);
    await swipe(page, { x: 520, y: 520 }, 0, -120);
    await expect.poll(scrolled).toBeGreaterThan(150);

    await page.locator("#before").focus();
    const inside = ["#suggestion", "#chart-curve button", "dfn", "#control-w-slider", "#control-w", "#open-full"];
    await settled(frame);
    for (const stop of [...inside.map((selector) => frame.locator(selector)), page.locator("#after")]) {
      await page.keyboard.press("Tab");
      await expect(stop).toBeFocused();
    }
  });

  test("the course page runs five embeds, and those out of view rest", async ({ page, site }) => {
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await page.addInitScript(() => {
      const request = requestAnimationFrame;
      window.framesAsked = 0;
      window.requestAnimationFrame = (callback) => ++window.framesAsked && request(callback);
    });
    const html = await (await page.request.get(`${site.url}examples/course.html`)).text();
    site.extra.set("examples/course.html", html.replaceAll(' loading="lazy"', ""));
    await page.goto(`${site.url}examples/course.html`);
    await expect(page.locator("#heard")).toContainText("5.558");
    await page.getByRole("button", { name: "Wait for all five" }).dispatchEvent("click");
    await expect(page.locator("#heard")).toContainText("quorum is strict");

    const embeds = page.mainFrame().childFrames();
    expect(embeds).toHaveLength(5);
    for (const embed of embeds) await expect(embed.locator("#sentence")).toContainText("Reads are");
    await embeds[0].locator("#canvas.shown").waitFor({ state: "attached" });
    for (const embed of embeds.slice(2)) await expect(embed.locator("#canvas")).toHaveCount(0);

    const animates = async (embed) => {
      const before = await embed.evaluate(() => window.framesAsked);
      await page.waitForTimeout(500);
      return (await embed.evaluate(() => window.framesAsked)) > before;
    };
    await expect.poll(() => animates(embeds[0])).toBe(true);
    expect(await animates(embeds[2])).toBe(false);
    await page.evaluate(() => scrollTo(0, 1e5));
    await embeds[4].locator("#canvas.shown").waitFor({ state: "attached" });
    await expect.poll(() => animates(embeds[0])).toBe(false);
  });
});
