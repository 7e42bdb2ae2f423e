import { settled } from "../support/browser.ts";
import { withWorkers, workerMegabytes } from "./engine.ts";
import { figure, type Rig, report } from "./report.ts";

/** Longer than the pool waits before it ends its workers, in milliseconds. */
export const idleTime = 3000;

/** The workers' memory once idle, after large jobs on the largest pool. */
export async function release(rig: Rig): Promise<void> {
  const page = await withWorkers(rig, 4);
  const show = async (link: string): Promise<number> => {
    await page.evaluate((link) => window.quorumAge.set(link), link);
    await settled(page);
    return workerMegabytes(page);
  };
  const idle = async (what: string, baseline: string): Promise<number> => {
    await page.waitForTimeout(idleTime);
    const megabytes = await workerMegabytes(page);
    report(`workers' memory, idle ${what}`, figure(megabytes, " MB"), baseline, megabytes, " MB", { most: 60 });
    return megabytes;
  };
  const atEnd = (megabytes: number): string => `${figure(megabytes, " MB")} at the job's end`;
  await idle("after simulating n=2,000", atEnd(await show("n=2000&w=1&r=1&ack=exp:2")));
  const largest = "view=choose&n=100&ack=exp:2&stragglers=finish&minimize=p99";
  const shown = await idle("with 10,000 simulated p99 ages on screen", atEnd(await show(largest)));
  await show("n=7");
  await idle("after leaving them", `${figure(shown, " MB")} before`);
  await page.close();
}
