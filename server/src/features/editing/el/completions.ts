import type { Member, Shape } from '../../../application/types/shape.js';
import { askAt } from '../../../el/cursor.js';
import { implicitObject, scopeNamed } from '../../../el/implicit-objects.js';
import type { PageTyper } from '../../../el/page-typer.js';
import { momentAt, type Evaluation } from '../../../el/timeline.js';
import { labelOf, OBJECT, shortName } from '../../../java/el-type.js';
import type { BindingKey } from '../../../java/questions/symbols.js';
import { isReserved } from '../../../languages/jsp/el/faults.js';
import { nodesOf, type ElExpression } from '../../../languages/jsp/el/tree.js';
import { parseSignature } from '../../../languages/jsp/taglib/model.js';
import type { TaglibBinding } from '../../../languages/jsp/unit/unit.js';
import type { AttributeScope } from '../../../languages/plugins/api/tags.js';
import { isJavaName } from '../../../text/java-tokens.js';
import type { FilePath } from '../../../text/paths.js';
import { touches, type Span } from '../../../text/span.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { signatureOf } from './signatures.js';
import { UsedNames } from './used-names.js';

export interface ElCompletion {
  readonly label: string;
  readonly kind: 'variable' | 'class' | 'property' | 'constant' | 'method' | 'function' | 'keyword';
  readonly detail?: string;
  readonly documentation?: string;
  /** Set for a method or function, whose parentheses the label lacks. */
  readonly parameterCount?: number;
  readonly deprecated?: boolean;
  /** The Java behind it, whose documentation can be fetched. */
  readonly key?: BindingKey;
}

export interface ElCompletions {
  readonly replace: Span;
  /** The most useful first. */
  readonly items: readonly ElCompletion[];
}

const VALUE_WORDS = ['empty', 'not', 'true', 'false', 'null'];
const OPERATOR_WORDS = ['and', 'or', 'eq', 'ne', 'lt', 'gt', 'le', 'ge', 'div', 'mod'];
const NAME_PART = /[\p{L}\p{M}\p{N}\p{Sc}_]/u;
const USED_ELSEWHERE = 'used in this page';
const OF_NO_USE_IN_A_PAGE = /^java\.lang\.Object#(?:wait|notify)/;

/** Undefined where the cursor is not in EL. */
export function elCompletions(
  workspace: Workspace,
  file: FilePath,
  offset: number,
  signal?: AbortSignal,
): Promise<ElCompletions | undefined> {
  return askAt(
    workspace,
    { file, offset },
    (page, evaluation) => new Completer(page, evaluation, offset).complete(),
    signal,
  );
}

class Completer {
  private readonly nodes: readonly ElExpression[];
  private readonly used: UsedNames;

  constructor(
    private readonly page: PageTyper,
    private readonly evaluation: Evaluation,
    private readonly offset: number,
  ) {
    this.nodes = [...nodesOf(evaluation.expression)];
    this.used = new UsedNames(page.timeline, { file: evaluation.code.at.file, offset });
  }

  complete(): ElCompletions {
    const { code, root } = this.evaluation;
    if (root) return this.completePath();
    const string = this.nodes.find(
      node => node.kind === 'literal' && node.type === 'string' && touches(node.value.at, this.offset),
    );
    if (string?.kind === 'literal') {
      const index = this.nodes.find(node => node.kind === 'index' && node.key === string);
      return { replace: string.value.at, items: index?.kind === 'index' ? this.membersOf(index.receiver, true) : [] };
    }
    let [start, end] = [code.indexOf(this.offset), code.indexOf(this.offset)];
    while (NAME_PART.test(code.text.charAt(start - 1))) start--;
    while (NAME_PART.test(code.text.charAt(end))) end++;
    return { replace: code.spanOf(start, end), items: this.itemsAfter(code.text.slice(0, start).trimEnd()) };
  }

  /** A framework's path takes properties only. */
  private completePath(): ElCompletions {
    const step = this.nodes.filter(node => node.kind === 'property').find(node => touches(node.name.at, this.offset));
    const items = step ? this.membersOf(step.receiver, true) : [];
    return { replace: step?.name.at ?? { start: this.offset, end: this.offset }, items };
  }

  private itemsAfter(before: string): ElCompletion[] {
    const { code, taglibs } = this.evaluation;
    if (before.endsWith('.')) {
      const afterDot = code.spanOf(before.length - 1, before.length).end;
      const chain = this.nodes
        .filter(node => node.kind === 'property')
        .filter(node => node.receiver.at.end < afterDot && afterDot <= node.at.end);
      return chain.slice(-1).flatMap(node => this.membersOf(node.receiver, false));
    }
    const lastWord = /[\w$]*:?$/.exec(before.slice(-100))?.[0] ?? '';
    const library = lastWord.endsWith(':') ? taglibs.get(lastWord.slice(0, -1)) : undefined;
    if (library) return functionsOf(library, '');
    const isOperator = [...OPERATOR_WORDS, 'empty', 'not'].includes(lastWord) && !before.endsWith(`.${lastWord}`);
    if (!isOperator && (/[)\]}'"]$/.test(before) || NAME_PART.test(before.slice(-1)))) return keywords(OPERATOR_WORDS);
    const functions = [...taglibs].flatMap(([prefix, each]) => functionsOf(each, `${prefix}:`));
    const known = [...this.parameters(), ...this.variables(), ...this.imported()];
    return [
      ...[...known, ...usedBesides(known, this.used.roots(), 'variable')].filter(({ label }) =>
        this.canFollowDot(label),
      ),
      ...functions,
      ...keywords(VALUE_WORDS),
    ];
  }

