import { element } from "../dom.ts";

/** How long a download may take to start, in milliseconds. */
const downloadGrace = 60_000;

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), downloadGrace);
}
