import { loadModule } from "../assets.ts";
import { messageOf } from "../dom.ts";
import { StandIn } from "./first.ts";
import { Pool } from "./pool.ts";
import type { CallEvent, Edit, PageEvent, Reply, View } from "./protocol.ts";
import { Remote } from "./remote.ts";

/** How often the parts of a running job are shown, in milliseconds. */
const refineEvery = 150;
const mostRestarts = 3;
/** Beyond this many bytes the session's worker is worth replacing, which is the only way to free them. */
const largeWorker = 40e6;

/** The events that, with the link, make a restarted worker what the last one was. */
const settingTypes = ["lessons", "stage", "play"];

interface OpenCall {
  event: CallEvent;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The page's end of the engine: events go in, replies come out, one batch at a time. */
export class Session {
  view: View | null = null;
  /** True from the start of a drag, or of typing, until the reply to its end. */
  inGesture = false;
  onLoading: (share: number) => void = () => {};
  onFailure: (message: string) => void = () => {};

  private module: WebAssembly.Module | undefined;
  private remote: Remote | undefined;
  private pool: Pool | undefined;
  private standIn: StandIn | undefined;
  private failure = "";
  private restarts = 0;
  private answered = false;

  private queue: PageEvent[] = [];
  private sent: PageEvent[] | undefined;
  private parts: PageEvent[] = [];
  private partsTimer: Timer;
  private frameTimer: Timer;

  private link = "";
  private left: string[] = [];
  /** True from a change of state until the worker has been judged for its size. */
  private movedOn = false;
  private readonly settings = new Map<string, PageEvent>();
  private readonly calls = new Map<number, OpenCall>();
  private lastCall = 0;
  private readonly listeners: ((reply: Reply) => void)[] = [];

  /** Loads the engine. After a failure, calling it again is the retry. */
  async start(): Promise<void> {
    this.failure = "";
    this.restarts = 0;
    try {
      await this.showFirstPicture();
      this.module ??= await loadModule("engine", (share) => {
        this.onLoading(share);
        if (this.standIn) this.standIn.progress = share;
        this.flush();
      });
      this.launch(this.module);
    } catch (error) {
      this.fail(`The engine failed to load (${messageOf(error)}).`);
    }
  }

  /** Makes every call reject with the message, until the next start. */
  fail(message: string): void {
    this.failure = message;
    this.dropStandIn();
    for (const call of this.calls.values()) call.reject(new Error(message));
    this.calls.clear();
    this.onFailure(message);
  }

  onReply(listener: (reply: Reply) => void): void {
    this.listeners.push(listener);
  }

  /** Listens to each view that can be shown. */
  onView(listener: (view: View) => void): void {
    this.onReply(({ view }) => {
      if (view && !view.problem) listener(view);
    });
  }

  send(event: PageEvent): void {
    if (settingTypes.includes(event.type)) this.settings.set(event.type, event);
    if (event.type === "open") this.link = event.link;
    if (event.type === "open") this.dropStandIn();
    const last = this.queue.at(-1);
    if (last?.type === "tick" && event.type === "tick") last.seconds += event.seconds;
    else if (last?.type === event.type && ["drag", "probe", "stage"].includes(event.type))
      this.queue.splice(-1, 1, event);
    else this.queue.push(event);
    queueMicrotask(() => this.flush());
  }

  edit(source: string, ...edits: Edit[]): void {
    this.send({ type: "edit", source, edits });
  }

