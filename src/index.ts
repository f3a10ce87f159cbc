// The public API. Whatever is exported here must keep working in every later release, so add with care.
import type { AnalysisResult as InternalAnalysisResult } from "./analysis/analyse.js";
import type { Plan as InternalPlan } from "./control/plan.js";
import type { FitResult as InternalFitResult } from "./estimate/result.js";
import type { TakeoffResult as InternalTakeoffResult } from "./estimate/takeoff.js";
import type { English } from "./language/english.js";
import type { IcerResult as InternalIcerResult } from "./node/commands/icer.js";
import type { StudyResult as InternalStudyResult } from "./study/study.js";
import type { UncertaintyResult as InternalUncertaintyResult } from "./uncertainty/result.js";
import type { ScanResult as InternalScanResult } from "./uncertainty/scan.js";

export { InputError } from "./input/error.js";
export { type AnalyzeOptions, analyze } from "./node/commands/analyze.js";
export { type DeriveOptions, type DeriveResult, derive } from "./node/commands/derive.js";
export { type FitOptions, fit } from "./node/commands/fit.js";
export { type IcerOptions, icer } from "./node/commands/icer.js";
export { type RunOptions, run } from "./node/commands/run.js";
export { type ScanOptions, scan, scanShard } from "./node/commands/scan.js";
export { init, loadScenario, models, validate } from "./node/commands/setup.js";
export { replay, solve } from "./node/commands/solve.js";
export { type TakeoffOptions, takeoff } from "./node/commands/takeoff.js";
export { type UncertaintyOptions, uncertainty, uncertaintyShard } from "./node/commands/uncertainty.js";
export type { Scenario } from "./scenario/scenario.js";

export type AnalysisResult = English<InternalAnalysisResult>;
export type Plan = English<InternalPlan>;
export type FitResult = English<InternalFitResult>;
export type TakeoffResult = English<InternalTakeoffResult>;
export type StudyResult = English<InternalStudyResult>;
export type UncertaintyResult = English<InternalUncertaintyResult>;
export type ScanResult = English<InternalScanResult>;
export type IcerResult = English<InternalIcerResult>;
