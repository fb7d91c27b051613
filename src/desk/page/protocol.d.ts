// The calls that the desk takes, each with its reply.

import type { Drawing, Note, Question } from "regrade/protocol.js";

/** One row of the overrides file. */
export interface Decision {
  student: string;
  problem?: string;
  score?: number | null;
  comment?: string | null;
  answer?: string | null;
  enteredBy?: string | null;
  looseFile?: string | null;
  workHash?: string | null;
}

export interface Change {
  before: Decision | null;
  after: Decision | null;
}

export interface Place {
  student: number;
  problem: number;
}

export type Entry = (Place | { loose: number }) & { isSettled: boolean };

export interface Comment {
  text: string;
  score: number | null;
}

export interface List {
  title: string;
  name: string | null;
  problems: string[];
  /** By problem, the commonest first. */
  comments: Comment[][];
  warnings: string[];
  items: Entry[];
  makesUploads: boolean;
}

export interface Line {
  number: number;
  label: string;
  text: string;
  isOwn: boolean;
  isMarked: boolean;
}

export interface Handed {
  name: string;
  address: string;
  isPicture?: true;
  pages?: number;
  lines?: Line[];
  fault?: string;
}

export interface Member {
  student: string;
  title: string;
  workHash: string;
  decision: Decision | null;
}

export interface Outcome {
  verdict: string;
  score: number | null;
}

export interface Answer extends Outcome {
  problem: string;
  points: number;
  question: Question | null;
  rubric: { text: string; points: number }[];
  reasons: string[];
  report: string;
  crops: string[];
  files: Handed[];
  options: ({ label: string; text: string; hasDoubts: boolean } & Outcome)[];
  isStale: boolean;
  members: Member[];
  alike: Member[];
}

export interface Loose {
  path: string;
  why: string | null;
  workHash: string;
  decision: Decision | null;
  files: Handed[];
  likely: { id: string; title: string }[];
  students: { id: string; title: string }[];
}

export interface Calls {
  list: [object, List];
  answer: [Place, Answer];
  loose: [{ loose: number }, Loose];
  change: [{ changes: Change[] }, ["saved" | "overtaken", List]];
  preview: [Place & { text: string }, { summary: string | null; notes: Note[]; drawing: Drawing | null } & Outcome];
  write: [Place & { drawing: Drawing }, { text: string; drawing: Drawing }];
  tidy: [Place & { drawing: Drawing }, Drawing];
  finish: [object, [summary: string, list: List]];
}

/** What the view of one item may ask of the page around it. */
export interface Desk {
  name: string | null;
  save(changes: Change[], told: string): unknown;
  warn(failure: unknown): void;
}
