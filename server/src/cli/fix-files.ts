import fs from 'node:fs/promises';
import path from 'node:path';
import type { UnitReport } from '../features/diagnostics/check-units.js';
import { mergeReports } from '../features/diagnostics/merge.js';
import { safeFixes, withEdits } from '../features/editing/fixes/fix-all.js';
import { pageOf } from '../page/page.js';
import { nearest, unique } from '../project/folders.js';
import { encodeAsBefore } from '../text/encoding.js';
import { archiveEntryOf, type FilePath } from '../text/paths.js';
import { replaceFile } from '../text/replace-file.js';
import { messageOf } from '../text/user-error.js';
import { unitKey } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';

/** One fix can make room for another, but not for long. */
const MAX_ROUNDS = 10;

export interface FixOutcome {
  /** On the files as they are afterwards. */
  readonly reports: readonly UnitReport[];
  readonly fixed: number;
  /** Why a file was left as it was, one line each. */
  readonly refusals: readonly string[];
}

interface Draft {
  readonly bytes: Buffer;
  readonly fixes: number;
}

/** Applies the safe fixes to some files. They are tried in memory first, and each file is written once. */
export function fixFiles(
  workspace: Workspace,
  files: readonly FilePath[],
  check: () => Promise<UnitReport[]>,
): Promise<FixOutcome> {
  return new Fixer(workspace, files, check).run();
}

class Fixer {
  private readonly drafts = new Map<FilePath, Draft>();
  private readonly refusals = new Map<FilePath, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly files: readonly FilePath[],
    private readonly check: () => Promise<UnitReport[]>,
  ) {}

  async run(): Promise<FixOutcome> {
    const first = await this.check();
    let reports = first;
    for (let round = 0; round < MAX_ROUNDS && (await this.draftFixes(reports)); round++) {
      reports = await this.check();
      while (this.withdrawHarmful(first, reports)) reports = await this.check();
    }
    if (!(await this.writeAll())) reports = await this.check();
    return {
      reports,
      fixed: [...this.drafts.values()].reduce((sum, { fixes }) => sum + fixes, 0),
      refusals: [...this.refusals].map(([file, why]) => `${path.relative('.', file)} was not fixed, since ${why}.`),
    };
  }

  private async draftFixes(reports: readonly UnitReport[]): Promise<boolean> {
    const { workspace } = this;
    const problems = mergeReports(reports);
    // Where a server would refuse a page, it is not known what its text means.
    const broken = new Set(reports.flatMap(report => (hasSyntaxError(report) ? report.sources : [])));
    const texts = new Map<FilePath, string>();
    for (const file of unique(problems.map(({ at }) => at.file))) {
      const before = workspace.linesOf(file)?.text;
      const isExcluded = (await workspace.modulesOf(file)).some(({ module }) => module.excludes(file));
      if (before === undefined || isExcluded || this.refusals.has(file) || broken.has(file)) continue;
      const fixes = await safeFixes(workspace, file, problems);
      if (fixes.length === 0) continue;
      if (archiveEntryOf(file)) {
        if (this.files.includes(file)) this.refuse(file, 'it is in an archive');
        continue;
      }
      const draft = this.drafts.get(file) ?? { bytes: await fs.readFile(file), fixes: 0 };
      const edits = fixes.flatMap(fix => fix.edits);
      const text = withEdits(before, edits);
      const bytes = encodeAsBefore(draft.bytes, before, text, await this.encodingOf(file));
      if (bytes) {
        this.drafts.set(file, { bytes, fixes: draft.fixes + fixes.length });
        texts.set(file, text);
      } else this.refuse(file, 'some of its bytes are not valid in its encoding, and would be lost');
    }
    for (const [file, text] of texts) workspace.setBuffer(file, text);
    return texts.size > 0;
  }

  /** The one that web.xml gives a page, or the build a Java file. */
  private async encodingOf(file: FilePath): Promise<string | undefined> {
    const page = await pageOf(this.workspace, file);
    if (page) return page.unit.files.get(file)?.source.decoded.fixedEncoding?.name;
    const roots = (await this.workspace.modulesOf(file)).flatMap(({ module }) => module.java.sourceRoots);
    return nearest(roots, root => [root.folder], file)?.encoding;
  }

  /** A fragment's fix may suit one includer and break another. */
  private withdrawHarmful(before: readonly UnitReport[], after: readonly UnitReport[]): boolean {
    const earlier = new Map(before.map(report => [unitKey(report.unit), errorsIn(report)]));
    const harmed = after.filter(report => errorsIn(report) > (earlier.get(unitKey(report.unit)) ?? 0));
    const files = unique(harmed.flatMap(report => report.sources)).filter(file => this.drafts.has(file));
    for (const file of files) this.refuse(file, 'a page would then have an error');
    return files.length > 0;
  }

  private async writeAll(): Promise<boolean> {
    const count = this.drafts.size;
    for (const [file, { bytes }] of this.drafts) {
      await overwrite(file, bytes).catch((error: unknown) =>
        this.refuse(file, `it cannot be written (${messageOf(error)})`),
      );
    }
    return this.drafts.size === count;
  }

  private refuse(file: FilePath, why: string): void {
    this.refusals.set(file, why);
    if (this.drafts.delete(file)) this.workspace.closeBuffer(file);
  }
}

function errorsIn({ problems }: UnitReport): number {
  return problems.filter(({ severity }) => severity === 'error').length;
}

function hasSyntaxError({ problems }: UnitReport): boolean {
  return problems.some(({ code }) => code.startsWith('unclosed-') || /(?<!^script-|^html-)syntax$/.test(code));
}

/** A link stays a link, and the file keeps its permissions. A rename would replace even a read-only file. */
export async function overwrite(file: FilePath, bytes: Buffer): Promise<void> {
  const real = await fs.realpath(file);
  const { mode } = await fs.stat(real);
  if ((mode & 0o222) === 0) throw new Error('it is read-only');
  await replaceFile(real, [bytes], mode);
  await fs.chmod(real, mode);
}
