import { unique } from '../project/folders.js';
import type { Module } from '../project/module.js';
import { unknownCodeNotices } from '../rules/all.js';
import type { Workspace } from '../workspace/workspace.js';

/** What is odd about modules, but does not keep them from being checked: one line each. */
export function noticesOf(workspace: Workspace, modules: readonly Module[]): string[] {
  return unique([...workspace.noticesOf(modules), ...modules.flatMap(unknownCodeNotices)]);
}
