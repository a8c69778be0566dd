import { checkStyles } from '../../rules/css.js';
import { checkEl } from '../../rules/el-check.js';
import type { Problem } from '../../text/problem.js';
import type { TranslatedUnit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';

/** Finds what neither the language nor the compiler reports. It is given units of every language, a batch at once. */
export type FurtherCheck = (unit: TranslatedUnit, workspace: Workspace, signal?: AbortSignal) => Promise<Problem[]>;

export const FURTHER_CHECKS: readonly FurtherCheck[] = [checkEl, checkStyles];
