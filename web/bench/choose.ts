import { settled } from "../support/browser.ts";
import { figure, median, opened, type Rig, report } from "./report.ts";

/** Times Choose's early stop against the page API's whole run, on Cassandra in two regions. */
export async function choose(rig: Rig): Promise<void> {
  const page = await opened(rig);
  await page.getByRole("button", { name: "Choose", exact: true }).click();
  await page.locator("#control-addregion").click();
  await settled(page);
  const link = await page.evaluate(() => window.quorumAge.get());
  const [early, whole]: [number[], number[]] = [[], []];
  // Each run has a seed of its own, so that none finds work already done. The first warms the workers up.
  for (let run = 0; run <= 7; run++) {
    const wholeTime = await page.evaluate(timeAdvise, `${link}&seed=${100 + run}`);
    const earlyTime = await page.evaluate(timeSettling, `${link}&seed=${200 + run}`);
    if (run === 0) continue;
    whole.push(wholeTime);
    early.push(earlyTime);
  }
  await page.close();
  report(
    "Choose settles on 64 choices, with its what-if cases",
    figure(median(early), " ms"),
    `${figure(median(whole), " ms")} for the whole run`,
    median(early) / median(whole),
    "×",
    { most: 0.25 },
  );
}

async function timeAdvise(link: string): Promise<number> {
  const start = performance.now();
  const { candidates } = (await window.quorumAge.advise(link)) as { candidates: unknown[] };
  if (candidates.length !== 64) throw new Error(`there are ${candidates.length} choices`);
  return performance.now() - start;
}

/** The time from a new link until the page shows its answer and has no work left. */
async function timeSettling(link: string): Promise<number> {
  const start = performance.now();
  await window.quorumAge.set(link);
  const work = document.getElementById("work") as HTMLElement;
  if (work.hidden) throw new Error("the page has no work for a new seed");
  await new Promise<void>((resolve) => {
    new MutationObserver(() => work.hidden && resolve()).observe(work, { attributeFilter: ["hidden"] });
  });
  return performance.now() - start;
}