  /** Resolves after the page shows whatever the call changed. */
  call<T>(request: Omit<CallEvent, "type" | "id">): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw new Error(this.failure);
      const event: CallEvent = { type: "call", id: ++this.lastCall, ...request };
      this.calls.set(event.id, { event, resolve, reject });
      this.send(event);
    });
  }

  private async showFirstPicture(): Promise<void> {
    const drawing = await window.quorumFirst;
    window.quorumFirst = undefined;
    if (!drawing || !["", drawing.view.link].includes(this.link)) return;
    this.standIn = new StandIn(drawing);
    this.view = drawing.view;
    this.flush();
  }

  /** Takes the first picture away, and forgets what was done to it. */
  private dropStandIn(): void {
    if (!this.standIn) return;
    this.standIn = undefined;
    this.view = null;
    this.queue = this.queue.filter((event) => event.type === "call");
    this.onLoading(0);
  }

  private launch(module: WebAssembly.Module): void {
    this.pool ??= new Pool(module, {
      part: (task, part, values, urgent) => this.takePart({ type: "part", task, part, values }, urgent),
      failed: (cause) => this.send({ type: "halt", cause }),
    });
    this.pool.want([]);
    this.remote = new Remote(module);
    this.remote.onDeath = (cause) => {
      this.remote = undefined;
      if (++this.restarts > mostRestarts) this.fail(`The engine failed to run (${cause}).`);
      else this.launch(module);
    };
    const opening: PageEvent[] = [...this.settings.values(), { type: "open", link: this.link, left: this.left }];
    if (this.standIn) {
      // What was done to the first picture waits for the live one, whose handles a drag needs.
      const done = this.queue.filter(({ type }) => type !== "open" && !settingTypes.includes(type));
      this.standIn = undefined;
      this.queue = opening;
      this.flush();
      this.queue = done;
      return;
    }
    const unanswered = this.unanswered.filter(
      (event) => event.type === "edit" || (event.type === "call" && this.calls.has(event.id)),
    );
    const waiting = [...this.calls.values()].map((call) => call.event).filter((event) => !unanswered.includes(event));
    this.queue = [...opening, ...waiting, ...unanswered];
    this.sent = undefined;
    this.flush();
  }

  private takePart(event: PageEvent, urgent: boolean): void {
    const deliver = (): void => {
      clearTimeout(this.partsTimer);
      this.partsTimer = undefined;
      this.queue.push(...this.parts.splice(0));
      this.flushUnlessFrameWill();
    };
    this.parts.push(event);
    if (urgent && !this.pool?.gentle) deliver();
    else this.partsTimer ??= setTimeout(deliver, refineEvery);
  }

  /**
   * During a gesture, ticks and parts wait a little to go with the next frame's events.
   * Sent between frames, they would still be under way when that frame brings a drag.
   */
  private flushUnlessFrameWill(): void {
    if (!this.inGesture || this.queue.some(({ type }) => type !== "tick" && type !== "part")) this.flush();
    else if (this.queue.length > 0) this.frameTimer ??= setTimeout(() => this.flush(), refineEvery);
  }

  private flush(): void {
    clearTimeout(this.frameTimer);
    this.frameTimer = undefined;
    const early = this.standIn?.reply(this.settings);
    if (early) for (const listener of this.listeners) listener(early);
    if (this.sent || !this.remote || this.queue.length === 0) return;
    const events = this.queue.splice(0);
    this.sent = events;
    const { remote } = this;
    remote.call<Reply>("step", events).then(
      (reply) => this.receive(events, reply),
      (error) => remote.die(messageOf(error)),
    );
  }

  private receive(events: PageEvent[], reply: Reply): void {
    this.sent = undefined;
    this.restarts = 0;
    this.answered = true;
    this.flushUnlessFrameWill();
    for (const { type } of events) {
      if (type === "begin" || type === "grab") this.inGesture = true;
      if (type === "end" || type === "open") this.inGesture = false;
    }
    if (reply.view) this.left = reply.left ?? [];
    if (reply.view && this.view) this.movedOn ||= reply.view.link !== this.view.link;
    this.view = reply.view ?? this.view;
    if (reply.view && !reply.view.problem && !this.opening) this.link = reply.view.link;
    if (this.pool) this.pool.gentle = this.inGesture;
    this.pool?.want(reply.wants);
    for (const listener of this.listeners) listener(reply);
    for (const { id, result, error } of reply.answers) {
      if (error) this.calls.get(id)?.reject(new Error(error));
      else this.calls.get(id)?.resolve(result);
      this.calls.delete(id);
    }
    this.renew();
  }

  /**
   * Replaces a worker that large results have swollen. It does so just after a change of
   * state, when the jobs and the animation start over anyway, and only if nothing is lost.
   */
  private renew(): void {
    const repeatable = ({ type }: PageEvent): boolean => ["tick", "probe", "part", ...settingTypes].includes(type);
    if (!this.movedOn || this.inGesture || this.calls.size > 0 || !this.unanswered.every(repeatable)) return;
    this.movedOn = false;
    if (!this.module || !this.remote || this.remote.memory <= largeWorker || this.view?.notices.length) return;
    this.remote.stop();
    this.launch(this.module);
  }

  /** True while the page shows the first picture, which the build drew, and no engine has answered. */
  get early(): boolean {
    return this.view !== null && !this.answered;
  }

  /** True while the user has changed something that the first picture cannot show. */
  get outdated(): boolean {
    const changes = (event: PageEvent): boolean =>
      event.type === "edit" || event.type === "grab" || (event.type === "call" && event.call.name === "set");
    return this.early && this.unanswered.some(changes);
  }

  /** True while a newer link is on its way to the engine than the one last shown. */
  get opening(): boolean {
    return this.unanswered.some((event) => event.type === "open");
  }

  /** True from the moment a gesture begins here, before the engine has heard of it, to its end. */
  get gesturing(): boolean {
    return this.inGesture || this.unanswered.some((event) => event.type === "begin");
  }

  /** True while the view on screen is older than an edit from this source. */
  awaits(source: string): boolean {
    return this.unanswered.some((event) => event.type === "edit" && event.source === source);
  }

  private get unanswered(): PageEvent[] {
    return [...(this.sent ?? []), ...this.queue];
  }
}
