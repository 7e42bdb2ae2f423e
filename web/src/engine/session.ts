import { framed } from "../address.ts";
import { engineFor, loadModule, prefetchWhole } from "../assets.ts";
import { messageOf } from "../dom.ts";
import { Backlog, isInput, isSetting } from "./backlog.ts";
import { loadingReply, StandIn } from "./first.ts";
import { Handover } from "./handover.ts";
import { Pool } from "./pool.ts";
import type { CallEvent, Edit, PageEvent, Reply, View } from "./protocol.ts";
import { Remote } from "./remote.ts";

/** How often the parts of a running job are shown, in milliseconds. */
const refineEvery = 150;
/** Beyond this many bytes the session's worker is worth replacing, which is the only way to free them. */
const largeWorker = 40e6;
/** How long a resting page must have been quiet before it ends its workers, in milliseconds. */
const quietBeforeSleep = 1000;

interface OpenCall {
  event: CallEvent;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/**
 * The page's end of the engine: events go in, replies come out, one batch at a time.
 *
 * The worker can be ended at any time: when it dies, has swollen, needs the whole module, or
 * rests. The next event starts another, which gets the handover and then the unanswered input.
 */
export class Session {
  view: View | null = null;
  /** True from the start of a drag, or of typing, until the reply to its end. */
  inGesture = false;
  onLoading: (share: number) => void = () => {};
  onFailure: (message: string) => void = () => {};

  /** Undefined while one is loading. */
  private module: WebAssembly.Module | undefined;
  private remote: Remote | undefined;
  private pool: Pool | undefined;
  private standIn: StandIn | undefined;
  private failure = "";
  /** False from the start of a download until the next reply. */
  private answered = false;
  /** True while the worker has not answered its handover. */
  private launching = false;
  /** True from a failed batch until the state changes. Events then go one by one, to find the one at fault. */
  private suspicious = false;
  /** True from a change of state until the worker has been judged for its size. */
  private movedOn = false;
  private resting = false;

  private readonly backlog = new Backlog();
  private readonly handover = new Handover();
  private readonly parts: PageEvent[] = [];
  private partsTimer: Timer;
  private frameTimer: Timer;
  private sleepTimer: Timer;

  private readonly calls = new Map<number, OpenCall>();
  private lastCall = 0;
  private readonly listeners: ((reply: Reply) => void)[] = [];

  /** Loads the engine. After a failure, calling it again is the retry. */
  async start(): Promise<void> {
    this.failure = "";
    this.suspicious = false;
    try {
      this.handover.openLast(this.backlog.waiting);
      await this.showFirstPicture();
      this.module ??= await this.load(engineFor(this.handover.link));
    } catch (error) {
      return this.fail(loadFailure(error));
    }
    // Of the links that came meanwhile, only the last is worth opening.
    this.handover.openLast(this.backlog.waiting);
    this.backlog.waiting = this.backlog.waiting.filter(({ type }) => type !== "open");
    this.launch(this.module);
  }

  /** Makes every call reject with the message, until the next start. */
  fail(message: string): void {
    this.failure = message;
    this.dropStandIn();
    this.view = null;
    for (const call of this.calls.values()) call.reject(new Error(message));
    this.calls.clear();
    this.onFailure(message);
  }

