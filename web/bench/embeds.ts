import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../support/browser.ts";
import { figure, newPage, type Rig, report } from "./report.ts";

/** Longer than an embed out of view waits before it ends its workers, and the browser before it frees them. In milliseconds. */
const restTime = 10_000;

/** A process's memory, with its share of the pages that others use too. Only Linux tells. */
function megabytesOf(pid: number): number {
  const kibibytes = readFileSync(`/proc/${pid}/smaps_rollup`, "utf8").match(/^Pss:\s+(\d+)/m)?.[1];
  return (Number(kibibytes) * 1024) / 1e6;
}

/** Reads a course page from another origin to its end, in a browser of its own, and measures all of that browser. */
async function afterReading({ site }: Rig, embeds: number): Promise<{ megabytes: number; workers: number }> {
  const frames = Array.from(
    { length: embeds },
    (_, i) => `<div style="height: 900px"></div>
      <iframe src="${site.url}#embed=1&n=${20 + i}&w=10" width="800" height="600"></iframe>`,
  );
  site.extra.set("embeds.html", `<!doctype html><title>Course</title>${frames.join("")}`);
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await newPage({ browser, site });
    await page.goto(`${site.url.replace("127.0.0.1", "localhost")}embeds.html`);
    for (const frame of await page.locator("iframe").all()) {
      await frame.scrollIntoViewIfNeeded();
      await frame.contentFrame().locator("#canvas.shown").waitFor({ state: "attached", timeout: 90_000 });
    }
    await page.waitForTimeout(restTime);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const megabytes = processInfo.reduce((sum, { id }) => sum + megabytesOf(id), 0);
    return { megabytes, workers: page.workers().length };
  } finally {
    await browser.close();
  }
}

/** What twelve embeds add to a page's memory, against what one adds. */
export async function embeds(rig: Rig): Promise<void> {
  const none = await afterReading(rig, 0);
  const one = await afterReading(rig, 1);
  const twelve = await afterReading(rig, 12);
  const [least, most] = [one.megabytes - none.megabytes, twelve.megabytes - none.megabytes];
  report(
    "memory of twelve embeds, scrolled through",
    `${figure(most, " MB")}, with ${twelve.workers} workers`,
    `${figure(least, " MB")} for one`,
    most / least,
    "×",
    { most: 3 },
  );
}
