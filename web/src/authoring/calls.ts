// Mirrors wasm/internal/session/authoring.go and homework.go, which document the fields.
import type { Lesson, Posed } from "../engine/protocol.ts";

export interface Desk {
  link: string;
  lessons: Lesson[];
  quantities: { key: string; name: string }[];
}

export interface Draft {
  preview: Posed;
  link: string;
  problem: string;
}

export interface Solved {
  outcome: string;
  rule: string;
  caution: string;
}

export interface Homework {
  header: string;
  students: number;
  links: string[];
  remarks: string[];
}
