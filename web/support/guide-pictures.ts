// The picture of each guide in docs/. Each is taken by following that guide's example.
import type { Browser, Page } from "@playwright/test";
import { settled, withoutWebGL } from "./browser.ts";

interface Example {
  guide: string;
  link: string;
  viewport: { width: number; height: number };
  /** What the guide has its reader do once the link is open. */
  steps?(page: Page): Promise<void>;
}

async function predictAndTry(page: Page): Promise<void> {
  await page.getByLabel("higher").check();
  await page.getByRole("button", { name: "Try it" }).click();
  await page.getByText("No write is missed").waitFor();
}

async function describeCluster(page: Page): Promise<void> {
  const press = (name: string): Promise<void> => page.getByRole("button", { name }).click();
  await press("Choose");
  await press("Add a region");
  await press("Example latencies");
  await page.locator("#import-text").fill("write p50 2ms\nwrite p99 15ms\nread p50 2ms\nread p99 15ms");
  await page.locator("#import-chart svg").waitFor();
  await press("Use these latencies");
  await page.locator("#examples").waitFor({ state: "hidden" });
}

const examples: Example[] = [
  {
    guide: "student",
    link: "view=learn&lesson=wait-for-all",
    viewport: { width: 1100, height: 730 },
    steps: predictAndTry,
  },
  {
    guide: "lecturer",
    link: "n=5&w=2&embed=1&panels=sawtooth&controls=w,play&details=0&theme=light",
    viewport: { width: 720, height: 480 },
  },
  {
    guide: "researcher",
    link: "n=100&w=60&r=1&pin=r=5&panels=curve&details=1",
    viewport: { width: 1100, height: 730 },
  },
  { guide: "operator", link: "", viewport: { width: 1200, height: 764 }, steps: describeCluster },
];

export async function takeGuidePictures(browser: Browser, url: string): Promise<void> {
  for (const { guide, link, viewport, steps } of examples) {
    const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
    await page.addInitScript(withoutWebGL); // SVG charts are complete as soon as the page has settled
    await page.goto(`${url}#${link}`);
    await settled(page);
    await steps?.(page);
    await settled(page);
    await page.mouse.move(0, 0);
    await page.evaluate(() => scrollTo(0, 0));
    await page.screenshot({ path: `docs/${guide}s-guide.png` });
    await page.close();
  }
}
