import { chromium } from "@playwright/test";
import { settled, thriftyOptions } from "../support/browser.ts";
import { monkey } from "../support/monkey.ts";
import { workerMegabytes } from "./engine.ts";
import { idleTime } from "./release.ts";
import { figure, opened, type Rig, report } from "./report.ts";

const [actions, stride] = [1500, 500];

/** Prints the memory during a long run of random actions. Each reading is of the same state, so that they compare. */
export async function soak({ site }: Rig): Promise<void> {
  const browser = await chromium.launch(thriftyOptions);
  const page = await opened({ browser, site }, "n=7");
  const size = page.viewportSize();
  await page.locator("#play").click();
  const tools = await page.context().newCDPSession(page);
  const act = monkey(page, 6);
  const readings: { workers: number; canvas: number; heap: number; nodes: number }[] = [];
  for (let done = 1; done <= actions; done++) {
    await act();
    if (done % stride > 0) continue;
    if (size) await page.setViewportSize(size);
    await page.evaluate(() => window.quorumAge.set("n=7"));
    await settled(page);
    await page.waitForTimeout(idleTime);
    await tools.send("HeapProfiler.collectGarbage");
    readings.push({
      workers: await workerMegabytes(page),
      canvas: (await page.evaluate<number>("frames[0].quorumMemory.buffer.byteLength")) / 1e6,
      heap: (await tools.send("Runtime.getHeapUsage")).usedSize / 1e6,
      nodes: (await tools.send("Memory.getDOMCounters")).nodes,
    });
  }
  await browser.close();

  const [first, last] = [readings[0], readings.at(-1)];
  if (!first || !last) throw new Error("the run took no reading");
  const [after, early] = [`after ${figure(actions)} random actions`, `after ${stride}`];
  report(
    `workers' memory, idle ${after}`,
    figure(last.workers, " MB"),
    `${figure(first.workers, " MB")} ${early}`,
    last.workers,
    " MB",
    { most: 60 },
  );
  report(`DOM nodes ${after}`, String(last.nodes), `${first.nodes} ${early}`, last.nodes / first.nodes, "×", {
    most: 1.05,
  });
  console.log("\n| random actions | workers | canvas | page's heap | DOM nodes |\n|---|---|---|---|---|");
  for (const [i, { workers, canvas, heap, nodes }] of readings.entries()) {
    const sizes = [workers, canvas, heap].map((megabytes) => figure(megabytes, " MB"));
    console.log(`| ${[(i + 1) * stride, ...sizes, nodes].join(" | ")} |`);
  }
}
