import type { Application } from '../../application/application.js';
import { valueFlowsOfUnit } from '../../application/value-flows.js';
import { SCOPES } from '../../frameworks/tag-table.js';
import {
  carriedBy,
  escapeBy,
  isFilledFromRequest,
  readsAttribute,
  readsStoredText,
  sourceOf,
  type JavaCall,
} from '../../frameworks/taint/calls.js';
import type { FlowValue, ValueFlows, ValueId } from '../../java/questions/flows.js';
import { valueOf } from '../../languages/jsp/syntax/tree.js';
import type { JspTranslation } from '../../languages/jsp/translate/translation.js';
import { allScripts } from '../../languages/jsp/unit/unit.js';
import type { GeneratedJava } from '../../languages/language.js';
import type { FileSpan, Span } from '../../text/span.js';
import {
  continued,
  either,
  entering,
  escaped,
  joined,
  mayEscapeByReplacing,
  passing,
  UNKNOWN_CONTENT,
  type Content,
  type Step,
} from './trace.js';

/** Where a stretch of Java stands in the user's files. Undefined for scaffolding. */
export type Placer = (span: Span) => FileSpan | undefined;

const TEXT_TYPE = /^java\.lang\.String(?:\[\])?$/;

/** The request data in the values of one Java source. */
export class JavaContents {
  private readonly known: (Content | undefined)[] = [];

  constructor(
    readonly flows: ValueFlows,
    private readonly place: Placer,
    /** The fields that are a tag file's attributes. */
    private readonly attributes: readonly string[] = [],
  ) {
    // In order, so that a long chain of values needs no deep recursion.
    flows.values.forEach((_, id) => this.contentOf(id));
  }

  get calls(): FlowValue[] {
    return this.flows.values.filter(({ kind }) => kind === 'call');
  }

  contentOf(id: ValueId | undefined): Content {
    const value = this.flows.values[id ?? 0];
    if (id === undefined || !value) return UNKNOWN_CONTENT;
    if (!this.known[id]) {
      // A method that calls itself finds this.
      this.known[id] = UNKNOWN_CONTENT;
      this.known[id] = this.compute(value, id);
    }
    return this.known[id];
  }

  placeOf(value: FlowValue | undefined): FileSpan | undefined {
    return value?.start === undefined || value.end === undefined
      ? undefined
      : this.place({ start: value.start, end: value.end });
  }

  callOf({ name = '', owner = '' }: FlowValue): JavaCall {
    return { name, owners: this.flows.supertypes[owner] ?? [] };
  }

  /** The operands of a concatenation, or else the value alone. */
  operandsOf(id: ValueId): ValueId[] {
    const value = this.flows.values[id];
    return value?.kind === 'join' ? value.parts.flatMap(part => this.operandsOf(part)) : [id];
  }

  /** A value and all that it is computed from, in any way. */
  ancestorsOf(id: ValueId, follows: (value: FlowValue) => boolean = () => true): FlowValue[] {
    const ids = new Set([id]);
    const found: FlowValue[] = [];
    for (const each of ids) {
      const value = this.flows.values[each];
      if (value) found.push(value);
      if (value && follows(value)) for (const part of value.parts) ids.add(part);
    }
    return found;
  }

  private compute(value: FlowValue, id: ValueId): Content {
    const parts = value.parts.map(part => this.contentOf(part));
    const [first = UNKNOWN_CONTENT] = parts;
    const { name = '' } = value;
    switch (value.kind) {
      case 'text':
        return { text: name, traces: [] };
      case 'use':
        return first;
      case 'assignment':
        return first.traces.length > 0 ? passing(first, this.stepAt(value, `It is assigned to '${name}'.`)) : first;
      case 'join':
        return joined(parts);
      case 'either':
        return either(parts);
      case 'field':
        return this.attributes.includes(name) ? entering({ kind: 'argument', name }) : UNKNOWN_CONTENT;
      case 'parameter':
        return this.ofParameter(value, id);
      case 'call':
        return this.ofCall(value, parts);
      default:
        return UNKNOWN_CONTENT;
    }
  }

