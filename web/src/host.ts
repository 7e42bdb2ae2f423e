import { addressedLink } from "./address.ts";
import type { PageApi } from "./api.ts";
import { messageOf } from "./dom.ts";
import { neededHeight, onLayout } from "./embed/height.ts";
import type { Session } from "./engine/session.ts";

export function tellHost(kind: string, content: object, origin = "*"): void {
  parent.postMessage({ type: `quorum-age:${kind}`, ...content }, origin === "null" ? "*" : origin);
}

/** Lets the parent window use the page API, and tells it of changes. */
export function serveHost(session: Session, api: PageApi): void {
  addEventListener("message", async ({ source, origin, data }: MessageEvent<unknown>) => {
    if (source !== parent || typeof data !== "object" || data === null) return;
    const { type, id, method, args = [] } = data as Record<string, unknown>;
    if (type !== "quorum-age:call") return;
    try {
      const call = typeof method === "string" && Object.hasOwn(api, method) ? api[method as keyof PageApi] : undefined;
      if (!call) throw new Error(`there is no call named "${String(method)}": use ${Object.keys(api).join(", ")}`);
      if (!Array.isArray(args)) throw new Error("args must be a list");
      tellHost("result", { id, result: await call(...args) }, origin);
    } catch (error) {
      tellHost("error", { id, error: messageOf(error) }, origin);
    }
  });

  let ready = false;
  let told: string | undefined; // the link last told of, whether it was shown or refused
  session.onView(({ link }) => {
    if (!ready) tellHost("ready", { link });
    if (link !== told) tellHost("state", { link });
    ready = true;
    told = link;
  });
  session.onReply(({ view }) => {
    if (!view?.problem || session.opening) return;
    const link = addressedLink();
    if (link !== told) tellHost("refused", { link, error: view.problem });
    told = link;
  });

  let height = 0;
  onLayout(() => {
    const now = neededHeight();
    if (now !== height) tellHost("height", { height: now });
    height = now;
  });
}
