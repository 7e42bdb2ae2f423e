import { messageOf } from "../dom.ts";
import type { Want } from "./protocol.ts";
import { Remote } from "./remote.ts";

const mostFailures = 4;
/** How long the pool must have had no work before it gives memory back, in milliseconds. */
const restBeforeRelease = 2000;
/** One worker of at most this many bytes stays, so that the next job starts at once. */
const smallWorker = 16e6;

export interface PoolListener {
  /** `urgent` marks a job's first and last parts, which should show at once. */
  part(task: string, part: number, values: Uint8Array, urgent: boolean): void;
  failed(cause: string): void;
}

interface Job extends Want {
  running: number;
  lost: number[];
  resting: boolean;
}

/** Shares the parts of the wanted jobs among workers. */
export class Pool {
  /** While true, one worker rests, so that a drag has a core to itself. */
  gentle = false;

  private readonly size = Math.min(4, Math.max(1, navigator.hardwareConcurrency || 2));
  private jobs: Job[] = [];
  private idle: Remote[] = [];
  private busy = 0;
  private failures = 0;
  private releaseTimer: Timer;
  private readonly module: WebAssembly.Module;
  private readonly listener: PoolListener;

  constructor(module: WebAssembly.Module, listener: PoolListener) {
    this.module = module;
    this.listener = listener;
  }

  /** Replaces the list of jobs. One that is no longer on it gets no further parts. */
  want(wants: Want[]): void {
    this.jobs = wants.map((want) => {
      const known = this.jobs.find((job) => job.task === want.task);
      if (!known) return { ...want, running: 0, lost: [], resting: false };
      return Object.assign(known, { next: Math.max(known.next, want.next), until: want.until, pause: want.pause });
    });
    this.dispatch();
  }

  private dispatch(): void {
    while (this.busy < (this.gentle ? Math.max(1, this.size - 1) : this.size)) {
      const open = this.jobs.filter((job) => !job.resting && (job.lost.length > 0 || job.next < job.until));
      const job = open.sort((a, b) => a.next / a.until - b.next / b.until)[0];
      if (!job) return;
      void this.run(job, job.lost.pop() ?? job.next++);
    }
  }

  private async run(job: Job, part: number): Promise<void> {
    this.idle = this.idle.filter((remote) => !remote.dead);
    const remote = this.idle.pop() ?? new Remote(this.module);
    clearTimeout(this.releaseTimer);
    this.busy++;
    job.running++;
    if (job.pause > 0) {
      job.resting = true;
      setTimeout(() => {
        job.resting = false;
        this.dispatch();
      }, 1000 * job.pause);
    }
    try {
      const values = await remote.call<Uint8Array>("run", job.task, part);
      this.failures = 0;
      this.listener.part(job.task, part, values, part === 0 || (job.next >= job.until && job.running === 1));
    } catch (error) {
      job.lost.push(part);
      if (++this.failures >= mostFailures + this.size) {
        this.jobs = [];
        this.failures = 0;
        this.listener.failed(messageOf(error));
      }
    }
    job.running--;
    this.busy--;
    this.idle.push(remote);
    if (this.busy === 0) this.releaseTimer = setTimeout(() => this.release(), restBeforeRelease);
    this.dispatch();
  }

  /** WebAssembly memory never shrinks, so only ending a worker frees it. */
  private release(): void {
    const kept = this.idle.find((remote) => !remote.dead && remote.memory <= smallWorker);
    for (const remote of this.idle) if (remote !== kept) remote.stop();
    this.idle = kept ? [kept] : [];
  }
}
