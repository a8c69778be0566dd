import path from 'node:path';
import { accessorOf } from '../../java/bean-names.js';
import type { Cursor } from '../../references/symbols.js';
import { outlineOf } from '../../search/java-outline.js';
import { javaTokens } from '../../text/java-tokens.js';
import { spanKey, type FileSpan } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Edit } from '../../workspace/edits.js';
import type { Workspace } from '../../workspace/workspace.js';
import { findFamily } from '../navigation/family.js';
import { isMethod, requireCompiler } from '../navigation/java-symbols.js';
import { distinctPlaces } from '../navigation/lists.js';
import { isInLibrary, memberOf, membersNamed, type Member } from '../navigation/member.js';
import { SymbolSearch, type Found } from '../navigation/symbol-search.js';
import { targetsAmong } from '../navigation/targets.js';
import { applicationNameAmong, renameInApplication, type ApplicationName } from './application-names.js';
import { editsOf } from './edits.js';
import { planMoves } from './file-moves.js';
import { refuseJavaClashes } from './java-clashes.js';
import { javaMovesOf } from './java-moves.js';
import { refuseLocalClashes } from './local-clashes.js';
import { mentionsOf } from './mentions.js';
import { NewNames } from './new-names.js';
import { refuseForeignPlaces, refuseForeignSymbol } from './ownership.js';
import { refusePageClashes } from './page-clashes.js';
import { refuseOverwrite, type Plan, type Renaming } from './renaming.js';
import { refuseInvalidNames, refuseInvalidTagName } from './validity.js';

/** The name at a cursor, and what it stands for. */
interface Subject {
  readonly place: Found;
  readonly text: string;
  readonly targets: readonly Member[];
}

/** The name that a rename would replace, or undefined where there is none. Throws a UserError with a refusal. */
export async function prepareRename(
  workspace: Workspace,
  cursor: Cursor,
  signal?: AbortSignal,
): Promise<FileSpan | undefined> {
  return (await subjectAt(SymbolSearch.of(workspace), cursor, signal))?.place.at;
}

/** Throws a UserError that gives the reason where the rename would break something. */
export async function rename(
  workspace: Workspace,
  cursor: Cursor,
  newName: string,
  signal?: AbortSignal,
): Promise<Plan> {
  const symbolSearch = SymbolSearch.of(workspace);
  // A change that no watcher reported costs a search one stale answer, but a rename a broken page.
  await symbolSearch.catchUp();
  const subject = await subjectAt(symbolSearch, cursor, signal);
  if (!subject) throw new UserError('There is no name to rename here.');
  if ('found' in subject) return renameInApplication(symbolSearch, subject, newName, signal);
  if (newName === subject.text) return { edits: [], uncertain: [] };
  if (subject.place.fileAs === 'tag') return renameTagFile(workspace, subject.place.symbol.key, newName, signal);
  const family = await findFamily(symbolSearch, subject.targets, { purpose: 'rename', signal });
  const renaming: Renaming = {
    symbolSearch,
    family,
    signal,
    names: new NewNames(family, subject.place, subject.text, newName),
  };
  const contested = await refuseForeignPlaces(renaming);
  refuseInvalidNames(renaming);
  const edits = editsOf(renaming, new Set(contested.map(spanKey)));
  await refusePageClashes(renaming);
  await refuseJavaClashes(renaming);
  await refuseLocalClashes(renaming);
  const uncertain = [...family.uncertain.map(({ at }) => at), ...contested, ...(await mentionsOf(renaming))];
  const field = await fieldBehind(renaming);
  if (field && isValidated(field.at, symbolSearch)) uncertain.push(field.at);
  return { edits, moves: javaMovesOf(renaming), uncertain: distinctPlaces(uncertain), field };
}

/** The further edits that give a renamed property's field its name too. None where that would break something. */
export async function fieldEditsOf(
  workspace: Workspace,
  { field, edits }: Plan,
  signal?: AbortSignal,
): Promise<Edit[]> {
  const made = new Set(edits.map(({ at }) => spanKey(at)));
  const plan =
    field &&
    (await rename(workspace, { file: field.at.file, offset: field.at.start }, field.newName, signal).catch(
      (error: unknown) => {
        if (!(error instanceof UserError)) throw error;
      },
    ));
  return (plan?.edits ?? []).filter(({ at }) => !made.has(spanKey(at)));
}

