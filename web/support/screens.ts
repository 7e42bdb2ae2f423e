import { writeFileSync } from "node:fs";
import type { Browser } from "@playwright/test";
import type { PageEvent, Stage, ToWorker } from "../src/engine/protocol.ts";
import { live, withoutWebGL } from "./browser.ts";

/**
 * The insides of a few common windows. The first picture is drawn for
 * each. Any other window gets the nearest, stretched, or none if that would take too much stretching.
 */
const touched = "390x664 390x844 520x900 1024x700";
const pointed = "1280x800 1366x650 1920x950";

declare global {
  interface Window {
    lastStage: Stage;
  }
}

function watchStage(): void {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message: ToWorker) {
    const events = "method" in message && message.method === "step" ? (message.args[0] as PageEvent[]) : [];
    for (const event of events) if (event.type === "stage") window.lastStage = event.stage;
    post.call(this, message);
  };
}

/** Writes web/screens.json: the room that the real page gives each chart in each window. The build has no browser. */
export async function recordScreens(browser: Browser, url: string): Promise<void> {
  const lines: string[] = [];
  for (const size of `${touched} ${pointed}`.split(" ")) {
    const [width = 0, height = 0] = size.split("x").map(Number);
    const hasTouch = touched.includes(size);
    const page = await browser.newPage({ viewport: { width, height }, hasTouch, reducedMotion: "reduce" });
    await page.addInitScript(watchStage);
    await page.addInitScript(withoutWebGL);
    await page.goto(url);
    await live(page);
    await page.evaluate(() => window.quorumAge.get());
    const { panels } = await page.evaluate(() => window.lastStage);
    lines.push(JSON.stringify({ width, height, stage: { panels } }));
    await page.close();
  }
  writeFileSync("web/screens.json", `[\n${lines.join(",\n")}\n]\n`);
}
