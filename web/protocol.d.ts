// What the page and the engine say to each other. Package internal/web has the same types in Go.

export type Field = "q" | "variable" | "from" | "to" | "facts";
export type Question = Record<Field, string>;

export type Request =
  | { kind: "preview"; question: Question }
  | { kind: "ask" | "replay"; id: number; question: Question }
  | { kind: "steps"; id: number }
  | { kind: "search"; words: string };

export interface Reply {
  fault?: Fault;
  read?: string[];
  isIntegrand?: boolean;
  defines?: boolean;
  results?: Result[];
  entries?: { id: string; math: string; details: string[] | null }[];
  matches?: number;
}

export interface Fault {
  field: Field;
  message: string;
  caret?: string;
}

export interface Result {
  error?: string;
  math?: string;
  provided?: string[];
  check?: "verified" | "unverified" | "missed";
  sources?: string[];
  number?: string;
  notes?: string[];
  printed?: string[];
  plots?: { svg: string; caption?: string }[];
  copies?: Copy[];
  hasSteps?: boolean;
  steps?: Step[];
}

export interface Copy {
  format: string;
  text?: string;
  error?: string;
}

export interface Step {
  depth: number;
  opening?: Line[];
  lines: Line[];
}

/** A sentence in which each $ stands for the next formula, or else one formula on its own. */
export interface Line {
  words: string;
  formulas?: string[];
}

declare global {
  /** From Go's wasm_exec.js. */
  class Go {
    importObject: WebAssembly.Imports;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
  function importScripts(url: string): void;
  /** From cmd/wasm: the reply to a request, both in JSON. There is none once the program has ended. */
  function toi(request: string): string | undefined;
}
