import type { PageEvent } from "./protocol.ts";

/** The latest event of each of these types holds until the next one. */
export function isSetting({ type }: PageEvent): boolean {
  return type === "lessons" || type === "stage" || type === "play";
}

/** What a user or a caller did. Unlike a tick or a part, it must not be lost with a worker. */
export function isInput(event: PageEvent): boolean {
  return !isSetting(event) && !["tick", "probe", "point", "part"].includes(event.type);
}

/** The events that the engine has not answered yet. */
export class Backlog {
  /** The batch that the engine is working on. */
  sent: PageEvent[] = [];
  /** The events that wait for its reply. */
  waiting: PageEvent[] = [];

  get all(): PageEvent[] {
    return [...this.sent, ...this.waiting];
  }

  /** Adds an event, or merges it with the one before where only their outcome matters. */
  add(event: PageEvent): void {
    const last = this.waiting.at(-1);
    if (last?.type === "tick" && event.type === "tick") {
      last.seconds += event.seconds;
      return;
    }
    if (last?.type === event.type && ["drag", "probe", "stage"].includes(event.type)) this.waiting.pop();
    this.waiting.push(event);
  }

  /** Whether a job has been stopped or has failed, which the engine's last reply could not know. */
  ends(task: string): boolean {
    return this.all.some((event) => event.type === "halt" || (event.type === "fail" && event.task === task));
  }

  takeAll(): PageEvent[] {
    return this.waiting.splice(0);
  }

  /** Takes the next event, or the next parts, so that a failure can be laid at their door. */
  takeOne(): PageEvent[] {
    const other = this.waiting.findIndex(({ type }) => type !== "part");
    return other < 0 ? this.takeAll() : this.waiting.splice(0, Math.max(1, other));
  }
}
