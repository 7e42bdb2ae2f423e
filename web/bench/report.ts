import type { Browser, BrowserContextOptions, Page } from "@playwright/test";
import { canvasShown, settled } from "../support/browser.ts";
import type { Site } from "../support/server.ts";

/** What every measurement works with. */
export interface Rig {
  browser: Browser;
  site: Site;
}

export function newPage({ browser }: Rig, options: BrowserContextOptions = {}): Promise<Page> {
  return browser.newPage({ viewport: { width: 1280, height: 800 }, bypassCSP: true, ...options });
}

export async function opened(rig: Rig, link = ""): Promise<Page> {
  const page = await newPage(rig);
  await page.goto(`${rig.site.url}#${link}`);
  await canvasShown(page);
  await settled(page);
  return page;
}

/** A bad link loads the engine and leaves it idle, with no canvas. */
export const idleLink = "#n=0";

export function figure(x: number, unit = ""): string {
  return `${Number(x.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 })}${unit}`;
}

type Target = { least: number } | { most: number };

/** Prints one row of the table. */
export function report(
  what: string,
  measured: string,
  baseline: string,
  result: number,
  unit: string,
  target: Target,
): void {
  const holds = "least" in target ? result >= target.least : result <= target.most;
  const goal = "least" in target ? `≥ ${target.least}${unit}` : `≤ ${target.most}${unit}`;
  console.log(
    `| ${what} | ${measured} | ${baseline} | ${figure(result, unit)} | ${goal} | ${holds ? "holds" : "MISSED"} |`,
  );
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] as number;
}
