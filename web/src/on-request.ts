// Scripts that the page loads only when they are needed. Each leaves what it offers on the window.
import { loadPackedScript, loadScript } from "./assets.ts";
import type { Authoring } from "./authoring/main.ts";
import { element } from "./dom.ts";
import type { Prose } from "./prose/main.ts";

declare global {
  interface Window {
    quorumProse?: Prose;
    quorumAuthoring?: Authoring;
  }
}

/** Stands in for the libraries, and shows Markdown as it was typed. */
const asTyped: Prose = {
  blocks: (markdown) => [
    ...markdown.split("\n\n").map((text) => element("p", {}, text)),
    ...(markdown ? [element("p", { className: "hint" }, "The formatting of this text could not be loaded.")] : []),
  ],
  line: (markdown) => [markdown],
};

let proseLoading: Promise<Prose> | undefined;

/** It never fails, but may give the stand-in. A failed download is tried again at the next call. */
export function loadProse(): Promise<Prose> {
  proseLoading ??= loadPackedScript("prose").then(
    () => window.quorumProse ?? asTyped, // a host's own policy may refuse an inline script
    () => {
      proseLoading = undefined;
      return asTyped;
    },
  );
  return proseLoading;
}

/** Resolves once those who are waiting for Markdown have shown it. */
export async function proseSettled(): Promise<void> {
  await proseLoading;
}

let authoringLoading: Promise<void> | undefined;

export async function loadAuthoring(): Promise<Authoring> {
  authoringLoading ??= loadScript("authoring");
  await authoringLoading.catch(() => {});
  if (window.quorumAuthoring) return window.quorumAuthoring;
  authoringLoading = undefined; // so that the next request tries again
  throw new Error("its script did not load");
}