  private parameters(): ElCompletion[] {
    const { parameters } = this.page.findingsOf(this.evaluation);
    const visible = parameters.filter(
      ({ name, visibleIn }) => name.at.end < this.offset && this.reaches(visibleIn.end),
    );
    return visible.map(({ name, type }) => ({ label: name.text, kind: 'variable', detail: labelOf(type) }));
  }

  private imported(): ElCompletion[] {
    return this.page.unit.settings.imports.flatMap(({ text }): ElCompletion[] => {
      const label = text.slice(text.lastIndexOf('.') + 1);
      return [{ label, kind: /^static\s/.test(text) ? 'constant' : 'class', detail: text }];
    });
  }

  /** Whether the cursor is before an offset, or only white space lies between. */
  private reaches(end: number): boolean {
    const { code } = this.evaluation;
    return code.text.slice(code.indexOf(end), code.indexOf(this.offset)).trim() === '';
  }

  private variables(scope?: AttributeScope): ElCompletion[] {
    const { names, unit } = this.page;
    const moment = momentAt(this.evaluation, this.offset);
    return names.visibleAt(moment).flatMap((label): ElCompletion[] => {
      const { type, setAt } = names.bind({ text: label, at: this.evaluation.code.at }, moment, scope);
      const documentation = implicitObject(label, unit.pagesVersion)?.description;
      return scope && setAt.length === 0 ? [] : [{ label, kind: 'variable', detail: labelOf(type), documentation }];
    });
  }

  private membersOf(receiver: ElExpression, isQuoted: boolean): ElCompletion[] {
    const scope = receiver.kind === 'name' ? scopeNamed(receiver.name.text) : undefined;
    const type = this.page.findingsOf(this.evaluation).types.get(receiver);
    const shapes = type && !scope ? this.page.catalog.shapesOf(type) : [];
    const known = scope ? this.variables(scope) : shapes.flatMap(propertiesOf);
    // A bean has no properties but its own, so another one in the page is a mistake.
    const takesAnyKey = shapes.length === 0 || shapes.some(shape => shape.keyed !== undefined);
    const used = takesAnyKey ? usedBesides(known, this.used.keysOf(receiver), 'property') : [];
    const items = [...known, ...used, ...(isQuoted ? [] : shapes.flatMap(methodsOf))];
    const distinct = new Map(items.map(item => [`${item.label} ${item.detail}`, item]));
    return [...distinct.values()].filter(({ label }) => isQuoted || this.canFollowDot(label));
  }

  private canFollowDot(name: string): boolean {
    return isJavaName(name) && !isReserved(name, this.page.unit.pagesVersion);
  }
}

function usedBesides(
  known: readonly ElCompletion[],
  names: readonly string[],
  kind: ElCompletion['kind'],
): ElCompletion[] {
  const labels = new Set(known.map(item => item.label));
  return names.filter(name => !labels.has(name)).map(label => ({ label, kind, detail: USED_ELSEWHERE }));
}

function propertiesOf(shape: Shape): ElCompletion[] {
  const components = shape.view?.recordComponents ?? [];
  // On Tomcat 11, `toString` too is a record's property.
  const isProper = (name: string, member: Member): boolean =>
    member.kind !== 'method' || member.name !== name || components.includes(name);
  return [...shape.properties]
    .filter(([name, member]) => isProper(name, member))
    .map(([label, member]) => ({
      label,
      kind: member.isStatic ? 'constant' : 'property',
      detail: shortName(member.type),
      deprecated: member.isDeprecated,
      key: member.key,
    }));
}

function methodsOf(shape: Shape): ElCompletion[] {
  const isInherited = (method: Member): number => Number(method.key?.startsWith(`${OBJECT}#`) ?? false);
  return shape.methods
    .filter(method => !OF_NO_USE_IN_A_PAGE.test(method.key ?? ''))
    .sort((a, b) => isInherited(a) - isInherited(b))
    .map(method => ({
      label: method.name,
      kind: 'method',
      detail: signatureOf(method),
      parameterCount: method.parameters.length,
      deprecated: method.isDeprecated,
      key: method.key,
    }));
}

export function functionsOf({ library }: Pick<TaglibBinding, 'library'>, prefix: string): ElCompletion[] {
  return [...(library?.functions.values() ?? [])].map(({ name, signature, description }) => ({
    label: prefix + name,
    kind: 'function',
    detail: shortName(signature),
    documentation: description,
    parameterCount: parseSignature(signature)?.parameterTypes.length ?? 0,
  }));
}

function keywords(words: readonly string[]): ElCompletion[] {
  return words.map(label => ({ label, kind: 'keyword' }));
}
