// Trials as one would first write them in JavaScript: the baselines for the
// engine's speed. They do less than the engine, which also keeps the latencies.

function exponential(): number {
  return -Math.log(1 - Math.random());
}

/** All four delays are exponential with rate 1, and stragglers finish. */
export interface Store {
  n: number;
  quorum: number;
  fastest: boolean;
}

/** How long after the commit a read must start to see the write. */
function timeToVisible({ n, quorum, fastest }: Store): number {
  const acks: number[] = [];
  const answers: { arrives: number; seenFrom: number }[] = [];
  for (let node = 0; node < n; node++) {
    const lands = exponential();
    acks.push(lands + exponential());
    if (fastest || node < quorum) {
      const request = exponential();
      answers.push({ arrives: request + exponential(), seenFrom: lands - request });
    }
  }
  acks.sort((a, b) => a - b);
  answers.sort((a, b) => a.arrives - b.arrives);
  let seenFrom = Number.POSITIVE_INFINITY;
  for (let rank = 0; rank < quorum; rank++) seenFrom = Math.min(seenFrom, answers[rank]?.seenFrom ?? Number.NaN);
  return Math.max(0, seenFrom - (acks[quorum - 1] ?? Number.NaN));
}

export function plainTrials(store: Store, trials: number): Float64Array {
  const times = new Float64Array(trials);
  for (let trial = 0; trial < trials; trial++) times[trial] = timeToVisible(store);
  return times;
}

/** The standard error of the trials' 99.9th percentile, from the slope of their tail around it. */
export function errorOfT999(times: Float64Array): number {
  const sorted = times.toSorted();
  const exceededBy = (share: number): number => sorted[Math.floor(sorted.length * (1 - share))] ?? Number.NaN;
  return (exceededBy(0.0005) - exceededBy(0.004)) / Math.log(8) / Math.sqrt(0.001 * sorted.length);
}

/** The link of the store that countStaleReads follows. */
export const rarelyStale = "n=3&w=2&r=1&write=exp:1&ack=const:7&every=const:20&stragglers=finish";

/** Draws a write and one read for each period, and counts the stale ones. */
export function countStaleReads(reads: number): number {
  let stale = 0;
  for (let read = 0; read < reads; read++) {
    const lands = [exponential(), exponential(), exponential()];
    const held = lands[0] as number;
    const commit = (lands.sort((a, b) => a - b)[1] as number) + 7;
    const start = 20 * Math.random();
    if (start >= commit && start < held) stale++;
  }
  return stale;
}
