import { settled } from "../support/browser.ts";
import { withWorkers, workerMegabytes } from "./engine.ts";
import { figure, type Rig, report } from "./report.ts";

/** Longer than the pool waits before it ends its workers, in milliseconds. */
export const idleTime = 3000;

/** The workers' memory right after a large job on the largest pool, and once the page has been idle. */
export async function release(rig: Rig): Promise<void> {
  const page = await withWorkers(rig, 4);
  await page.evaluate(() => window.quorumAge.set("view=choose&n=100&ack=exp:2&stragglers=finish&minimize=p99"));
  await settled(page);
  const busy = await workerMegabytes(page);
  await page.waitForTimeout(idleTime);
  const idle = await workerMegabytes(page);
  report(
    "workers' memory, idle after a large job",
    figure(idle, " MB"),
    `${figure(busy, " MB")} at its end`,
    idle,
    " MB",
    { most: 60 },
  );
  await page.close();
}