  /** While it rests, the page ends its workers whenever they have nothing to do. */
  rest(resting: boolean): void {
    this.resting = resting;
    this.planSleep();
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
    if (isSetting(event)) this.handover.settings.set(event.type, event);
    if (event.type === "open") this.dropStandIn();
    if (event.type === "halt") this.pool?.want([]);
    this.backlog.add(event);
    if (event.type === "open" && this.failure && this.module)
      void this.start(); // another link may fare better
    else queueMicrotask(() => this.flush());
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

  /** Shows a view that another page's engine made, with no pictures. */
  showForeign(view: View): void {
    this.receive([], { ...loadingReply(0), view, progress: null });
  }

  private async showFirstPicture(): Promise<void> {
    const drawing = await window.quorumFirst;
    window.quorumFirst = undefined;
    this.handover.openLast(this.backlog.waiting);
    if (!drawing || !["", drawing.view.link].includes(this.handover.link)) return;
    this.standIn = new StandIn(drawing);
    this.view = drawing.view;
    this.flush();
  }

  /** Takes the first picture away, and forgets what was done to it. */
  private dropStandIn(): void {
    if (!this.standIn) return;
    this.standIn = undefined;
    this.view = null;
    this.backlog.waiting = this.backlog.waiting.filter((event) => event.type === "call");
    this.onLoading(0);
  }

  private load(name: "engine" | "whole"): Promise<WebAssembly.Module> {
    this.answered = false;
    return loadModule(name, (share) => {
      this.onLoading(share);
      if (this.standIn) this.standIn.progress = share;
      if (this.view) this.tell(this.standIn?.reply(this.handover.settings) ?? loadingReply(share));
    });
  }

  /** The handover goes alone, because a drag that waits needs the handles of its pictures. */
  private launch(module: WebAssembly.Module): void {
    if (this.remote) return;
    this.standIn = undefined;
    this.pool ??= new Pool(module, {
      part: (task, part, values, urgent) => this.takePart({ type: "part", task, part, values }, urgent),
      failed: (task, cause) => this.send({ type: "fail", task, cause }),
    });
    this.pool.want([]); // the parts so far were lost with the last worker
    this.remote = new Remote(module);
    this.remote.onDeath = (cause) => this.recover(`The engine failed to run (${cause}).`);
    const input = this.backlog.waiting.filter(
      (event) => isInput(event) && (event.type !== "call" || this.calls.has(event.id)),
    );
    const begun = [...this.calls.values()].map((call) => call.event).filter((event) => !input.includes(event));
    this.backlog.waiting = [...begun, ...input];
    this.launching = true;
    this.step(this.remote, this.handover.events());
  }

  /** Ends the worker. What it has not answered waits for the next. */
  private retire(): void {
    this.remote?.stop();
    this.remote = undefined;
    const unanswered = this.backlog.sent.splice(0);
    if (!this.launching) this.backlog.waiting.unshift(...unanswered);
  }

  private closePool(): void {
    this.pool?.close();
    this.pool = undefined;
  }

  private async switchToWhole(): Promise<void> {
    const first = this.module;
    this.module = undefined;
    this.remote?.stop();
    this.closePool();
    try {
      this.module = await this.load("whole");
    } catch (error) {
      this.module = first;
      return this.recover(loadFailure(error), true);
    }
    this.retire();
    this.launch(this.module);
  }

  /**
   * Goes on after a batch that got no reply. It may have been the browser's doing, so it gets one
   * more try. Each further failure drops what caused it, so none repeats for ever.
   */
  private recover(cause: string, linkIsSound = false): void {
    const { sent } = this.backlog;
    const idle = sent.length === 0;
    const culprits = this.suspicious ? sent.splice(0) : [];
    this.suspicious ||= !idle;
    this.retire();
    if (culprits.length > 0) this.blame(culprits, cause, linkIsSound);
    if (this.module && !this.failure && (!idle || this.calls.size > 0)) this.launch(this.module);
  }

  /** `events` is a handover, a single event, or a run of parts. */
  private blame(events: PageEvent[], cause: string, linkIsSound: boolean): void {
    const event = this.launching ? undefined : events[0];
    if (event?.type === "call") {
      this.calls.get(event.id)?.reject(new Error(cause));
      this.calls.delete(event.id);
    } else if (event?.type === "part") {
      this.send({ type: "halt", cause });
    } else if (event && event.type !== "open" && isInput(event)) {
      this.handover.refuseInput(event.type === "edit" ? event.source : "", cause);
    } else {
      // The state itself cannot be shown.
      this.handover.openLast(events);
      if (linkIsSound || this.handover.refused) this.fail(cause);
      else this.handover.refuseLink(cause);
    }
  }

  private takePart(event: PageEvent, urgent: boolean): void {
    const deliver = (): void => {
      clearTimeout(this.partsTimer);
      this.partsTimer = undefined;
      this.backlog.waiting.push(...this.parts.splice(0));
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
    const { waiting } = this.backlog;
    if (!this.inGesture || waiting.some(({ type }) => type !== "tick" && type !== "part")) this.flush();
    else if (waiting.length > 0) this.frameTimer ??= setTimeout(() => this.flush(), refineEvery);
  }

  private flush(): void {
    clearTimeout(this.frameTimer);
    this.frameTimer = undefined;
    if (this.standIn) this.tell(this.standIn.reply(this.handover.settings));
    const { backlog } = this;
    if (!this.module || this.failure || backlog.sent.length > 0 || backlog.waiting.length === 0) return;
    if (this.remote) this.step(this.remote, this.suspicious ? backlog.takeOne() : backlog.takeAll());
    else this.launch(this.module);
  }

  private step(remote: Remote, events: PageEvent[]): void {
    this.backlog.sent = events;
    remote.call<Reply | "needs whole">("step", events).then(
      (reply) => (reply === "needs whole" ? this.switchToWhole() : this.receive(events, reply)),
      (error) => remote.die(messageOf(error)),
    );
  }

  private receive(events: PageEvent[], reply: Reply): void {
    const moved = Boolean(reply.view && this.view && reply.view.link !== this.view.link);
    this.backlog.sent = [];
    this.answered = true;
    this.launching = false;
    this.handover.note(events, reply);
    this.flushUnlessFrameWill();
    for (const { type } of events) {
      if (type === "begin" || type === "grab") this.inGesture = true;
      if (type === "end" || type === "open") this.inGesture = false;
    }
    this.view = reply.view ?? this.view;
    this.movedOn ||= moved;
    if (moved && this.backlog.all.length === 0) this.suspicious = false;
    if (moved && !framed) prefetchWhole(); // someone who plays with the page is likely to ask for more

    if (this.pool) this.pool.gentle = this.inGesture;
    this.pool?.want(reply.wants.filter(({ task }) => !this.backlog.ends(task)));
    this.tell(reply);
    for (const { id, result, error } of reply.answers) {
      if (error) this.calls.get(id)?.reject(new Error(error));
      else this.calls.get(id)?.resolve(result);
      this.calls.delete(id);
    }
    this.renew();
    this.planSleep();
  }

  private tell(reply: Reply): void {
    for (const listener of this.listeners) listener(reply);
  }

  /** Replaces a worker that large results have swollen. It does so just after a change of state, when the jobs start over anyway. */
  private renew(): void {
    const engaged = this.inGesture || this.calls.size > 0 || this.backlog.all.some(isInput);
    if (!this.movedOn || engaged) return;
    this.movedOn = false;
    if (!this.module || !this.remote || this.remote.memory <= largeWorker) return;
    this.retire();
    this.launch(this.module);
  }

  private planSleep(): void {
    clearTimeout(this.sleepTimer);
    if (!this.resting) return;
    this.sleepTimer = setTimeout(() => {
      if (this.calls.size > 0 || this.backlog.all.length > 0) return; // a reply is still to come, and plans again
      this.retire();
      this.closePool();
    }, quietBeforeSleep);
  }

  /** True while the page shows a picture, but the module that is to follow it has not answered. */
  get early(): boolean {
    return this.view !== null && !this.answered;
  }

  /** True while the user has changed something that such a picture cannot show. */
  get outdated(): boolean {
    const changes = (event: PageEvent): boolean =>
      event.type === "edit" || event.type === "grab" || (event.type === "call" && event.call.name === "set");
    return this.early && (this.backlog.all.some(changes) || (this.opening && !this.standIn));
  }

  /** True while a newer link is on its way to the engine than the one last shown. */
  get opening(): boolean {
    return this.backlog.all.some((event) => event.type === "open");
  }

  /** True from the moment a gesture begins here, before the engine has heard of it, to its end. */
  get gesturing(): boolean {
    return this.inGesture || this.backlog.all.some((event) => event.type === "begin");
  }

  /** True while the view on screen is older than an edit from this source. */
  awaits(source: string): boolean {
    return this.backlog.all.some((event) => event.type === "edit" && event.source === source);
  }
}

function loadFailure(error: unknown): string {
  return `The engine failed to load (${messageOf(error)}).`;
}