  private ofParameter(value: FlowValue, id: ValueId): Content {
    const method = this.flows.methods.find(({ start }) => start === value.method);
    if (TEXT_TYPE.test(value.type ?? '') && isFilledFromRequest(value.annotations ?? [], method?.annotations ?? []))
      return entering({ kind: 'request' }, this.stepAt(value, `'${value.name}' is filled from the request.`));
    return entering({ kind: 'argument', name: String(method?.parameters.indexOf(id)) });
  }

  private ofCall(value: FlowValue, [receiver = UNKNOWN_CONTENT, ...given]: readonly Content[]): Content {
    const call = this.callOf(value);
    const [first = UNKNOWN_CONTENT] = given;
    const source = sourceOf(call);
    if (source) {
      const parameter = call.name.startsWith('getParameter') ? first.text : undefined;
      return entering({ kind: 'request', parameter }, this.stepAt(value, `${source} is read.`));
    }
    if (readsAttribute(call)) {
      const isOfSession = call.owners.some(owner => owner.endsWith('Session'));
      const scopes =
        call.name === 'findAttribute'
          ? SCOPES
          : isOfSession
            ? ['session' as const]
            : call.owners.some(owner => owner.endsWith('Request'))
              ? ['request' as const]
              : ['page' as const];
      return entering(
        { kind: 'attribute', name: first.text, scopes },
        this.stepAt(value, `The attribute '${first.text}' is read.`),
      );
    }
    const escape = escapeBy(call);
    if (escape) return escaped(first, escape);
    if (value.method !== undefined) return this.ofOwnMethod(value.method, given);
    if (call.owners[0] === 'java.lang.String' && call.name.startsWith('replace'))
      return mayEscapeByReplacing(first.text) ? UNKNOWN_CONTENT : escaped(receiver, undefined);
    const carried = carriedBy(call);
    if (carried === 'all') return joined([receiver, ...given]);
    if (carried) return carried === 'first' ? (given[0] ?? { text: '', traces: [] }) : receiver;
    const isStored = value.type === 'java.lang.String' && readsStoredText(call);
    return isStored ? entering({ kind: 'stored' }, this.stepAt(value, 'Stored text is read.')) : UNKNOWN_CONTENT;
  }

  private ofOwnMethod(start: number, given: readonly Content[]): Content {
    const returns = this.flows.methods.find(method => method.start === start)?.returns ?? [];
    const traces = either(returns.map(id => this.contentOf(id))).traces.flatMap(trace =>
      trace.origin.kind === 'argument'
        ? (given[Number(trace.origin.name)]?.traces ?? []).map(each => continued(each, trace))
        : trace,
    );
    return { ...UNKNOWN_CONTENT, traces };
  }

  private stepAt(value: FlowValue, message: string): Step | undefined {
    const at = this.placeOf(value);
    return at && { at, message };
  }
}

/** The Java of a unit, if one of its scripts matches `trigger`. Asking costs a second compilation. */
export async function javaOfUnit(
  app: Application,
  { unit, java }: JspTranslation,
  trigger: (code: string) => boolean,
): Promise<JavaContents | undefined> {
  if (!allScripts(unit.nodes).some(({ code }) => trigger(code.text))) return undefined;
  const flows = await valueFlowsOfUnit(app, java);
  const attributes = unit.directives.flatMap(each =>
    each.name.text === 'attribute' ? (valueOf(each, 'name')?.text ?? []) : [],
  );
  return flows && new JavaContents(flows, span => sourceSpanOf(java, span), attributes);
}

export function sourceSpanOf({ map }: GeneratedJava, span: Span): FileSpan | undefined {
  const origin = map.toSource(span, 'diagnostics');
  return origin.kind === 'source' ? origin.at : undefined;
}
