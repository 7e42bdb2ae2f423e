// The visibility trial as one would first write it in JavaScript: the baseline
// for the engine's speed. All four delays are exponential with rate 1,
// stragglers finish, and a read uses the first r answers.
//
// It does less than the engine, which also keeps three histograms.

function exponential(): number {
  return -Math.log(1 - Math.random());
}

function freshAtCommit(n: number, w: number, r: number): boolean {
  const acks: number[] = [];
  const answers: { arrives: number; seenFrom: number }[] = [];
  for (let node = 0; node < n; node++) {
    const lands = exponential();
    const request = exponential();
    acks.push(lands + exponential());
    answers.push({ arrives: request + exponential(), seenFrom: lands - request });
  }
  acks.sort((a, b) => a - b);
  answers.sort((a, b) => a.arrives - b.arrives);
  const commit = acks[w - 1] ?? Number.NaN;
  return answers.some((answer, rank) => rank < r && answer.seenFrom <= commit);
}

/** The fraction of trials in which a read that starts at the commit sees the write. */
export function plainTrials(n: number, w: number, r: number, trials: number): number {
  let fresh = 0;
  for (let trial = 0; trial < trials; trial++) {
    if (freshAtCommit(n, w, r)) fresh++;
  }
  return fresh / trials;
}
