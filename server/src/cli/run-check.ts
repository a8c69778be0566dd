import path from 'node:path';
import type { UnitReport } from '../features/diagnostics/check-units.js';
import { mergeReports } from '../features/diagnostics/merge.js';
import { misnamedNotice, misnamedPages } from '../features/misnamed.js';
import { holds, unique } from '../project/folders.js';
import type { LaunchSettings } from '../project/settings/layers.js';
import { PAGE_FILE } from '../project/survey.js';
import { unservedNotices } from '../project/unserved.js';
import { lowerBudget } from '../text/budget.js';
import { inArchive, type FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { documentsOf } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import type { CheckFlags, Format } from './check.js';
import { EXIT_STATUS, print, printable, wantsColour } from './output.js';
import { Baseline } from './report/baseline.js';
import { formatJson } from './report/json.js';
import { toFindings, type Report } from './report/report.js';
import { formatSarif } from './report/sarif.js';
import { formatText } from './report/text.js';
import { optimizeLightly } from './v8-flags.js';
import { existingPath, openArchiveOf, withWorkspace } from './with-workspace.js';

const FORMATTERS: Readonly<Record<Format, (report: Report, flags: CheckFlags) => string>> = {
  text: (report, { showHints }) => formatText(report, { colour: wantsColour(), showHints }),
  json: formatJson,
  sarif: formatSarif,
};

/** In characters: enough for the pages that are being checked at one time, and the fragments that they share. */
const KEPT_TEXT = 3_000_000;

/** Prints the report and gives the exit status. */
export async function runCheck(paths: readonly string[], flags: CheckFlags, launch: LaunchSettings): Promise<number> {
  optimizeLightly();
  lowerBudget(KEPT_TEXT);
  const targets = unique(paths.map(existingPath));
  // Before the check, so that a bad file is told at once.
  const stored = flags.baseline === undefined ? undefined : Baseline.read(flags.baseline);
  // In a workspace of its own, since it changes the descriptors that the check then reads.
  if (flags.fix && launch.flags?.server !== undefined)
    await withWorkspace(launch, workspace => migrate(targets, workspace));
  const whole = await withWorkspace(launch, workspace => reportOn(targets, workspace, flags));
  const written = flags.writeBaseline === undefined ? undefined : Baseline.of(whole.findings, flags.writeBaseline);
  await written?.write();
  const fresh = (stored ?? written)?.newAmong(whole.findings);
  const report = fresh ? { ...whole, findings: fresh, inBaseline: whole.findings.length - fresh.length } : whole;
  await print(FORMATTERS[flags.format](report, flags));

  const warnings = report.findings.filter(finding => finding.severity === 'warning').length;
  const excess =
    warnings > (flags.maxWarnings ?? Infinity)
      ? [`Too many warnings: ${warnings}, where --max-warnings allows ${flags.maxWarnings}.`]
      : [];
  for (const line of [...report.notices, ...report.gaps, ...excess])
    process.stderr.write(`jspls: ${printable(line)}\n`);
  if (report.gaps.length > 0) return EXIT_STATUS.couldNotDoTheJob;
  const fails = excess.length > 0 || report.findings.some(finding => finding.severity === 'error');
  return fails ? EXIT_STATUS.errors : EXIT_STATUS.sound;
}

async function migrate(targets: readonly FilePath[], workspace: Workspace): Promise<void> {
  for (const target of targets) await openProjectOf(target, workspace);
  const [settingsFault] = workspace.projects.settingsFaults;
  if (settingsFault !== undefined) throw new UserError(settingsFault);
  const { migrateFiles } = await import('./migrate-files.js');
  for (const line of await migrateFiles(workspace, targets)) process.stderr.write(`jspls: ${printable(line)}\n`);
}

async function reportOn(targets: readonly FilePath[], workspace: Workspace, flags: CheckFlags): Promise<Report> {
  for (const target of targets) await openProjectOf(target, workspace);
  // Not before, since a build tool writes files.
  workspace.files.assumeNoChanges();
  const named: FilePath[][] = [];
  for (const target of targets) named.push(await filesNamedBy(target, workspace));
  const [settingsFault] = workspace.projects.settingsFaults;
  if (settingsFault !== undefined) throw new UserError(settingsFault);
  const files = unique(named.flat());
  // Loaded only now, since opening the projects has started the JVM, which takes longest.
  const { checkFiles } = await import('../features/diagnostics/check-files.js');
  const { noticesOf } = await import('../features/notices.js');
  const { RULES } = await import('../rules/all.js');
  const { withoutFloods } = await import('../features/diagnostics/floods.js');
  const folders = targets.flatMap(target => folderOf(target, workspace) ?? []);
  const check = (): Promise<UnitReport[]> => checkFiles(workspace, files, folders);
  const fixing = flags.fix ? await (await import('./fix-files.js')).fixFiles(workspace, files, check) : undefined;
  const { reports, floods } = withoutFloods(fixing?.reports ?? (await check()));

  const modules = unique(reports.map(report => report.unit.host.module));
  const isVacuous = files.length === 0 && targets.every(target => isCollection(target, workspace));
  return {
    files: files.length,
    findings: toFindings(mergeReports(reports), file => workspace.linesOf(file)),
    gaps: unique([
      ...workspace.setupProblemsOf(modules),
      ...floods,
      // A module whose plug-in has failed may have no report at all.
      ...workspace.pluginFaults,
      ...failuresIn(reports),
      ...forbiddenIn(targets, workspace),
      ...misnamedIn(targets, workspace),
      ...(isVacuous ? [nothingIn(targets, workspace)] : []),
    ]),
    rules: new Map(RULES.map(rule => [rule.code, rule])),
    fixed: fixing?.fixed,
    notices: [...noticesOf(workspace, modules), ...unservedIn(targets, workspace), ...(fixing?.refusals ?? [])],
  };
}

async function openProjectOf(target: FilePath, workspace: Workspace): Promise<void> {
  if (isCollection(target, workspace)) return workspace.open(target);
  await openArchiveOf(target, workspace);
  await workspace.modulesOf(target);
}

async function filesNamedBy(target: FilePath, workspace: Workspace): Promise<FilePath[]> {
  const folder = folderOf(target, workspace);
  if (folder === undefined) {
    if ((await workspace.unitsOf(target)).length === 0) throw new UserError(whyNoUnitHolds(target, workspace));
    return (await workspace.checkedUnitsOf(target)).length > 0 ? [target] : [];
  }
  return (await workspace.modules()).flatMap(documentsOf).filter(file => holds(folder, file));
}

function whyNoUnitHolds(file: FilePath, { projects, pluginFaults }: Workspace): string {
  if (!PAGE_FILE.test(file) && pluginFaults[0] !== undefined) return pluginFaults[0];
  return PAGE_FILE.test(file) && !projects.knownModuleOf(file)
    ? `${relative(file)} is in no web root. Add its own with --web-root, or to the 'webRoots' setting.`
    : `${relative(file)} is no page, fragment or tag file. Name one of those, a folder or a .war.`;
}

/** Whoever names the web roots means to leave the rest out. */
function unservedIn(targets: readonly FilePath[], { files, projects: { modules } }: Workspace): string[] {
  if (modules.some(module => module.settings.webRoots)) return [];
  return targets.flatMap(target => unservedNotices(files, target, modules));
}

function misnamedIn(targets: readonly FilePath[], workspace: Workspace): string[] {
  return misnamedPages(workspace)
    .filter(file => targets.some(target => holds(target, file)))
    .map(file => misnamedNotice(relative(file)));
}

function forbiddenIn(targets: readonly FilePath[], { files, projects: { modules } }: Workspace): string[] {
  const isServed = (folder: FilePath): boolean =>
    modules.some(module => module.webRoot.webPathOf(folder) !== undefined && !module.excludes(folder));
  return [...files.forbiddenFolders]
    .filter(folder => targets.some(target => holds(target, folder)) && isServed(folder))
    .map(
      folder =>
        `There is no permission to read ${relative(folder)}, so its pages are not checked. Grant it, or exclude the folder.`,
    );
}

function nothingIn(targets: readonly FilePath[], { projects, pluginFaults }: Workspace): string {
  if (pluginFaults[0] !== undefined) return pluginFaults[0];
  const places = targets.map(target => path.relative(process.cwd(), target) || 'this folder').join(', ');
  const excludes = projects.modules.some(module => module.settings.exclude);
  return `There is no page to check in ${places}. Name a .war, or a folder that holds some${excludes ? ', or exclude less' : ''}.`;
}

function folderOf(target: FilePath, workspace: Workspace): FilePath | undefined {
  if (!isCollection(target, workspace)) return undefined;
  return workspace.files.isFolder(target) ? target : inArchive(target);
}

function isCollection(target: FilePath, { files }: Workspace): boolean {
  return files.isFolder(target) || /\.[we]ar$/i.test(target);
}

function failuresIn(reports: readonly UnitReport[]): string[] {
  const compilerFailure = reports.find(report => report.compilerFailure !== undefined)?.compilerFailure;
  if (compilerFailure !== undefined) return [compilerFailure];
  const [first, ...others] = reports.filter(report => report.failure !== undefined);
  if (!first) return [];
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  return [`${relative(first.unit.entry)}${more} could not be checked in full: ${first.failure}`];
}

function relative(file: FilePath): string {
  return path.relative(process.cwd(), file) || '.';
}
