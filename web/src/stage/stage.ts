import { framed } from "../address.ts";
import { arrange, byId, darkScheme, element, isDark, setText } from "../dom.ts";
import type { Reply, View } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { hallTextSize } from "../hall.ts";
import { explaining } from "../panes/glossary.ts";
import { Canvas } from "./canvas.ts";
import { Figure } from "./figure.ts";
import { type Layout, layOut, type Room, usualTextSize } from "./layout.ts";
import { Playback } from "./playback.ts";
import { followPointer } from "./pointer.ts";

/** SVG is redrawn whole, so it animates at half the usual rate. */
const vectorPace = 0.03;

/**
 * How long a frame must have been out of view to count as far from it, in milliseconds. A frame
 * from another origin is not told how far away it is.
 */
const absenceBeforeRest = 1500;

/** The charts: places them, tells the engine their sizes, and hands its pictures to a painter. */
export class Stage {
  private readonly root = byId("stage");
  private readonly tabs = byId("tabs");
  private readonly toggle = element("button", { type: "button", id: "more-charts" });
  private readonly tabButtons = new Map<string, HTMLButtonElement>();
  private readonly figures = new Map<string, Figure>();
  private readonly canvas = new Canvas(this.root);
  private readonly sizes = new ResizeObserver(() => this.measure());
  private readonly playback: Playback;
  private readonly session: Session;
  private readonly openTable: (id: string, description: string) => void;

  private shown: string[] = [];
  private opened = false;
  private layoutKey = "";
  private stageKey = "";
  private animated = false;
  private pictured = false;
  private stageInView = false;
  private pageInView = true;
  private absence: Timer;

