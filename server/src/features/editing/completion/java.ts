import type { JavaCompletion } from '../../../java/questions/editing.js';
import type { FilePath } from '../../../text/paths.js';
import type { Span } from '../../../text/span.js';
import type { Edit } from '../../../workspace/edits.js';
import type { TranslatedUnit } from '../../../workspace/units.js';
import type { GeneratedNames } from '../generated-names.js';
import { javaAt } from '../java-cursor.js';
import {
  callSnippet,
  NO_COMPLETIONS,
  sortTextOf,
  type Completion,
  type CompletionKind,
  type Completions,
} from './model.js';

const KINDS: Readonly<Record<JavaCompletion['kind'], CompletionKind>> = {
  package: 'package',
  class: 'class',
  interface: 'interface',
  enum: 'enum',
  record: 'class',
  annotation: 'interface',
  'type-parameter': 'type-parameter',
  constructor: 'constructor',
  method: 'method',
  field: 'field',
  'enum-constant': 'enum-constant',
  'record-component': 'field',
  parameter: 'variable',
  local: 'variable',
  keyword: 'keyword',
};

export interface JavaRequest {
  readonly unit: TranslatedUnit;
  readonly file: FilePath;
  readonly offset: number;
  /** Absent for a language whose imports we cannot write; a class is then inserted by its qualified name. */
  readonly importEdit?: (qualifiedName: string) => Edit;
  readonly signal?: AbortSignal;
}

/** Works for any language whose span map carries completion. */
export async function javaCompletions({ unit, file, offset, importEdit, signal }: JavaRequest): Promise<Completions> {
  const cursor = javaAt(unit, file, offset, 'completion');
  if (!cursor) return NO_COMPLETIONS;
  const found = await cursor.compiler.complete(cursor.source, cursor.offset, signal);
  const text = unit.translation.sources.get(file) ?? '';
  const replaces = { start: Math.max(0, offset - (cursor.offset - found.replaces.start)), end: offset };
  const takesParentheses =
    !/^[\w$]*\s*\(/.test(text.slice(offset, offset + 100)) && !text.endsWith('::', replaces.start);
  const items = found.items
    .filter(item => !cursor.generated.showIn(item.name))
    .map(item => {
      const completion = withoutGenerated(toCompletion(item, replaces), cursor.generated);
      if (item.needsImport && item.qualifiedName !== undefined) {
        return {
          ...completion,
          ...(importEdit ? { edits: [importEdit(item.qualifiedName)] } : { insert: item.qualifiedName }),
        };
      }
      if (!item.parameters || !takesParentheses) return completion;
      return { ...completion, insert: callSnippet(item.name, item.parameters.length), isSnippet: true };
    });
  return { items, isIncomplete: found.isIncomplete };
}

function withoutGenerated({ detail, key, ...rest }: Completion, generated: GeneratedNames): Completion {
  const hasJavadoc = !generated.showIn(key) && !key?.startsWith('local:');
  return { ...rest, detail: generated.clean(detail), key: hasJavadoc ? key : undefined };
}

export function toCompletion(item: JavaCompletion, replaces: Span): Completion {
  const { name, parameters, type, qualifiedName } = item;
  const signature = parameters ? `${type ?? ''} ${name}(${parameters.join(', ')})`.trimStart() : type;
  return {
    label: name,
    kind: KINDS[item.kind],
    replaces,
    detail: qualifiedName ?? signature,
    key: item.key,
    sortText: sortTextOf(item.rank, name),
    isDeprecated: item.isDeprecated,
  };
}
