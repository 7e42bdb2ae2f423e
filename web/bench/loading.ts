import { readdirSync, statSync } from "node:fs";
import { canvasShown } from "../support/browser.ts";
import { figure, median, newPage, type Rig, report } from "./report.ts";

/** Marks the end of the first frame that shows each stage of the page. */
function markStages(): void {
  const stages = new Map([
    ["picture", ".vector svg"],
    ["answer", "body:not(.early) .vector svg"],
    ["canvas", "#canvas.shown"],
  ]);
  new MutationObserver(() => {
    for (const [mark, selector] of stages) {
      if (!document.querySelector(selector)) continue;
      stages.delete(mark);
      requestAnimationFrame(() => setTimeout(() => performance.mark(mark)));
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ["class"] });
}

/** Milliseconds to the first picture, the first live answer and the canvas, with an empty cache. */
async function visit(rig: Rig): Promise<number[]> {
  const page = await newPage(rig);
  const tools = await page.context().newCDPSession(page);
  await tools.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 20,
    downloadThroughput: 10e6 / 8,
    uploadThroughput: 10e6 / 8,
  });
  await page.addInitScript(markStages);
  await page.waitForTimeout(500); // the browser is still busy with its new window
  rig.site.served.length = 0;
  await page.goto(rig.site.url);
  await canvasShown(page);
  await page.waitForFunction(() => performance.getEntriesByName("canvas").length > 0);
  const times = await page.evaluate(() =>
    ["picture", "answer", "canvas"].map((mark) => performance.getEntriesByName(mark)[0]?.startTime ?? Number.NaN),
  );
  await page.close();
  return times;
}

export async function loading(rig: Rig): Promise<void> {
  const visits = [await visit(rig), await visit(rig), await visit(rig)];
  const [picture = 0, answer = 0, canvas = 0] = [0, 1, 2].map((i) => median(visits.map((times) => times[i] ?? 0)));

  const bytesBefore = (module: string): number => {
    const { served } = rig.site;
    const early = served.slice(
      0,
      served.findIndex(({ path }) => path.includes(`${module}.`)),
    );
    return [...new Map(early.map(({ path, bytes }) => [path, bytes])).values()].reduce((a, b) => a + b);
  };
  const files = ["dist/index.html", ...readdirSync("dist/assets").map((name) => `dist/assets/${name}`)];
  const whole = files.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6;
  const [small, first] = [bytesBefore("engine") / 1e3, bytesBefore("canvas") / 1e6];
  const size = (what: string, value: number, unit: string, baseline: string, most: number): void =>
    report(what, figure(value, unit), baseline, value, unit, { most });
  size("download before the first picture and headline", small, " kB", `${figure(first, " MB")} for a live one`, 100);
  size("download before the first live answer", first, " MB", `${figure(whole, " MB")} in all`, 1.3);
  const wholeModule = files.find((path) => path.includes("/whole.")) ?? "";
  const choose = (small * 1e3 + statSync(wholeModule).size) / 1e6;
  size(
    "the same for a link to Choose, which needs the whole module",
    choose,
    " MB",
    `${figure(first, " MB")} for Explore`,
    1.3,
  );
  size("whole download", whole, " MB", "3.4 MB for minimal Ebiten, gzipped", 5.5);

  const time = (what: string, value: number, most: number): void =>
    report(what, figure(value, " ms"), `${figure(canvas, " ms")} to the canvas`, value / canvas, "×", { most });
  time("first picture and headline at 10 Mbit/s", picture, 0.1);
  time("first live answer at 10 Mbit/s", answer, 0.4);
}
