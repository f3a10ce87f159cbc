// What the page and its worker say to each other. The page holds the state; the worker only computes.
import type { Plan } from "../control/plan.js";
import type { ScenarioDocument } from "../scenario/schema.js";

/** What a report carries for its planner. */
export interface PlannerData {
  documents: ScenarioDocument[];
  combinations: boolean;
  /** The index of the document that the report is mostly about. */
  selected: number;
  /** The text of each built-in model. */
  models: [name: string, text: string][];
}

export interface State {
  documents: ScenarioDocument[];
  combinations: boolean;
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
  /** The setting that it changes, as `--set` names it. */
  name: string;
  group: string;
  label: string;
  unit?: string;
  value: number | null;
  min: number;
  max: number;
  step: number;
  shared: boolean;
  /** For a factor on a cost item: the formula that it multiplies. */
  multiplies?: string;
}

export interface Form {
  fields: Field[];
  controls: { name: string; label: string }[];
}

export interface HandDesign {
  periods: string[];
  controls: { name: string; label: string; min: number; max: number; levels: number[]; optimum: number[] }[];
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
  | { id: number; state: State /** The sections to send first. */; inView: number[] }
  | { id: number; call: keyof Calls; args: unknown[] };

export type Reply = { id: number } & (
  | { kind: "opening"; html: string; answer: string; statuses: Plan["status"][]; hand: HandDesign | null }
  | { kind: "section"; index: number; html: string }
  | { kind: "done"; value?: unknown }
  | { kind: "error"; message: string }
);
