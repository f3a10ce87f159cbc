// What the page and its worker say to each other. The page holds the user's work; the worker computes, and words its results.
import type { Status } from "../control/plan.js";
import type { Language } from "../language/language.js";
import type { Text } from "../language/messages.js";
import type { ScenarioDocument } from "../scenario/schema/scenario.js";
import type { Selection, UserFile } from "./files/user-files.js";
import type { Packed } from "./packing.js";
import type { HandPeriod, SharedInput, WhatIf } from "./variation.js";

/** A study before any change: that of the report, or one that was read from the user's files. */
export interface StatedStudy {
  documents: ScenarioDocument[];
  combinations: boolean;
  /** What was said of the files and settings, which the documents no longer show. */
  notes: Text[];
  /** The names that `--set` changed. */
  settings?: string[];
  /** The index of the document that it opens on. */
  selected: number;
}

export type BuiltInModels = [name: string, text: string][];

/** What a report carries for its planner. */
export interface PlannerData extends Omit<StatedStudy, "documents"> {
  documents: Packed;
  models: BuiltInModels;
}

/** In the order of the panel. */
export const GROUPS = ["limits", "bounds", "timing", "decision", "prices", "model"] as const;
export type Group = (typeof GROUPS)[number];

export interface Switch {
  input: SharedInput;
  label: string;
  /** The names of the other scenarios that change with this one. */
  alsoIn: string[];
}

export interface Field extends Switch {
  group: Group;
  unit?: string;
  value: number | null;
  /** Whether it may be left empty. */
  isOptional?: boolean;
  min: number;
  max: number;
  step: number;
}

export interface Form {
  fields: Field[];
  switches: Switch[];
}

export interface HandControl {
  name: string;
  label: string;
  /** Its window and how fast it may change, in words. */
  rules: string;
  periods: HandPeriod[];
}

export interface HandDesign {
  controls: HandControl[];
  findings: { label: string; value: string }[];
  broken: string[];
}

/** What the panel shows of a solved variation. */
export interface Summary {
  statuses: Status[];
  hand: HandDesign | null;
  /** What the changes do to the selected scenario, in a sentence. */
  gain: string;
  /** The value that each field's formula now gives, by the key of its target. */
  values: [target: string, value: number][];
}

export type Download = "scenario" | "schedule" | "study" | "results";

/** Requests with one answer each. */
export interface Calls {
  form(selected: number): Form;
  download(variation: WhatIf, what: Download): { name: string; content: string | Uint8Array<ArrayBuffer> };
  /** The study in the user's files, with a line on what was taken from each table. */
  read(variation: WhatIf, files: UserFile[], selection: Selection): { study: StatedStudy; accounts: string[] };
  /** The selected scenario as files to edit. */
  text(variation: WhatIf): UserFile[];
}

/** The opening of the report, or the index of a section. */
export type ReportPart = "opening" | number;

export type Request =
  | { kind: "open"; study: StatedStudy; models: BuiltInModels; language: Language }
  /** `inView` has the sections to send first. Without it nothing is shown, and solving only prepares for the first change. */
  | { kind: "solve"; id: number; variation: WhatIf; thorough: boolean; inView?: number[] }
  /** No variation so far is wanted any longer. */
  | { kind: "drop" }
  | { kind: "call"; id: number; call: keyof Calls; args: unknown[] };

export type Reply = { id: number } & (
  | { kind: "progress"; scenario: string; sweeps: number }
  /** The worker is between two plans, where a newer variation can take over. */
  | { kind: "step" }
  /** How long the first answer to a variation took. */
  | { kind: "pace"; solveMs: number }
  | { kind: "summary"; summary: Summary }
  | { kind: "part"; part: ReportPart; html: string }
  /** The report is whole, but its plans are still to be checked as `run` checks them. */
  | { kind: "drafted" }
  | { kind: "done"; value?: unknown }
  | { kind: "error"; message: string }
);
