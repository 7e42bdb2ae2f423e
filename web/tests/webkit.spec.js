import { pathToFileURL } from "node:url";
import { WebKit } from "../support/webkit.ts";
import { test as base, expect, overflow, storedLessons } from "./fixtures.js";

const callOnLoad = `<script>
  document.querySelector("iframe").onload = () => frames[0].postMessage({ type: "quorum-age:call", method: "get" }, "*");
  onmessage = ({ data }) => data.type === "quorum-age:result" && (document.body.dataset.answered = data.result);
</script>`;

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  webkit: async ({}, use) => {
    const webkit = new WebKit();
    try {
      await webkit.start();
      await use(webkit);
    } finally {
      await webkit.stop();
    }
  },
});

test("WebKit opens the page, drags, takes a lesson, holds an embed and runs the offline file", async ({
  webkit,
  site,
}) => {
  const sentence = () => webkit.evaluate(() => document.getElementById("sentence").textContent);
  const link = () => webkit.evaluate(() => window.quorumAge.get());
  const live = () => webkit.find("body[data-state=ready]:not(.early) #stage .plot[aria-label]");

  await test.step("open and drag", async () => {
    await webkit.goto(site.url);
    await live();
    await expect.poll(sentence).toContain("5.086");
    await webkit.find("#canvas.shown");
    await webkit.drag('.handle[data-handle="w"]', -150);
    await expect.poll(link).toMatch(/&w=[34]\d&/);
  });

  await test.step("a lesson", async () => {
    await webkit.click('#views [data-view="learn"]');
    await webkit.type("#lesson-guess input", "3");
    await webkit.click("#lesson-guess button");
    await webkit.find("#lesson-verdict strong");
  });

  await test.step("Share's snippet, in a phone's width", async () => {
    await webkit.click("#open-share");
    await webkit.find("#share[open] #share-qr svg");
    await webkit.find("#copy-snippet:enabled");
    const snippet = await webkit.evaluate(() => document.getElementById("share-snippet").value);
    site.extra.set("host.html", `<!doctype html><div style="width:360px">${snippet}</div>${callOnLoad}`);
    await webkit.goto(`${site.url}host.html`);
    await webkit.find("body[data-answered]");
    await webkit.enterFrame("iframe");
    await live();
    await expect.poll(() => webkit.evaluate(overflow)).toEqual([0, 0]);
  });

  await test.step("the offline file", async () => {
    await webkit.goto(`${pathToFileURL("../dist/quorum-age.html")}#n=5&w=2`);
    await live();
    await expect.poll(sentence).toContain("5.558");
    const { age } = await webkit.evaluate(() => window.quorumAge.simulate("n=5&w=2", { writes: 50_000 }));
    expect(age).toBeCloseTo(5.558, 0);
  });

  await test.step("a student's numbers and a formula, in a lesson from a link", async () => {
    await webkit.goto(`${site.url}#${storedLessons()}&student=Student%201`);
    await webkit.find("#lesson-text .tex");
    expect(await link()).toContain("n=5&w=2&r=1&lambda=1.8&");
  });
});