  constructor(session: Session, openTable: (id: string, description: string) => void) {
    this.session = session;
    this.openTable = openTable;
    this.playback = new Playback(session);
    this.canvas.onChange = () => this.measure();
    this.canvas.onShown = () => {
      for (const figure of this.figures.values()) figure.clearVector();
    };
    this.sizes.observe(this.root);
    darkScheme.addEventListener("change", () => this.measure());
    document.addEventListener("visibilitychange", () => this.measure());
    byId("facts").ontoggle = () => this.measure();
    const watcher = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        if (target === this.root) this.stageInView = isIntersecting;
        else this.pageInView = isIntersecting;
      }
      this.measure();
      if (framed) this.restWhileAway();
    });
    watcher.observe(this.root);
    watcher.observe(document.body);
    this.measure();
  }

  toolsOf(id: string): HTMLElement {
    return this.figure(id).tools;
  }

  show({ view, pictures, animated }: Reply): void {
    for (const picture of pictures) {
      this.figure(picture.id).show(picture);
      if (picture.wanted) this.root.style.setProperty("--wanted", `${Math.ceil(picture.wanted)}px`);
    }
    this.canvas.show(pictures.filter(({ svg }) => !svg));
    this.pictured ||= pictures.length > 0 && !this.session.early; // the canvas must not slow the engine's download
    this.animated = animated;
    if (view && !this.session.inGesture) this.measure();
    this.wake();
  }

  /** A course page may hold many embeds. One that nobody sees keeps only its state and an SVG picture. */
  private restWhileAway(): void {
    if (this.pageInView) {
      clearTimeout(this.absence);
      this.absence = undefined;
      this.session.rest(false);
      return;
    }
    this.absence ??= setTimeout(() => {
      this.canvas.release();
      this.session.rest(true);
    }, absenceBeforeRest);
  }

  private wake(): void {
    this.playback.pace = this.canvas.ready ? 0 : vectorPace;
    this.playback.run(this.animated && this.stageInView);
    if (this.pictured && this.stageInView) this.canvas.request();
  }

  private figure(id: string): Figure {
    const known = this.figures.get(id);
    if (known) return known;
    const figure: Figure = new Figure(id, () => this.openTable(id, figure.plot.ariaLabel ?? ""));
    followPointer(this.session, id, figure.plot);
    this.sizes.observe(figure.plot);
    this.figures.set(id, figure);
    return figure;
  }

  private measure(): void {
    const view = this.session.view;
    const usable = view && !view.problem;
    if (usable) this.place(view, layOut(view, this.room(view)));
    const origin = this.root.getBoundingClientRect();
    const boxes = (usable ? this.shown : []).map((id) => {
      const { left, top, width, height } = this.figure(id).plot.getBoundingClientRect();
      return {
        id,
        left: Math.round(left - origin.left),
        top: Math.round(top - origin.top),
        width: Math.floor(width),
        height: Math.floor(height),
      };
    });
    if (usable) this.canvas.arrange(boxes);
    const stage = {
      panels: boxes.map(({ id, width, height }) => ({ id, width, height })),
      dark: isDark(),
      vector: !this.canvas.ready,
      facts: byId<HTMLDetailsElement>("facts").open,
      hidden: document.hidden || !this.pageInView,
      textSize: hallTextSize(),
    };
    const key = JSON.stringify(stage);
    if (key !== this.stageKey) this.session.send({ type: "stage", stage });
    this.stageKey = key;
    this.wake();
  }

  /** The style sheet decides whether the stage reaches over the controls, and says so in --aside. */
  private room(view: View): Room {
    this.opened ||= view.panels.some(({ id, extra }) => extra && id === view.front);
    const aside = getComputedStyle(this.root).getPropertyValue("--aside") !== "";
    const zoom = Math.max(1, hallTextSize() / usualTextSize);
    return { width: this.root.clientWidth / zoom, height: this.root.clientHeight / zoom, aside, opened: this.opened };
  }

  private place(view: View, layout: Layout): void {
    const key = JSON.stringify([layout, view.playable, view.panels]);
    if (key === this.layoutKey) return;
    this.layoutKey = key;
    const { cells, tabs, compact, aside, toggle } = layout;
    const tabbed = tabs.length > 0;
    const above = Number(compact);
    const rows = cells.at(-1)?.row ?? 1;
    this.shown = cells.map(({ id }) => id);
    this.root.classList.toggle("compact", compact);
    this.root.style.gridTemplateRows = `${above ? "auto " : ""}repeat(${rows}, minmax(0, 1fr))`;

    for (const [id, figure] of this.figures) if (!this.shown.includes(id)) figure.root.remove();
    this.tabs.hidden = !tabbed && toggle === undefined;
    this.tabs.classList.toggle("closed", !tabbed);
    this.tabs.style.gridArea = "1 / 1 / auto / span 12";
    for (const cell of cells) {
      const { root } = this.figure(cell.id);
      const underTabs = !this.tabs.hidden && !compact && cell === cells.at(-1);
      root.style.gridArea = `${cell.row + above} / ${cell.column[0] + Number(aside)} / auto / span ${cell.column[1]}`;
      root.classList.toggle("under-tabs", underTabs && tabbed);
      root.classList.toggle("beside-tabs", underTabs && !tabbed);
      root.classList.toggle("aside", cell.column[0] === 0);
      root.classList.toggle("right", cell.column[0] > 1);
      this.tabs.classList.toggle("right", underTabs && cell.column[0] > 1);
      if (underTabs) this.tabs.style.gridArea = root.style.gridArea;
      // The tabs never move, so they keep the focus. Figures go around them in reading order.
      this.tabs[underTabs || compact ? "after" : "before"](root);
    }
    this.showTabs(layout);

    const moving = view.panels.filter(({ id, animated }) => animated && this.shown.includes(id));
    const host = moving.findLast(({ extra }) => !extra) ?? moving.at(-1); // an extra chart's caption may hold the tabs
    if (host) arrange(this.figure(host.id).extras, [this.playback.root]);
    else this.playback.root.remove();
    this.playback.root.classList.toggle("pause-only", !view.playable);
  }

  private showTabs({ tabs, toggle }: Layout): void {
    const buttons = tabs.map(({ id, name }) => {
      const button = this.tabButtons.get(id) ?? element("button", { type: "button" }, name);
      this.tabButtons.set(id, explaining(button));
      button.onclick = () => this.session.edit("chart", { key: "chart", text: id });
      button.ariaPressed = String(this.shown.includes(id));
      return button;
    });
    setText(this.toggle, toggle ? "More charts" : "");
    this.toggle.title = toggle ? "" : "Fewer charts";
    this.toggle.ariaLabel = this.toggle.title || null;
    this.toggle.onclick = () => this.session.edit("chart", { key: "chart", text: toggle ?? "" });
    const focused = document.activeElement === this.toggle;
    arrange(this.tabs, toggle === undefined ? buttons : [...buttons, this.toggle]);
    const pressed = this.tabs.querySelector<HTMLElement>("[aria-pressed=true]");
    if (focused && toggle === undefined) pressed?.focus();
  }
}
