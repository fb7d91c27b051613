// The requests that `Worksheet::respond` takes, each with its reply.

export interface State {
  name: string;
  x: number;
  y: number;
  isStart: boolean;
  isAccepting: boolean;
  output: string;
}

export interface Arrow {
  from: number;
  to: number;
  label: string;
}

export interface Drawing {
  states: State[];
  arrows: Arrow[];
}

/** The run of one word, by the names of the states. */
export interface Path {
  states: string[];
  ends: string[];
  arrows: [string, string][];
}

export interface Question {
  kind: "machine" | "any" | "text" | "short" | "choice" | "essay";
  variant: string | null;
  prompt: string | null;
  given: string[];
  example: string;
  alphabet: string[];
  hasOutputs: boolean;
  choices: { text: string; html: string }[];
  takesSeveral: boolean;
}

export interface Problem {
  id: string;
  points: number;
  isBonus: boolean;
  question: Question | null;
}

export interface Outline {
  title: string;
  variants: string[];
  variantFollowsId: boolean;
  problems: Problem[];
}

export interface Note {
  isError: boolean;
  message: string;
  help: string | null;
  excerpt: [string, string, string] | null;
}

export interface Answer {
  verdict: string;
  score: number | null;
  manual?: boolean;
  wrongly_accepted: string[];
  wrongly_rejected: string[];
  wrong_output?: { input: string };
}

export interface Checked {
  result: { answers: Answer[] };
  reports: string[];
}

export interface Identity {
  student?: string;
  variant?: string;
}

export type Imported = { title: string; answers: string[] } | { text: string; notes: Note[] };

export interface Requests {
  open: [{ name: string; spec: string } & Identity, Outline];
  check: [{ files: [string, string][] }, Checked];
  "check-answers": [{ answers: string[] }, Checked];
  save: [{ answers: string[] }, string];
  import: [{ problem?: number; file: string }, Imported];
  preview: [{ problem: number; text: string }, { summary: string | null; notes: Note[]; drawing: Drawing | null }];
  "try-word": [
    { problem: number; text: string; word: string },
    { outcome: string; steps: string; ending: string; path: Path | null },
  ];
  export: [{ problem: number; text: string; format: "jflap" | "tikz" | "svg" }, string];
  write: [{ problem: number; drawing: Drawing }, { text: string; drawing: Drawing }];
  tidy: [{ problem: number; drawing: Drawing }, Drawing];
}

declare global {
  /** From the reports' own script: lights up the counterexamples within an element. */
  function enliven(root: Element): void;
  var regrade: { check(files: Record<string, string | BufferSource | Blob>): Promise<Checked["result"]> };
}
