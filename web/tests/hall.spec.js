import { call, dragW, expect, fragment, live, test, usual } from "./fixtures.js";

/** Its table of choices has the longest names. */
const twoRegions =
  "view=choose&system=cassandra&levels=cassandra&regions=eu:3,us:3&rtt=70&unit=ms&minimize=latency&strict=1" +
  "&stragglers=finish&every=const:1000&reads=nearest&repair=blocking&response=exp:1";

/** Runs in the page: the size of its smallest text, and the parts that scroll or reach out of the window. */
function survey() {
  const shown = (node) => node.checkVisibility() && node.getBoundingClientRect().width > 2;
  const holders = [...document.querySelectorAll("select, input[type=text]")];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) if (walker.currentNode.textContent.trim()) holders.push(walker.currentNode.parentElement);
  const sizes = holders.filter(shown).map((node) => Number.parseFloat(getComputedStyle(node).fontSize));

  const overflows = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
  const scrollers = [...document.querySelectorAll("body *")].filter((box) =>
    /auto|scroll/.test(getComputedStyle(box).overflow),
  );
  const boxes = [...document.querySelectorAll("html, body, #answer"), ...scrollers];
  return {
    smallest: Math.min(...sizes),
    overflowing: boxes.filter(overflows).map((box) => box.id || box.tagName),
    lowestChart: Math.min(...[...document.querySelectorAll("#stage .plot")].map((plot) => plot.clientHeight)),
  };
}

test("the hall fills the window with large text, in each view, and is one press away", async ({ page, open }) => {
  await open();
  await page.getByRole("button", { name: "Present" }).click();
  await expect.poll(() => fragment(page)).toBe(`${usual}&present=1`);
  await expect(page.locator("#chart-curve text").first()).toHaveAttribute("font-size", /^17\.9/);
  await dragW(page, -28);
  await expect(page.locator("#control-w")).toHaveValue("32");
  await page.keyboard.press("Escape");
  await expect(page.locator("#chart-curve text").first()).toHaveAttribute("font-size", "13");
  expect(await fragment(page)).not.toContain("present");

  for (const [link, last] of [
    ["details=1&chart=density", "#chart-density text"],
    ["view=learn&lesson=formula", "#lesson math"],
    ["view=choose", "#chart-heatmap text"],
    [twoRegions, "#chart-cluster text"],
  ]) {
    await call(page, "set", `${link}&present=1`);
    await page.locator(last).first().waitFor();
    for (const [width, height, least] of [
      [1024, 768, 17],
      [1920, 1080, 24],
    ]) {
      await page.setViewportSize({ width, height });
      await expect(async () => {
        const { smallest, overflowing, lowestChart } = await page.evaluate(survey);
        expect(smallest).toBeGreaterThanOrEqual(least);
        expect(overflowing).toEqual([]);
        expect(lowestChart).toBeGreaterThan(height / 4);
      }, `${link} at ${width}`).toPass({ timeout: 20_000 });
    }
  }

  await page.setViewportSize({ width: 360, height: 740 });
  await expect(page.getByRole("button", { name: "Share" })).toBeVisible();
});

test("a clicker steps through lessons, moves a host's slides, and changes no control", async ({ page, open, host }) => {
  await open("view=learn&present=1");
  const place = page.locator("#lesson-place");
  await page.keyboard.press("PageDown");
  await expect(page.locator("#lesson-verdict")).toContainText(/goes from|stays at/);
  await page.keyboard.press("PageDown");
  await expect(place).toContainText("Lesson 2 ");
  await page.keyboard.press("PageUp");
  await expect(place).toContainText("Lesson 1 ");

  await host('<iframe title="Slide" width="1024" height="768" src="SITE#embed=1&present=1&panels=curve"></iframe>');
  await page.evaluate(() => {
    window.keys = [];
    addEventListener("message", ({ data }) => data.type === "quorum-age:key" && window.keys.push(data.key));
  });
  const frame = await (await page.locator("iframe").elementHandle()).contentFrame();
  await live(frame);
  await frame.locator("#control-w-slider").press("PageUp");
  await frame.locator("#control-w-slider").press("PageDown");
  await frame.locator("#control-w-slider").press("PageDown");
  await expect.poll(() => page.evaluate(() => window.keys)).toEqual(["PageUp", "PageDown", "PageDown"]);
  expect(await call(frame, "get")).toContain("&w=60&");
  await expect.poll(async () => (await frame.evaluate(survey)).smallest).toBeGreaterThanOrEqual(17);
  expect((await frame.evaluate(survey)).overflowing).toEqual([]);
});
