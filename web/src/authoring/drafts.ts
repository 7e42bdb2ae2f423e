// Drafts outlive a reload of their tab. Each is kept under the packed lessons that it was
// begun from, which are "" for a new one.
import type { Lesson } from "../engine/protocol.ts";

const inMemory = new Map<string, string>();
const placeOf = (own: string): string => `quorum-age draft ${own}`;

export function keepDraft(own: string, lessons: Lesson[]): void {
  const text = JSON.stringify(lessons);
  inMemory.set(own, text);
  try {
    sessionStorage.setItem(placeOf(own), text);
  } catch {
    // Where storage is denied, a draft lasts as long as the page.
  }
}

export function keptDraft(own: string): Lesson[] | null {
  try {
    return JSON.parse(inMemory.get(own) ?? sessionStorage.getItem(placeOf(own)) ?? "null");
  } catch {
    return null;
  }
}
