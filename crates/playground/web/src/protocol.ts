/** The shapes of the JSON that the Rust side writes. */

export interface Language {
  name: string;
  title: string;
  extension: string;
  editions: string[];
  card: string;
  hasIncludes: boolean;
}

/** A line and a column, both from 1. Columns count characters. */
export type Point = [line: number, column: number];

export interface Range {
  file: string;
  start: Point;
  end: Point;
}

export interface Report {
  level: "error" | "warning" | "note";
  code: string | null;
  message: string;
  notes: string[];
  helps: string[];
  range: Range | null;
  fix?: { title: string; range: Range | null; text: string };
}

export interface Failure {
  kind: "fault" | "limit" | "rejected";
  report: Report;
}

export type Picture = [text: string, tone: string][][];

export const TOKEN_KINDS = [
  "instruction",
  "punctuation",
  "number",
  "data",
  "comment",
  "name",
  "include",
  "ignored",
] as const;

export interface Summary {
  edition: string | null;
  reports: Report[];
}

export interface Hover {
  range: Range;
  lines: [prose: string, code: string][];
  operand: Range | null;
}

export interface Progress {
  steps: string;
  failure: Failure | null;
  warnings: Report[];
  picture: Picture | null;
}

export interface DebugState {
  step: number;
  hasEnded: boolean;
  next: Range | null;
  picture: Picture;
  frames: { name: string; site: Range | null }[];
  warnings: Report[];
  failure: Failure | null;
  written: number;
}

/** An error that has no place in the program. */
export function plainError(message: string): Report {
  return { level: "error", code: null, message, notes: [], helps: [], range: null };
}
