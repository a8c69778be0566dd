import { applicationOf } from '../../../application/application.js';
import { mayFeedPages } from '../../../application/java-survey.js';
import { propertyNameOf, type Member } from '../../../application/types/shape.js';
import { isAt } from '../../../el/cursor.js';
import { PageInspector } from '../../../el/inspect.js';
import type { Access, NameUse } from '../../../el/model.js';
import type { PageTyper } from '../../../el/page-typer.js';
import { typedTextsOf } from '../../../el/property-paths.js';
import type { Assignment, Evaluation, Timeline } from '../../../el/timeline.js';
import type { AttributeMention, AttributeUse } from '../../../frameworks/flows/model.js';
import { jspTranslationOf, type JspTranslation } from '../../../languages/jsp/translate/translation.js';
import { useOf } from '../../../references/resolver.js';
import {
  symbolDeclaredBy,
  symbolNamed,
  wantsAny,
  type CodeSymbol,
  type Occurrence,
  type OccurrenceProvider,
  type OccurrenceRequest,
  type SymbolKind,
} from '../../../references/symbols.js';
import { viewTargetsIn } from '../../../references/views.js';
import type { FilePath } from '../../../text/paths.js';
import type { OpenModule } from '../../../workspace/units.js';
import type { Workspace } from '../../../workspace/workspace.js';

/** The id of a useBean is a Java local too, and a tag file's attribute is a variable. */
const VARIABLE_KINDS: readonly SymbolKind[] = ['variable', 'scoped-attribute', 'java-local', 'tag-attribute'];
const NOT_LITERAL = 'The name is not written out here.';
const EXPORTED = 'The pages that use this tag know the variable by this name.';

/** The names in a module's EL, the attributes that its pages and Java share, and the views that its Java selects. */
export class ElOccurrences implements OccurrenceProvider {
  constructor(
    private readonly workspace: Workspace,
    private readonly host: OpenModule,
  ) {}

  async occurrences(request: OccurrenceRequest): Promise<Occurrence[]> {
    const found = request.documents.map(async document => {
      const translation = document.kind === 'unit' && jspTranslationOf(document.translation);
      if (translation) return this.inPage(translation, request);
      return document.kind === 'java' && mayConcernPages(document.text, request)
        ? this.inJava(document.file, request)
        : [];
    });
    return (await Promise.all(found)).flat();
  }

  private async inPage(translation: JspTranslation, request: OccurrenceRequest): Promise<Occurrence[]> {
    const { names, cursor, signal } = request;
    const wanted = names && [...names];
    const isWanted = (text: string): boolean => wanted?.some(name => text.includes(name)) ?? true;
    if (!textsToSearch(translation, request).some(isWanted)) return [];
    const inspector = await PageInspector.of(applicationOf(this.workspace, this.host), translation, {
      wantsReads: wantsAny(request, VARIABLE_KINDS),
    });
    const { timeline } = inspector;
    const evaluations = timeline.evaluations.filter(
      ({ code }) => isWanted(code.text) && (!cursor || isAt(code.at, cursor)),
    );
    return [
      ...(await occurrencesInAll(evaluations, inspector, signal)),
      ...[...timeline.assignments.values()].flat().map(assignment => assignmentUse(assignment, timeline)),
      ...[...timeline.declarations.values()].map(declared =>
        mentionUse({ ...declared, scope: 'page' }, timeline, 'declaration'),
      ),
      ...timeline.mentions.map(mention => mentionUse(mention, timeline, 'read')),
    ];
  }

  private inJava(file: FilePath, { signal }: OccurrenceRequest): Promise<Occurrence[]> {
    const app = applicationOf(this.workspace, this.host);
    return app.lookups.settle(() => {
      const { writes = [], reads = [] } = app.java.flowsOf(file) ?? {};
      const views = viewTargetsIn(app, file).map(useOf);
      return [
        ...writes.map(each => attributeUse(each, 'write')),
        ...reads.map(each => attributeUse(each, 'read')),
        ...views,
      ];
    }, signal);
  }
}

/** Spares a second compilation of a Java file where the search is for Java's own names, or the cursor is in no string. */
function mayConcernPages(text: string, request: OccurrenceRequest): boolean {
  if (!wantsAny(request, ['scoped-attribute', 'file']) || !mayFeedPages(text)) return false;
  const { cursor } = request;
  return !cursor || text.slice(text.lastIndexOf('\n', cursor.offset - 1) + 1, cursor.offset).includes('"');
}

/** Only variables and attributes are named outside the expressions, where finding them takes another compilation. */
function textsToSearch({ sources, unit }: JspTranslation, request: OccurrenceRequest): string[] {
  if (wantsAny(request, VARIABLE_KINDS)) return [...sources.values()];
  return wantsAny(request, ['java']) ? typedTextsOf(unit).map(code => code.text) : [];
}

