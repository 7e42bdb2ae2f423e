import { messageOf } from "../dom.ts";
import type { Want } from "./protocol.ts";
import { Remote } from "./remote.ts";

/** How long a part that nobody wants may run on, in milliseconds. A usual part ends well before a new worker would start. */
const unwantedGrace = 500;
/** How long the pool must have had no work before it gives memory back, in milliseconds. */
const restBeforeRelease = 2000;
/** One worker of at most this many bytes stays, so that the next job starts at once. */
const smallWorker = 16e6;

export interface PoolListener {
  /** `urgent` marks a job's first and last parts, which should show at once. */
  part(task: string, part: number, values: Uint8Array, urgent: boolean): void;
  /** The pool has dropped the job, and says no more of it. */
  failed(task: string, cause: string): void;
}

interface Job extends Want {
  /** The parts to run again, because their workers died. */
  lost: number[];
  /** Every part that has been lost once. */
  retried: Set<number>;
  resting: boolean;
}

/** A worker that is computing a part. */
interface Run {
  job: Job;
  remote: Remote;
  /** Set once the job is no longer wanted: ends the worker. */
  deadline?: Timer;
}

/** Shares the parts of the wanted jobs among workers. */
export class Pool {
  /** While true, one worker rests, so that a drag has a core to itself. */
  gentle = false;

  private readonly size = Math.min(4, Math.max(1, navigator.hardwareConcurrency || 2));
  private jobs: Job[] = [];
  private idle: Remote[] = [];
  private readonly runs = new Set<Run>();
  private releaseTimer: Timer;
  private readonly module: WebAssembly.Module;
  private readonly listener: PoolListener;

  constructor(module: WebAssembly.Module, listener: PoolListener) {
    this.module = module;
    this.listener = listener;
  }

  /** Replaces the list of jobs. One that is no longer on it gets no further parts, and little time for those under way. */
  want(wants: Want[]): void {
    this.jobs = wants.map((want) => {
      const known = this.jobs.find((job) => job.task === want.task);
      if (!known) return { ...want, lost: [], retried: new Set(), resting: false };
      return Object.assign(known, { next: Math.max(known.next, want.next), until: want.until, pause: want.pause });
    });
    for (const run of this.runs) {
      if (!this.jobs.includes(run.job)) run.deadline ??= setTimeout(() => run.remote.stop(), unwantedGrace);
    }
    this.dispatch();
  }

  /** Drops every job and ends every worker. */
  close(): void {
    this.jobs = [];
    for (const { remote } of this.runs) remote.stop();
    for (const remote of this.idle.splice(0)) remote.stop();
  }

  private dispatch(): void {
    while (this.runs.size < (this.gentle ? Math.max(1, this.size - 1) : this.size)) {
      const open = this.jobs.filter((job) => !job.resting && (job.lost.length > 0 || job.next < job.until));
      const job = open.sort((a, b) => a.next / a.until - b.next / b.until)[0];
      if (!job) return;
      void this.run(job, job.lost.pop() ?? job.next++);
    }
  }

  private async run(job: Job, part: number): Promise<void> {
    this.idle = this.idle.filter((remote) => !remote.dead);
    const run: Run = { job, remote: this.idle.pop() ?? new Remote(this.module) };
    this.runs.add(run);
    clearTimeout(this.releaseTimer);
    if (job.pause > 0) this.pause(job);
    try {
      const values = await run.remote.call<Uint8Array>("run", job.task, part);
      const last = job.next >= job.until && ![...this.runs].some((other) => other !== run && other.job === job);
      this.listener.part(job.task, part, values, part === 0 || last);
    } catch (error) {
      this.lose(run, part, messageOf(error));
    }
    clearTimeout(run.deadline);
    this.runs.delete(run);
    this.idle.push(run.remote);
    if (this.runs.size === 0) this.releaseTimer = setTimeout(() => this.release(), restBeforeRelease);
    this.dispatch();
  }

  private pause(job: Job): void {
    job.resting = true;
    setTimeout(() => {
      job.resting = false;
      this.dispatch();
    }, 1000 * job.pause);
  }

  /**
   * A part is a pure function, so what the engine refuses once it refuses always. A worker's
   * death may have been the browser's doing, and so the part gets one more try.
   */
  private lose({ job, remote }: Run, part: number, cause: string): void {
    if (!this.jobs.includes(job)) return;
    if (remote.dead && !job.retried.has(part)) {
      job.retried.add(part);
      job.lost.push(part);
      return;
    }
    this.jobs = this.jobs.filter((other) => other !== job);
    this.listener.failed(job.task, cause);
  }

  /** WebAssembly memory never shrinks, so only ending a worker frees it. */
  private release(): void {
    const kept = this.idle.find((remote) => !remote.dead && remote.memory <= smallWorker);
    for (const remote of this.idle) if (remote !== kept) remote.stop();
    this.idle = kept ? [kept] : [];
  }
}
