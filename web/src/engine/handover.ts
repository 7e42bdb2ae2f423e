import type { PageEvent, Reply } from "./protocol.ts";

type Open = Extract<PageEvent, { type: "open" }>;

/** What makes a new worker what the last one was, as of its last reply. */
export class Handover {
  /** The page's latest event of each type that is a setting. */
  readonly settings = new Map<string, PageEvent>();

  private open: Open = { type: "open", link: "" };
  private left: string[] = [];
  /** While a field is being typed in, `open` stays at the state before, and these events lead on from it. */
  private typing: PageEvent[] = [];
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
    const open = events.findLast((event) => event.type === "open");
    if (!open) return;
    this.open = open;
    this.typing = [];
  }

  /** Says why an input changed nothing. Typing goes back to where it began, as after any refusal. */
  refuseInput(source: string, cause: string): void {
    this.open = { ...this.open, notices: [cause], source };
    this.typing = [];
  }

  refuseLink(cause: string): void {
    this.open = { type: "open", link: this.link, cause };
    this.typing = [];
  }

  note(events: PageEvent[], { view, left, clock, halted }: Reply): void {
    this.openLast(events);
    this.followTyping(events);
    if (view) this.left = left ?? [];
    if (view && !view.problem && this.typing.length === 0) {
      this.open = { type: "open", link: view.link, notices: view.notices, source: view.source, changed: !view.opened };
    }
    this.open = { ...this.open, clock };
    this.halt = halted ? (events.findLast(({ type }) => type === "halt") ?? this.halt) : undefined;
  }

  /** A new worker's first batch. */
  events(): PageEvent[] {
    const events = [...this.settings.values(), { ...this.open, left: this.left }, ...this.typing];
    return this.halt ? [...events, this.halt] : events;
  }

  private followTyping(events: PageEvent[]): void {
    const sets = (event: PageEvent): boolean => event.type === "call" && event.call.name === "set";
    const turn = events.findLast((event) => ["begin", "end", "open"].includes(event.type) || sets(event));
    const typing = turn ? turn.type === "begin" : this.typing.length > 0;
    if (typing) this.typing.push(...events.filter(({ type }) => ["begin", "edit", "end"].includes(type)));
    else this.typing = [];
  }
}
