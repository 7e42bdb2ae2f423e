import type { PageApi } from "./api.ts";
import { messageOf } from "./dom.ts";
import type { Session } from "./engine/session.ts";

/** Lets the parent window use the page API, and tells it of changes. */
export function serveHost(session: Session, api: PageApi): void {
  const tell = (kind: string, content: object, origin = "*"): void =>
    parent.postMessage({ type: `quorum-age:${kind}`, ...content }, origin === "null" ? "*" : origin);

  addEventListener("message", async ({ source, origin, data }: MessageEvent<unknown>) => {
    if (source !== parent || typeof data !== "object" || data === null) return;
    const { type, id, method, args = [] } = data as Record<string, unknown>;
    if (type !== "quorum-age:call") return;
    try {
      const call = typeof method === "string" && Object.hasOwn(api, method) ? api[method as keyof PageApi] : undefined;
      if (!call) throw new Error(`there is no call named "${String(method)}": use ${Object.keys(api).join(", ")}`);
      if (!Array.isArray(args)) throw new Error("args must be a list");
      tell("result", { id, result: await call(...args) }, origin);
    } catch (error) {
      tell("error", { id, error: messageOf(error) }, origin);
    }
  });

  let told: string | undefined;
  session.onView(({ link }) => {
    if (told === undefined) tell("ready", { link });
    if (link !== told) tell("state", { link });
    told = link;
  });

  let height = 0;
  new ResizeObserver(() => {
    // Where the page fills its frame, what it needs is its least height.
    const least = Number.parseFloat(getComputedStyle(document.querySelector("main") as Element).minHeight);
    const now = Math.ceil(least || document.body.getBoundingClientRect().height);
    if (now !== height) tell("height", { height: now });
    height = now;
  }).observe(document.body);
}
