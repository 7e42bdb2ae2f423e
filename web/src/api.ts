import { withExtras } from "./engine/extras.ts";
import type { Call, Edit, Reading } from "./engine/protocol.ts";
import type { Session } from "./engine/session.ts";

export const callNames = [
  "get",
  "set",
  "evaluate",
  "curve",
  "across",
  "simulate",
  "percentiles",
  "visibility",
  "operations",
  "advise",
  "readLatency",
] as const;

/** Callers are plain JavaScript, so arguments may be anything. docs/page-api.md gives their meaning. */
export type PageApi = Record<(typeof callNames)[number], (...args: unknown[]) => Promise<unknown>>;

// These check JavaScript types only. The engine judges the values.

function linkOf(link: unknown): string {
  if (typeof link !== "string") throw new Error('the link must be text, such as "n=5&w=2&r=1"');
  return link;
}

function optionsOf(options: unknown): Edit[] {
  if (options === undefined || options === null) return [];
  if (typeof options !== "object" || Array.isArray(options)) throw new Error("the options must be an object");
  return Object.entries(options)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => ({ key, text: String(value) }));
}

function keyOf(key: unknown): string {
  if (typeof key !== "string") throw new Error('the key must be text, such as "n" or "lambda"');
  return key;
}

function numbersOf(list: unknown, name: string, example: string): Uint8Array {
  if (!Array.isArray(list) || list.some((entry) => typeof entry !== "number")) {
    throw new Error(`the ${name} must be a list of numbers, such as ${example}`);
  }
  return new Uint8Array(Float64Array.from(list).buffer);
}

const levelsOf = (levels: unknown): Uint8Array => numbersOf(levels, "levels", "[0.5, 0.99]");
const valuesOf = (values: unknown): Uint8Array => numbersOf(values, "values", "[10, 20, 50]");

function bytesOf(data: unknown): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (Object.prototype.toString.call(data) === "[object ArrayBuffer]") return new Uint8Array(data as ArrayBuffer);
  throw new Error("the latencies must be text, an ArrayBuffer or a Uint8Array");
}

interface Percentiles {
  ages: number[];
  caution: string;
}

/** The answer is a plain list, which has the property `caution` only if there is one. */
function listOf({ ages, caution }: Percentiles): number[] {
  return caution ? Object.assign(ages, { caution }) : ages;
}

async function readLatency(data: unknown, options: unknown): Promise<unknown> {
  const bytes = bytesOf(data);
  const given = optionsOf(options);
  const known = ["unit", "decimal", "column", "meaning"];
  const unknown = given.find(({ key }) => !known.includes(key));
  if (unknown) throw new Error(`readLatency has no option "${unknown.key}": use ${known.join(", ")}`);
  const { question, format, series, notes, allNotes, caution, skippedCount } = await withExtras(async (remote) => {
    await remote.call("checkSize", bytes.length);
    return remote.call<Reading>("read", bytes, Object.fromEntries(given.map(({ key, text }) => [key, text])));
  });
  if (question) {
    const values = question.choices.map(({ value }) => `"${value}"`).join(", ");
    throw new Error(`${question.text} Set the option ${question.option} to one of ${values}.`);
  }
  return {
    format,
    series: series.map(({ name, law, measuredAt }) => ({ name, law, measuredAt })),
    notes: allNotes,
    skipped: skippedCount,
    notices: notes,
    caution,
  };
}

/** The object that becomes window.quorumAge. */
export function pageApi(session: Session): PageApi {
  const ask = (call: Call): Promise<unknown> => session.call({ call });
  const plain = (name: string) => async (link: unknown) => ask({ name, link: linkOf(link) });
  const withOptions = (name: string) => async (link: unknown, options: unknown) =>
    ask({ name, link: linkOf(link), options: optionsOf(options) });
  return {
    get: () => ask({ name: "get" }),
    set: plain("set"),
    evaluate: plain("evaluate"),
    curve: plain("curve"),
    across: async (link, key, values) =>
      ask({ name: "across", link: linkOf(link), key: keyOf(key), values: valuesOf(values) }),
    simulate: withOptions("simulate"),
    percentiles: async (link, levels) =>
      listOf((await ask({ name: "percentiles", link: linkOf(link), levels: levelsOf(levels) })) as Percentiles),
    visibility: withOptions("visibility"),
    operations: plain("operations"),
    advise: withOptions("advise"),
    readLatency,
  };
}
