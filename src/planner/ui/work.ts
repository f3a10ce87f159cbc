// All that a user has done in a report. It is never changed in place, so each earlier state can be gone back to.
import type { UserFile } from "../files/user-files.js";
import type { StatedStudy, Switch } from "../protocol.js";
import { type Change, keyOf, unvaried, type WhatIf } from "../variation.js";

/** A change with what the list of changes says of it. `stated` is absent for a switch. */
export interface NamedChange extends Change, Switch {
  stated?: number | null;
}

/** One study, and what she has made of it. */
export interface Workspace {
  study: StatedStudy;
  /** For the study of a report: tells it from that of another report at the same address. */
  fingerprint?: string;
  /** For her own study: the files that it was read from, and what was taken from their tables. */
  files?: UserFile[];
  accounts?: string[];
  /** What the editor holds, if that has not been solved yet. */
  draft?: UserFile[];
  variation: WhatIf<NamedChange>;
}

/** The report's own study comes first. */
export interface SavedWork {
  workspaces: Workspace[];
  current: number;
}

export const workspaceOf = (study: StatedStudy, rest: Partial<Workspace>): Workspace => ({
  study,
  variation: unvaried(study.selected),
  ...rest,
});

export const isVaried = ({ variation: { changes, pins, schedules, isDesigning } }: Workspace): boolean =>
  changes.length + pins.length + Object.keys(schedules).length > 0 || isDesigning;

export const withWorkspace = (work: SavedWork, edit: Partial<Workspace>): SavedWork => ({
  ...work,
  workspaces: work.workspaces.with(work.current, { ...work.workspaces[work.current], ...edit }),
});

export const withVariation = (work: SavedWork, edit: Partial<Workspace["variation"]>): SavedWork =>
  withWorkspace(work, { variation: { ...work.workspaces[work.current].variation, ...edit } });

/** Replaces the change of an input in its place, adds one, or without `change` takes it back. */
export function withChange(work: SavedWork, key: string, change?: NamedChange): SavedWork {
  const { changes } = work.workspaces[work.current].variation;
  const index = changes.findIndex(({ input }) => keyOf(input) === key);
  const edited = changes.toSpliced(index < 0 ? changes.length : index, 1, ...(change ? [change] : []));
  return withVariation(work, { changes: edited });
}

/** The report as it was saved. Her own studies and her text stay. */
export function reset(work: SavedWork): SavedWork {
  const [{ study }] = work.workspaces;
  return withWorkspace({ ...work, current: 0 }, { variation: unvaried(study.selected) });
}

/** A study that was read from the editor. It replaces the one it was edited from only if nothing would be lost. */
export function withStudy(work: SavedWork, added: Workspace): SavedWork {
  const present = work.workspaces[work.current];
  if (present.files && !isVaried(present)) return { ...work, workspaces: work.workspaces.with(work.current, added) };
  const { workspaces } = withWorkspace(work, { draft: undefined });
  return { workspaces: [...workspaces, added], current: workspaces.length };
}

/** After a report has been written again with other inputs: its new study, and the earlier ones that hold work. */
export const underReport = ({ workspaces }: SavedWork, report: Workspace): SavedWork => ({
  workspaces: [report, ...workspaces.filter((space) => space.files || space.draft || isVaried(space))],
  current: 0,
});

const MAX_UNDO = 50;

export interface UndoHistory {
  past: SavedWork[];
  present: SavedWork;
  future: SavedWork[];
  /** The input of the last step. Further edits of it, such as a drag or typing, are the same step. */
  editing?: string;
}

export const historyOf = (present: SavedWork): UndoHistory => ({ past: [], present, future: [] });

export const stepTo = ({ past, present, editing }: UndoHistory, next: SavedWork, input?: string): UndoHistory => ({
  past: input !== undefined && input === editing ? past : [...past, present].slice(-MAX_UNDO),
  present: next,
  future: [],
  editing: input,
});

export const undone = ({ past, present, future }: UndoHistory): UndoHistory => ({
  past: past.slice(0, -1),
  present: past.at(-1) ?? present,
  future: past.length > 0 ? [present, ...future] : future,
});

export const redone = ({ past, present, future }: UndoHistory): UndoHistory => ({
  past: future.length > 0 ? [...past, present] : past,
  present: future[0] ?? present,
  future: future.slice(1),
});
