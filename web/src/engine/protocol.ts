// Mirrors wasm/internal/session/protocol.go, which documents the fields.

export interface Edit {
  key: string;
  text: string;
}

export interface Room {
  id: string;
  width: number;
  height: number;
}

export interface Stage {
  panels: Room[];
  dark: boolean;
  vector: boolean;
  facts: boolean;
  hidden: boolean;
  textSize: number;
}

/** `levels` holds the bytes of a Float64Array. */
export interface Call {
  name: string;
  link?: string;
  options?: Edit[];
  levels?: Uint8Array;
  key?: string;
  values?: Uint8Array;
}

export type CallEvent = {
  type: "call";
  id: number;
  call: Call;
  panel?: string;
  link?: string;
  lessons?: Lesson[];
  part?: number;
};

/** docs/lessons.md explains the fields. */
export interface Lesson {
  id: string;
  title: string;
  link: string;
  text: string[];
  formula: boolean;
  question: string;
  change: string;
  quantity: string;
  within: number | null;
  explanation: string;
  ranges: Range[];
}

export interface Range {
  key: string;
  from: number;
  to: number;
  step: number;
}

export interface Posed extends Lesson {
  directions: string[];
  student: string;
  numbers: string;
  start: string;
  own: string;
  course: { steps: Option[]; place: number; keys: string };
}

/** Mirrors wasm/internal/session/marking.go. */
export interface Verdict {
  /** Null where no prediction was made. */
  given: number | string | null;
  expected: number | string | null;
  right: boolean;
  outcome: string;
  caution: string;
}

export type PageEvent =
  | { type: "lessons"; lessons: Lesson[] }
  | {
      type: "open";
      link: string;
      start?: string;
      left?: string[];
      notices?: string[];
      source?: string;
      changed?: boolean;
      clock?: number;
      cause?: string;
    }
  | { type: "edit"; source: string; edits: Edit[] }
  | { type: "begin" | "end" | "step" | "back" | "resume" }
  | { type: "point"; term: string }
  | { type: "halt"; cause?: string }
  | { type: "fail"; task: string; cause: string }
  | { type: "grab" | "tap"; panel: string; handle: string; x: number; y: number }
  | { type: "drag"; x: number; y: number }
  | { type: "probe"; panel: string; x: number; y: number }
  | { type: "stage"; stage: Stage }
  | { type: "play"; playing: boolean; speed: number }
  | { type: "tick"; seconds: number }
  | { type: "part"; task: string; part: number; values: Uint8Array }
  | CallEvent;

export interface Reply {
  view: View | null;
  left?: string[];
  clock?: number;
  pictures: Picture[];
  answers: { id: number; result: unknown; error: string }[];
  refusals: { source: string; message: string }[];
  wants: Want[];
  progress: number | null;
  halted: boolean;
  animated: boolean;
  lit?: string;
}

export interface Want {
  task: string;
  next: number;
  until: number;
  pause: number;
}

export interface Picture {
  id: string;
  title: string;
  description: string;
  shapes: Uint8Array;
  svg: string;
  handles: Handle[];
  /** The height that the chart needs at its width; 0 if any will do. */
  wanted: number;
}

export interface Handle {
  name: string;
  box: { left: number; top: number; right: number; bottom: number };
  wide: boolean;
  label: string;
}

export interface View {
  link: string;
  fullLink: string;
  problem: string;
  fallback: string;
  notices: string[];
  source: string;
  opened: boolean;
  name: string;
  lesson: string;
  embed: boolean;
  present: boolean;
  details: boolean;
  theme: string;
  panels: Panel[];
  front: string;
  chosen: boolean;
  playable: boolean;
  presets: Option[];
  summary: Summary;
  groups: Group[];
  facts: Table | null;
  advice: Advice | null;
  formula: Formula | null;
  posed: Posed | null;
  step: string;
}

export interface Panel {
  id: string;
  name: string;
  animated: boolean;
  lines: boolean;
  aside: boolean;
  extra: boolean;
  width: number;
  priority: number;
}

export interface Summary {
  sentence: string[];
  suggestion: Edit[];
  terms: { name: string; value: string; share: number }[];
  method: string;
  warnings: string[];
}

export interface Advice {
  pending: boolean;
  figures: string[];
  further: string[];
  primary: string[];
  suggestion: string;
  examples: string;
  caveats: string[];
  offer: boolean;
  details: string[];
  settings: { title: string; place: string; text: string; warning: string };
  whatIf: Table;
  choices: Table;
  picks: { edits: Edit[]; advised: boolean; selected: boolean }[];
  reasons: string[];
  assumptions: string[];
}

export interface Formula {
  delivery: string;
  interval: string;
  square: string;
  miss: string;
  hit: string;
  age: string;
  intervals: string;
  approxBestW: string;
}

export interface Table {
  title: string;
  note: string;
  columns: string[];
  rows: string[][];
}

export interface Group {
  id: string;
  title: string;
  folded: boolean;
  further: boolean;
  active: boolean;
  controls: Control[];
}

export interface Control {
  kind: "slider" | "field" | "choice" | "switch" | "toggle" | "pasted" | "button";
  key: string;
  label: string;
  symbol: string;
  text: string;
  hint: string;
  stops: number[];
  most: number;
  narrow: boolean;
  blank: string;
  options: Option[];
}

export interface Option {
  value: string;
  label: string;
}

// Mirrors wasm/internal/importer.

export type ReadOptions = Partial<Record<"unit" | "decimal" | "column" | "meaning", string>>;

export interface Line {
  number: number;
  text: string;
  reason: string;
}

export interface Mark {
  line: number;
  start: number;
  end: number;
}

export interface ImportQuestion {
  option: keyof ReadOptions;
  text: string;
  choices: (Option & { marks: Mark[] })[];
  /** The first rows as they were understood, if the choices are columns of a table. */
  table: { name: string; cells: string[]; offered: boolean }[];
}

export interface Reading {
  question: ImportQuestion | null;
  lines: Line[];
  format: string;
  formatName: string;
  series: { name: string; law: string; measuredAt: string; summary: string; notes: string[]; marks: Mark[] }[];
  notes: string[];
  allNotes: string[];
  caution: string;
  skippedCount: number;
  skipped: Line[];
}

export interface Form {
  n: string;
  nLabel: string;
  roundTrip: string;
  exampleTrip: string;
  store: boolean;
  viaReplica: boolean;
  system: boolean;
}

export interface Plan {
  svg: string;
  fit: string;
  statement: string[];
  warnings: string[];
  levels: Option[];
  readLevels: Option[];
  hasReads: boolean;
  edits: Edit[];
  problem: string;
}

export type Method = "step" | "run" | "repeat" | "read" | "form" | "plan" | "checkSize" | "qr";

export type ToWorker = { module: WebAssembly.Module } | { id: number; method: Method; args: unknown[] };

export type FromWorker =
  | { id: number; value: unknown; memory: number }
  | { id: number; error: string }
  | { progress: number }
  | { lock: string }
  | { died: string };
