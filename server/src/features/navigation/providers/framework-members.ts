import { applicationOf } from '../../../application/application.js';
import { FRAMEWORKS, MEMBERS_TRIGGER } from '../../../frameworks/all.js';
import type { MemberReference, Sources } from '../../../frameworks/facts.js';
import { mayBeInReference } from '../../../references/in-sources.js';
import {
  symbolNamed,
  wantsAny,
  type Occurrence,
  type OccurrenceProvider,
  type OccurrenceRequest,
} from '../../../references/symbols.js';
import { Excerpt } from '../../../text/excerpt.js';
import type { FilePath } from '../../../text/paths.js';
import { parseXml } from '../../../text/xml.js';
import type { OpenModule } from '../../../workspace/units.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { JavaNames } from './java-names.js';

/** The Java that frameworks name in ways of their own: in mappers, in mappings to a database, and in `rejectValue`. */
export class FrameworkMembers implements OccurrenceProvider {
  constructor(
    private readonly workspace: Workspace,
    private readonly host: OpenModule,
  ) {}

  async occurrences(request: OccurrenceRequest): Promise<Occurrence[]> {
    const { cursor } = request;
    const documents = request.documents
      .filter(each => each.kind !== 'unit')
      .filter(({ text }) => MEMBERS_TRIGGER.test(text) && (!cursor || mayBeInReference(text, cursor)));
    if (documents.length === 0 || !wantsAny(request, ['java'])) return [];
    const { sources } = await applicationOf(this.workspace, this.host).model();
    const javaNames = new JavaNames(this.host.compiler, request);
    const found: Occurrence[][] = [];
    for (const reference of documents.flatMap(({ file, text }) => membersNamedIn(file, text, sources)))
      found.push(await occurrencesOf(reference, javaNames));
    return found.flat();
  }
}

function membersNamedIn(file: FilePath, text: string, sources: Sources): MemberReference[] {
  const { java } = sources;
  if (file.endsWith('.java'))
    return java
      .classesIn(file)
      .flatMap(owner => FRAMEWORKS.flatMap(({ members }) => members?.inJava?.(owner, java) ?? []));
  const { root } = parseXml(file, text);
  return FRAMEWORKS.flatMap(
    ({ members }) => (root && members?.inXml?.(root, sources, Excerpt.of(file, text, 0))) ?? [],
  );
}

async function occurrencesOf(reference: MemberReference, javaNames: JavaNames): Promise<Occurrence[]> {
  const { kind, className, text } = reference;
  if (kind === 'class') return text.text.includes('.') ? javaNames.classesIn(text) : javaNames.method(className, text);
  if (kind !== 'property') {
    const members = await javaNames.method(`${className}#${text.text}`, text);
    return members.filter(({ symbol }) => symbol.java?.kind === kind);
  }
  const steps = [...text.text.matchAll(/(?<=^|\.)[\p{ID_Continue}$]+/gu)].map(({ 0: name, index }) =>
    text.slice(index, index + name.length),
  );
  const found: Occurrence[] = [];
  for (const [index, step] of steps.entries()) {
    const known = index === 0 && className !== undefined ? await propertyOf(className, step, javaNames) : [];
    if (known.length > 0) found.push(...known);
    else if (javaNames.wants(step))
      found.push({ at: step.at, symbol: symbolNamed('unknown-member', step.text), role: 'write', asProperty: true });
  }
  return found;
}

/** A framework reads or writes a field by itself where the class has no accessor for it. */
async function propertyOf(className: string, name: Excerpt, javaNames: JavaNames): Promise<Occurrence[]> {
  const getters = await javaNames.accessors(className, name, 'read');
  const accessors = getters.length > 0 ? getters : await javaNames.accessors(className, name, 'write');
  return accessors.length > 0 ? accessors : occurrencesOf({ kind: 'field', className, text: name }, javaNames);
}
