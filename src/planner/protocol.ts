// What the page and its worker say to each other. The page holds the state; the worker only computes.

import type { Plan } from "../control/plan.js";
import type { Text } from "../language/messages.js";
import type { ScenarioDocument } from "../scenario/schema/scenario.js";

/** What a report carries for its planner. */
export interface PlannerData {
  documents: ScenarioDocument[];
  combinations: boolean;
  /** What the command line said of the files and settings, which the documents no longer show. */
  notes: Text[];
  /** The index of the document that the report is mostly about. */
  selected: number;
  /** The text of each built-in model. */
  models: [name: string, text: string][];
}

export interface State {
  documents: ScenarioDocument[];
  combinations: boolean;
  notes?: Text[];
  selected: number;
  /** Assumptions, which every scenario shares, and then what belongs to each document's own plan. */
  shared: Record<string, number | string>;
  own: { settings: Record<string, number | string>; off: string[] }[];
  /** Variations that no longer follow the fields. */
  pinned: ScenarioDocument[];
  /** Levels by control and period for a schedule by hand; empty to start from the optimum. */
  hand: Record<string, number[]> | null;
}

export interface Field {
  /** The setting that it changes, as `--set` names it, or as adjust.ts does. */
  name: string;
  group: string;
  label: string;
  unit?: string;
  value: number | null;
  min: number;
  max: number;
  step: number;
  shared: boolean;
  /** For a factor on a cost item, a bound or a limit: the formula that it multiplies. */
  multiplies?: string;
}

export interface Form {
  fields: Field[];
  controls: { name: string; label: string }[];
}

export interface HandControl {
  name: string;
  label: string;
  /** Its window and how fast it may change, in words. */
  rules: string;
  periods: { label: string; min: number; max: number; level: number; optimum: number }[];
}

export interface HandDesign {
  controls: HandControl[];
  findings: { label: string; value: string }[];
  broken: string[];
}

/** Requests with one answer each. */
export interface Calls {
  form(state: State): Form;
  /** The selected scenario, or the schedule by hand, as a file and as data. */
  scenario(state: State, byHand: boolean): { yaml: string; document: ScenarioDocument };
  open(state: State, files: [name: string, text: string][]): ScenarioDocument;
  decode(name: string, bytes: Uint8Array): string;
  /** A chart as SVG, a table as CSV, or the whole result as JSON. */
  file(state: State, id: string): { extension: string; text: string };
}

export type Request =
  /** `inView` has the sections to send first. Without it, nothing is shown, and solving only warms the worker up. */
  { id: number; state: State; inView?: number[] } | { id: number; call: keyof Calls; args: unknown[] };

export type Reply = { id: number } & (
  | { kind: "progress"; activity: string }
  | {
      kind: "opening";
      html: string;
      /** Whether it replaces a draft of the same state. */
      isCheck: boolean;
      statuses: Plan["status"][];
      hand: HandDesign | null;
      /** By field: the value that its formula now gives. */
      values: [name: string, value: number][];
    }
  | { kind: "section"; index: number; html: string }
  /** The report is whole, and is now being checked from other starting plans and with a longer horizon. */
  | { kind: "drafted" }
  | { kind: "done"; value?: unknown }
  | { kind: "error"; message: string }
);
