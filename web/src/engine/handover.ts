import type { PageEvent, Reply } from "./protocol.ts";

type Open = Extract<PageEvent, { type: "open" }>;

/** What makes a new worker what the last one was, as of its last reply. */
export class Handover {
  /** The page's latest event of each type that is a setting. */
  readonly settings = new Map<string, PageEvent>();

  private open: Open = { type: "open", link: "" };
  private left: string[] = [];
  private halt: PageEvent | undefined;

  get link(): string {
    return this.open.link;
  }

  /** True if the link is to be shown as one that cannot be opened. */
  get refused(): boolean {
    return this.open.cause !== undefined;
  }

  /** Takes over the last link that the events open, if any. */
  openLast(events: PageEvent[]): void {
    this.open = events.findLast((event) => event.type === "open") ?? this.open;
  }

  refuse(cause: string): void {
    this.open = { type: "open", link: this.link, cause };
  }

  note(events: PageEvent[], { view, left, clock, halted }: Reply): void {
    this.openLast(events);
    if (view) this.left = left ?? [];
    if (view && !view.problem) this.open = { type: "open", link: view.link, notices: view.notices };
    this.open = { ...this.open, clock };
    this.halt = halted ? (events.findLast(({ type }) => type === "halt") ?? this.halt) : undefined;
  }

  /** A new worker's first batch. */
  events(): PageEvent[] {
    const events = [...this.settings.values(), { ...this.open, left: this.left }];
    return this.halt ? [...events, this.halt] : events;
  }
}
