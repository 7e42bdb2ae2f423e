import { fromTemplate } from "../dom.ts";
import type { Session } from "../engine/session.ts";

/** The longest step of the clock, in seconds, so that a stalled frame does not jump. */
const longestTick = 0.1;

/** The animation's clock and its controls. */
export class Playback {
  readonly root = fromTemplate("playback");
  /** The least time between two ticks, in seconds. */
  pace = 0;

  private playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  private running = false;
  private frame: number | undefined;
  private last: number | undefined;
  private readonly session: Session;

  constructor(session: Session) {
    this.session = session;
    this.part("play").onclick = () => this.play(!this.playing);
    this.part("speed").onchange = () => this.play(this.playing);
    this.part("reseed").onclick = () => session.edit("reseed", { key: "reseed", text: "" });
    for (const type of ["back", "step"] as const) {
      this.part(type).onclick = () => {
        this.play(false);
        session.send({ type });
      };
    }
    this.play(this.playing);
  }

  /** Starts or stops the clock. A stopped clock asks for no frames. */
  run(running: boolean): void {
    this.running = running;
    if (running) this.frame ??= requestAnimationFrame((now) => this.tick(now / 1000));
  }

  private part<T extends HTMLElement>(id: string): T {
    return this.root.querySelector(`#${id}`) as T;
  }

  private play(playing: boolean): void {
    this.playing = playing;
    const button = this.part("play");
    button.title = playing ? "Pause" : "Play";
    button.ariaLabel = button.title;
    button.querySelector("path")?.setAttribute("d", playing ? "M5 3v10M11 3v10" : "M4.5 2.8v10.4L13 8z");
    this.session.send({ type: "play", playing, speed: Number(this.part<HTMLSelectElement>("speed").value) });
  }

  private tick(now: number): void {
    this.frame = undefined;
    if (!this.running) {
      this.last = undefined;
      return;
    }
    this.last ??= now;
    if (now - this.last > this.pace) {
      this.session.send({ type: "tick", seconds: Math.min(now - this.last, longestTick) });
      this.last = now;
    }
    this.run(true);
  }
}