/** A member that a value seems to lack may be that of a type which only the wider search finds for the value. */
async function occurrencesInAll(
  evaluations: readonly Evaluation[],
  inspector: PageInspector,
  signal: AbortSignal | undefined,
): Promise<Occurrence[]> {
  const lacksMember = (evaluation: Evaluation, page: PageTyper): boolean =>
    page.findingsOf(evaluation).accesses.some(({ resolution }) => resolution.outcome === 'absent');
  const atFirstSight = await inspector.ask(
    page => evaluations.map(each => (lacksMember(each, page) ? undefined : occurrencesIn(each, page))),
    signal,
  );
  const doubtful = evaluations.filter((_, index) => !atFirstSight[index]);
  const confirmed = await inspector.ask(
    page => doubtful.flatMap(each => occurrencesIn(each, page)),
    signal,
    'thorough',
  );
  return [...atFirstSight.flatMap(found => found ?? []), ...confirmed];
}

function occurrencesIn(evaluation: Evaluation, page: PageTyper): Occurrence[] {
  const { accesses, references, parameters } = page.findingsOf(evaluation);
  return [
    // A form reads its fields' properties, and writes them when it is sent.
    ...accesses.flatMap(access => memberUses(access, evaluation.root !== undefined)),
    ...references.flatMap(reference => nameUses(reference, page)),
    ...parameters.map(({ name }): Occurrence => ({
      at: name.at,
      symbol: symbolDeclaredBy('variable', name),
      role: 'declaration',
    })),
  ];
}

function memberUses({ name, use, receiver, resolution }: Access, isBound: boolean): Occurrence[] {
  const { outcome, members, isAmbiguous, mayBeElsewhere } = resolution;
  const place = { at: name.at, role: use.kind === 'write' ? 'write' : 'read' } as const;
  const isTrusted = receiver.confidence !== 'guess' && !isAmbiguous;
  const isSettled = outcome === 'absent' ? !mayBeElsewhere : outcome !== 'unknown' && isTrusted;
  if (!isSettled)
    return [
      {
        ...place,
        ...(isBound && { role: 'write' }),
        symbol: symbolNamed('unknown-member', name.text),
        asProperty: use.kind !== 'call',
      },
    ];
  const isAccessor = (member: Member): boolean =>
    use.kind !== 'call' && member.name !== name.text && propertyNameOf(member) === name.text;
  return members.flatMap(member =>
    member.key === undefined
      ? []
      : { ...place, symbol: { kind: 'java', key: member.key, name: member.name }, asProperty: isAccessor(member) },
  );
}

function nameUses({ name, binding }: NameUse, page: PageTyper): Occurrence[] {
  const { kinds, declaration, javaKey, setAt } = binding;
  const place = { at: name.at, role: 'read', type: page.catalog.shapesOf(binding.type)[0]?.view?.key } as const;
  const occurrences: Occurrence[] = [];
  if (declaration)
    occurrences.push({
      ...place,
      symbol: symbolDeclaredBy('variable', declaration),
      ...fixedUnlessLiteral(declaration),
    });
  if (kinds.includes('attribute')) {
    occurrences.push({
      ...place,
      symbol: symbolNamed('scoped-attribute', name.text),
      ...(setAt.length > 0 && { setAt }),
    });
  }
  if (javaKey !== undefined)
    occurrences.push({ at: name.at, role: 'read', symbol: { kind: 'java', key: javaKey, name: name.text } });
  return occurrences;
}

function variableOf({ name, at }: Assignment): CodeSymbol {
  return symbolDeclaredBy('variable', { text: name, at });
}

function assignmentUse(assignment: Assignment, timeline: Timeline): Occurrence {
  if (assignment.scope !== 'page') return attributeUse(assignment, 'write');
  const declaration = timeline.declarationOf(assignment);
  const role = assignment === declaration ? 'declaration' : 'write';
  const fixed = assignment.isExported ? { fixed: EXPORTED } : fixedUnlessLiteral(assignment);
  return { at: assignment.at, symbol: variableOf(declaration), role, ...fixed };
}

/** One that names the page's scope, or none, means the page's own variable if there is one. */
function mentionUse(mention: AttributeMention, timeline: Timeline, role: Occurrence['role']): Occurrence {
  const own = timeline.assignments.get(mention.name)?.find(({ scope }) => scope === 'page');
  const use = attributeUse(mention, role);
  return own && mention.scope === 'page'
    ? { ...use, role: 'read', symbol: variableOf(timeline.declarationOf(own)) }
    : use;
}

function attributeUse(use: AttributeUse, role: Occurrence['role']): Occurrence {
  return { at: use.at, symbol: symbolNamed('scoped-attribute', use.name), role, ...fixedUnlessLiteral(use) };
}

function fixedUnlessLiteral({ isLiteral }: { readonly isLiteral?: boolean }): Pick<Occurrence, 'fixed'> {
  return isLiteral === false ? { fixed: NOT_LITERAL } : {};
}
