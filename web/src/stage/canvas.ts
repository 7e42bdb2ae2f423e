import { loadModule, loadScript } from "../assets.ts";
import { byId, element, messageOf, setText } from "../dom.ts";

export interface Box {
  id: string;
  left: number;
  top: number;
  width: number;
  height: number;
}

interface Painter {
  arrange(...boxes: Box[]): void;
  /** Takes a panel's index and its shapes, by turns. */
  show(...panels: (number | Uint8Array)[]): void;
}

type CanvasWindow = Window &
  typeof globalThis & { Go: new () => GoRuntime; quorumCanvas: Painter; quorumPainted(panels: number): void };

const mostLosses = 3;

function hasWebGL(): boolean {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/**
 * The Ebiten canvas, in a frame behind the charts. It takes no input and holds no
 * state, so it can be thrown away and started again at any time.
 */
export class Canvas {
  /** Called when `ready` changes. */
  onChange: () => void = () => {};
  /** Called when it first shows the charts, so that the SVG can go. */
  onShown: () => void = () => {};

  private frame: HTMLIFrameElement | undefined;
  private painter: Painter | undefined;
  private requested = false;
  private losses = 0;
  /** Counts starts and releases, so that a start can tell when it has been overtaken. */
  private starts = 0;
  private boxes: Box[] = [];
  private arrangement = "";
  private readonly shapes = new Map<string, Uint8Array>();
  private readonly stage: HTMLElement;

  constructor(stage: HTMLElement) {
    this.stage = stage;
    byId("canvas-retry").onclick = () => void this.start();
    this.followPixelRatio();
  }

  get ready(): boolean {
    return this.painter !== undefined;
  }

  /** Starts the download, the first time it is called. */
  request(): void {
    if (this.requested) return;
    this.requested = true;
    if (hasWebGL()) void this.start();
  }

  /** Frees the frame and its memory, until the next request. */
  release(): void {
    if (!this.requested) return;
    this.requested = false;
    this.starts++;
    this.unmount();
    this.report("");
  }

  arrange(boxes: Box[]): void {
    const arrangement = JSON.stringify([this.stage.clientWidth, this.stage.clientHeight, boxes]);
    if (!this.painter || !this.frame || arrangement === this.arrangement) return;
    this.arrangement = arrangement;
    this.boxes = boxes;
    this.fit(this.frame);
    this.painter.arrange(...boxes);
    this.show([...this.shapes].map(([id, shapes]) => ({ id, shapes })));
  }

  show(pictures: { id: string; shapes: Uint8Array }[]): void {
    const panels = pictures.flatMap(({ id, shapes }) => {
      this.shapes.set(id, shapes);
      const index = this.boxes.findIndex((box) => box.id === id);
      return index < 0 ? [] : [index, shapes];
    });
    if (panels.length > 0) this.painter?.show(...panels);
  }

  /** A multiple of 4 CSS pixels is a whole number of device pixels at the common ratios. */
  private fit(frame: HTMLIFrameElement): void {
    frame.style.width = `${Math.ceil(this.stage.clientWidth / 4) * 4}px`;
    frame.style.height = `${Math.ceil(this.stage.clientHeight / 4) * 4}px`;
  }

  private report(text: string, share?: number): void {
    byId("canvas-status").hidden = !text;
    setText(byId("canvas-text"), text);
    Object.assign(byId("canvas-progress"), { hidden: share === undefined, value: share ?? 0 });
    byId("canvas-retry").hidden = share !== undefined;
  }

  private async start(): Promise<void> {
    const start = ++this.starts;
    const current = (): boolean => start === this.starts;
    try {
      const module = await loadModule("canvas", (share) => current() && this.report("Loading the canvas", share));
      if (current()) await this.mount(module);
      if (current()) this.report("");
    } catch (error) {
      if (!current()) return;
      this.unmount();
      this.report(`The canvas failed to load (${messageOf(error)}). The charts work without it.`);
    }
  }

  private async mount(module: WebAssembly.Module): Promise<void> {
    const frame = element("iframe", { id: "canvas", title: "Canvas", tabIndex: -1, inert: true, ariaHidden: "true" });
    frame.srcdoc = '<!doctype html><html lang="en"><title>Canvas</title><body>';
    this.frame = frame;
    this.fit(frame);
    await new Promise((resolve) => {
      frame.onload = resolve;
      this.stage.prepend(frame);
    });
    const inner = frame.contentWindow as CanvasWindow;
    inner.document.documentElement.style.overflow = "hidden";
    const lost = (event?: Event): void => {
      event?.stopPropagation(); // Ebiten would reload its frame
      if (this.frame !== frame) return;
      this.unmount();
      if (++this.losses <= mostLosses) void this.start();
      else this.report("The canvas keeps losing its graphics context. The charts work without it.");
    };
    inner.addEventListener("webglcontextlost", lost, true);
    inner.quorumPainted = (panels) => {
      if (panels === 0 || this.shapes.size === 0 || frame.classList.contains("shown")) return;
      frame.classList.add("shown");
      this.onShown();
    };
    await loadScript("runtime", inner.document);
    const go = new inner.Go();
    const instance = await inner.WebAssembly.instantiate(module, go.importObject);
    Object.assign(inner, { quorumMemory: instance.exports.mem }); // for the benchmark
    const exit = go.run(instance).then(() => lost());
    // Go's start-up may yield before it has published its functions.
    while (!inner.quorumCanvas && this.frame === frame)
      await Promise.race([exit, new Promise((resolve) => setTimeout(resolve, 10))]);
    if (this.frame !== frame) return;
    this.painter = inner.quorumCanvas;
    this.onChange();
  }

  private unmount(): void {
    this.frame?.remove();
    this.frame = undefined;
    this.painter = undefined;
    this.arrangement = "";
    this.shapes.clear();
    this.onChange();
  }

  /** Ebiten reads the pixel ratio once, so a zoom or another screen needs a new frame. */
  private followPixelRatio(): void {
    const changed = (): void => {
      this.followPixelRatio();
      if (!this.ready) return;
      this.unmount();
      void this.start();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
  }
}
