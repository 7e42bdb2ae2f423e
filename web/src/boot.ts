// The only script that a hosted page names. It fetches the style and the page's
// own script gzipped, because many hosts compress nothing, and with them the
// first picture.
import { callNames, type PageApi } from "./api.ts";
import type { Drawing } from "./engine/first.ts";
import { fetched, inflated } from "./inflate.ts";

/** web/site/boot.go fills this in. `link` is the state that the first pictures show. */
declare const built: Record<"shell" | "style" | "app" | "link", string> & {
  screens: [width: number, height: number, dark: boolean, url: string][];
};

const root = document.documentElement;
const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

async function text(url: string): Promise<string> {
  return new TextDecoder().decode(await inflated(await fetched(url)));
}

function add<K extends "link" | "script" | "style">(tag: K, properties: Partial<HTMLElementTagNameMap[K]>) {
  return document.head.appendChild(Object.assign(document.createElement(tag), properties));
}

/** The page's script puts the real calls in the place of these, which wait for it. */
function standInApi(): [api: PageApi, release: () => void] {
  let release = (): void => {};
  const started = new Promise<void>((resolve) => {
    release = resolve;
  });
  const waiting =
    (name: keyof PageApi) =>
    async (...args: unknown[]) => {
      await started;
      if (window.quorumAge === api) throw new Error("The page's script failed to load.");
      return window.quorumAge[name](...args);
    };
  const api = Object.fromEntries(callNames.map((name) => [name, waiting(name)])) as PageApi;
  return [api, release];
}

async function startPacked(): Promise<void> {
  const [style = "", script = ""] = (await text(built.shell)).split("\0");
  await parsed;
  if (!add("style", { textContent: style }).sheet) throw new Error("the host's policy refuses the style");
  await Promise.allSettled([...document.fonts].map((font) => font.load())); // or the text would move
  root.hidden = false;
  add("script", { textContent: script });
  if (window.quorumAge === standIn) throw new Error("the host's policy refuses the script");
}

/**
 * A frame's host may call from the load event on, which WebKit fires before the page's
 * script has run. This keeps such messages, and returns the function that delivers them.
 */
function holdMessages(): () => void {
  const held: MessageEvent[] = [];
  const hold = (event: MessageEvent): number => held.push(event);
  addEventListener("message", hold);
  return () => {
    removeEventListener("message", hold);
    for (const event of held) dispatchEvent(event);
  };
}

/** Plain files need no right to fetch. */
async function startPlain(): Promise<void> {
  const deliverMessages = holdMessages();
  await new Promise((done) => add("link", { rel: "stylesheet", href: built.style, onload: done, onerror: done }));
  await parsed;
  root.hidden = false;
  await new Promise((done) => add("script", { src: built.app, onload: done, onerror: done }));
  deliverMessages();
}

/** The drawing for the window most like this one. Without it, the page waits for the engine. */
function nearestDrawing(): Promise<Drawing | undefined> {
  const distance = ([width, height]: (typeof built.screens)[number]): number =>
    2 * Math.abs(Math.log(width / innerWidth)) + Math.abs(Math.log(height / innerHeight));
  const dark = matchMedia("(prefers-color-scheme: dark)").matches;
  const nearest = built.screens.filter((screen) => screen[2] === dark).sort((a, b) => distance(a) - distance(b))[0];
  return text(nearest?.[3] ?? "")
    .then(JSON.parse)
    .catch(() => undefined);
}

const [standIn, release] = standInApi();
window.quorumAge = standIn;
root.hidden = true; // until it has its style
if (parent !== window || !/^http/.test(self.origin)) {
  void startPlain().then(release);
} else {
  void startPacked().catch(startPlain).then(release);
  if (["", `#${built.link}`].includes(location.search + location.hash)) window.quorumFirst = nearestDrawing();
}