/** A constraint reports its errors under the field's name, so a form would no longer show them beside its property. */
function isValidated({ file, start }: FileSpan, symbolSearch: SymbolSearch): boolean {
  const { imports, classes } = outlineOf(javaTokens(symbolSearch.textOf(file)));
  const field = classes.flatMap(({ fields }) => fields).find(each => each.start === start);
  return (field?.annotations.length ?? 0) > 0 && imports.some(name => /\.validat(?:ion|or)\./.test(name));
}

async function fieldBehind({ family, names }: Renaming): Promise<Plan['field']> {
  for (const { symbol, host, location } of family.members) {
    const [before, after] = [accessorOf(symbol.name)?.property, accessorOf(names.of(symbol))?.property];
    const [field] =
      location && isMethod(symbol.java) && before && after
        ? await membersNamed(host, `${location.className}#${before}`)
        : [];
    const at = field?.symbol.java?.kind === 'field' && !isInLibrary(field) ? field.location?.declaration : undefined;
    if (at && after && !family.members.some(member => member.symbol.key === field?.symbol.key))
      return { at, newName: after };
  }
  return undefined;
}

async function subjectAt(
  symbolSearch: SymbolSearch,
  cursor: Cursor,
  signal?: AbortSignal,
): Promise<Subject | ApplicationName | undefined> {
  const all = await symbolSearch.at(cursor, signal);
  const inApplication = await applicationNameAmong(all, symbolSearch, cursor, signal);
  if (inApplication) return inApplication;
  const found = all.filter(({ symbol }) => symbol.kind !== 'unknown-member');
  const [place] = found;
  if (all[0] && !place)
    throw new UserError(`What '${all[0].symbol.name}' belongs to is not known here. Rename it where it is declared.`);
  if (!place || place.java?.isImplicit) return undefined;
  const text = symbolSearch.textOf(place.at.file).slice(place.at.start, place.at.end);
  requireCompiler(place.host);
  if (place.symbol.kind === 'file' && place.fileAs !== 'tag') {
    throw new UserError('Move or rename the file itself, and what refers to it will follow.');
  }
  const targets = await withOtherAccessors(await classesFor(await targetsAmong(found), symbolSearch, signal), found);
  for (const target of targets) refuseForeignSymbol(symbolSearch.workspace, target);
  return { place, text, targets };
}

/** A constructor is renamed by renaming its class. */
async function classesFor(
  targets: readonly Member[],
  symbolSearch: SymbolSearch,
  signal?: AbortSignal,
): Promise<Member[]> {
  const constructor = targets.find(({ symbol }) => symbol.java?.kind === 'constructor');
  if (!constructor) return [...targets];
  const { symbol, host, metIn } = constructor;
  const owner = symbol.java?.owner ?? '';
  if (symbol.kind === 'java') return membersNamed(host, owner);
  const query = { javaNames: new Set([symbol.name]), signal };
  const named = await symbolSearch.occurrences([metIn], query, each => each.symbol.java?.key === owner);
  return Promise.all(named.slice(0, 1).map(memberOf));
}

/** From a page, a property is renamed as a whole: its getter and its setter. */
async function withOtherAccessors(targets: readonly Member[], found: readonly Found[]): Promise<Member[]> {
  const all = [...targets];
  if (!found.every(({ asProperty, role }) => asProperty && role !== 'declaration')) return all;
  for (const { symbol, host, location } of targets) {
    const stem = symbol.name.slice(accessorOf(symbol.name)?.prefix.length);
    for (const prefix of location ? ['get', 'is', 'set'] : []) {
      const named = await membersNamed(host, `${location?.className}#${prefix}${stem}`);
      const arity = prefix === 'set' ? /\([^,]+\)$/ : /\(\)$/;
      all.push(
        ...named.filter(each => isMethod(each.symbol.java) && arity.test(each.symbol.key) && !isInLibrary(each)),
      );
    }
  }
  return all;
}

async function renameTagFile(workspace: Workspace, from: string, newName: string, signal?: AbortSignal): Promise<Plan> {
  refuseInvalidTagName(newName);
  const stem = path.join(path.dirname(from), newName);
  for (const ending of ['.tag', '.tagx']) refuseOverwrite(workspace, { from, to: stem + ending });
  const moves = [{ from, to: stem + path.extname(from) }];
  return { ...(await planMoves(workspace, moves, signal)), moves };
}
