import { asSentence, byId, setText } from "../dom.ts";

/** A plain word that opens a message. A symbol, such as n or p99, and a link's key for a round trip keep their case. */
const openingWord = /^(?!lan |rtt )(a|[a-z]{2,}) /;

/** Shows one of the importer's refusals as a whole sentence. An empty one clears the place. */
export function showRefusal(id: "import-error" | "import-problem", message: string): void {
  const capital = message.replace(openingWord, (word) => word.charAt(0).toUpperCase() + word.slice(1));
  setText(byId(id), message && asSentence(capital));
}
