// Share learns an embed's heights by laying it out. The ruler is this same page
// in a hidden frame, with no engine: it is sent a view, and answers with a height.
import { framed, pageAddress } from "../address.ts";
import { element } from "../dom.ts";
import type { View } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { proseSettled } from "../on-request.ts";
import { neededHeight } from "./height.ts";

/** A frame needs this height, from this width up to that of the next step. */
export interface Step {
  width: number;
  height: number;
}

interface Request {
  view: View;
  size: Step;
}

/** The query also keeps a browser from refusing a page that frames its own address. */
const query = "?ruler";
/** A small phone, a large one, the least that has two columns, and a laptop's column of text. */
const widths = [320, 400, 560, 760];
const firstHeight = 480;
/** How long the ruler may take, in milliseconds. A host can forbid frames, and an offline page cannot load one. */
const patience = 15_000;
/** Without a ruler. The embed fits itself to any frame, at worst by paging its controls. */
const unmeasured: Step[] = [{ width: 0, height: 640 }];

export const isRuler: boolean = framed && location.search === query;

/** The end in the hidden frame. */
export function actAsRuler(session: Session): void {
  addEventListener("message", async ({ source, data, ports }: MessageEvent<Request>) => {
    if (source !== parent) return;
    // A frame in another process may hear of its new size after the message.
    while (Math.abs(innerWidth - data.size.width) > 1 || Math.abs(innerHeight - data.size.height) > 1) {
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    await Promise.allSettled([...document.fonts].map((font) => font.load()));
    session.showForeign(data.view);
    await proseSettled(); // a lesson's Markdown changes its height
    ports[0]?.postMessage(neededHeight());
  });
}

function heightIn(frame: HTMLIFrameElement, view: View, size: Step): Promise<number> {
  frame.width = String(size.width);
  frame.height = String(size.height);
  frame.getBoundingClientRect(); // applies the size
  const { port1, port2 } = new MessageChannel();
  frame.contentWindow?.postMessage({ view, size } satisfies Request, "*", [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
  });
}

async function stepsIn(frame: HTMLIFrameElement, view: View): Promise<Step[]> {
  const steps: Step[] = [];
  for (const width of widths) {
    // The style is roomier in a taller frame, so the first height found is tried in its turn.
    const tight = await heightIn(frame, view, { width, height: firstHeight });
    const roomy = await heightIn(frame, view, { width, height: tight });
    steps.push({ width, height: Math.max(tight, roomy) });
  }
  return steps;
}

/** The end in the page. It measures one view at a time. */
export class Ruler {
  private frame: HTMLIFrameElement | undefined;
  private loaded: Promise<unknown> = Promise.resolve();

  async measure(view: View): Promise<Step[]> {
    const frame = this.frame ?? this.load();
    const measured = this.loaded.then(() => stepsIn(frame, view));
    return Promise.race([measured, new Promise<Step[]>((resolve) => setTimeout(resolve, patience, unmeasured))]);
  }

  putAway(): void {
    this.frame?.remove();
    this.frame = undefined;
  }

  private load(): HTMLIFrameElement {
    const frame = element("iframe", { id: "ruler", src: pageAddress() + query });
    this.frame = frame;
    this.loaded = new Promise((resolve) => frame.addEventListener("load", resolve));
    document.body.append(frame);
    return frame;
  }
}
