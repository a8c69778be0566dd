import { accessorOf } from '../../java/bean-names.js';
import { typeFrom, withKeys } from '../../java/el-type.js';
import type { CallFacts, MethodFacts, TypeText } from '../../java/questions/types.js';
import type { JavaFile } from '../../java/source.js';
import { codeTokens, type JavaToken } from '../../text/java-tokens.js';
import {
  readMethods,
  type AttributeCall,
  type JavaConventions,
  type MethodFlows,
  type SpannedName,
} from './conventions.js';
import type { AttributeUse, JavaFlows, JavaWrite, TagResult } from './model.js';
import { ViewTracer } from './view-tracer.js';

const FIELD_OR_GETTER = /^(?:this\.)?(?:(\w+)|(\w+)\(\))$/;

export function javaFlowsOf(
  conventions: readonly JavaConventions[],
  facts: readonly MethodFacts[],
  source: JavaFile,
): JavaFlows {
  // The files that were compiled together with this one asked for other calls, which must make no difference.
  const wanted = new Set(conventions.flatMap(each => each.calls(source.text)));
  const methods = facts.map(method => ({ ...method, calls: method.calls.filter(call => wanted.has(call.name)) }));
  return new FlowReader(readMethods(conventions, methods, source), source).read();
}

/** Ties what each method sets to the views that follow it. */
class FlowReader {
  private readonly tracer: ViewTracer;

  constructor(
    private readonly methods: ReadonlyMap<MethodFacts, MethodFlows>,
    private readonly source: JavaFile,
  ) {
    this.tracer = new ViewTracer(methods, source.text);
  }

  read(): JavaFlows {
    const { tracer } = this;
    const methods = [...this.methods];
    const writes = methods.flatMap(([method, flows]) => this.writesIn(method, flows));
    const reads = methods.flatMap(([, flows]) => flows.reads.map(name => this.useOf(name)));
    const viewsWithVariableKeys = methods.flatMap(([method, { sets }]) =>
      sets.flatMap(({ call, names }) => (names.length === 0 ? tracer.after(method, call.start) : [])),
    );
    const viewsWithWholeMaps = methods.flatMap(([method, { wholeMaps }]) =>
      wholeMaps.flatMap(offset => tracer.after(method, offset)),
    );
    return {
      writes,
      reads,
      tagResults: methods.flatMap(([method, { sets }]) => sets.flatMap(set => this.tagResultOf(method, set))),
      views: tracer.all,
      viewsWithUnnamedWrites: [...viewsWithVariableKeys, ...viewsWithWholeMaps],
      viewsWithVariableKeys,
      namesHandedOn: namesHandedOn(this.source.text, [...writes, ...reads]),
    };
  }

  private writesIn(method: MethodFacts, flows: MethodFlows): JavaWrite[] {
    const called = flows.sets.map(({ call, isForNextRequest, ...set }) => ({
      ...set,
      type: this.withKnownKeys(set.type, call, method),
      views: isForNextRequest ? [] : this.viewsAfter(method, flows, call.start),
    }));
    const bound = flows.bound.map(set => ({ ...set, views: this.viewsAfter(method, flows, method.start) }));
    return [...called, ...bound].flatMap(({ names, scope, type, views }) =>
      names.map(name => ({
        ...this.useOf(name),
        scope: flows.inSession.includes(name.name) ? 'session' : scope,
        type: typeFrom(type),
        classKey: method.classKey,
        views,
      })),
    );
  }

  /** A local map that the method fills under constant keys has a type for each of them. */
  private withKnownKeys(type: TypeText, taker: CallFacts, { calls }: MethodFacts): TypeText {
    const { text } = this.source;
    const value = /^java\.util\.\w*Map\b/.test(type) ? taker.arguments.findLast(each => each.type === type) : undefined;
    if (!value) return type;
    const receiver = `${text.slice(value.start, value.end)}.put`;
    const puts = calls.filter(call => call.name === 'put' && text.startsWith(receiver, call.start));
    // A key that is computed may take the place of any other.
    if (puts.some(call => call.arguments[0]?.constant === undefined)) return type;
    const pairs = puts.map(({ arguments: [key, given] }) => [key?.constant ?? '', given?.type ?? '?'] as const);
    const isSettled = ([key, given]: (typeof pairs)[number]): boolean =>
      /^\w+$/.test(key) &&
      typeFrom(given).candidates.length > 0 &&
      pairs.every(other => other[0] !== key || other[1] === given);
    return withKeys(type, new Map(pairs.filter(isSettled)));
  }

  private tagResultOf({ classKey }: MethodFacts, { call, names, type }: AttributeCall): TagResult[] {
    const { start, end } = call.arguments[0] ?? call;
    const [, field, getter = ''] = FIELD_OR_GETTER.exec(this.source.text.slice(start, end)) ?? [];
    const attribute = field ?? accessorOf(getter)?.property;
    return names.length === 0 && attribute ? [{ classKey, attribute, type: typeFrom(type) }] : [];
  }

  private viewsAfter(method: MethodFacts, flows: MethodFlows, offset: number): JavaWrite['views'] {
    if (flows.precedes) return flows.precedes === 'all' ? 'all' : this.tracer.ofClass(method);
    const views = this.tracer.after(method, offset);
    return views.length === 0 && flows.answersWithBody ? 'none' : views;
  }

  private useOf({ name, start, end, isLiteral }: SpannedName): AttributeUse {
    return { name, at: { file: this.source.file, start, end }, isLiteral };
  }
}

/** The strings, and the constants for names that are used here, that are passed as an argument which another follows. */
function namesHandedOn(text: string, uses: readonly AttributeUse[]): string[] {
  const byConstant = new Map(uses.map(({ name, at }) => [text.slice(at.start, at.end), name]));
  const starts = new Set(uses.map(({ at, isLiteral }) => at.start - Number(isLiteral)));
  const names = new Set<string>();
  let first: JavaToken | undefined;
  let last: JavaToken | undefined;
  for (const token of codeTokens(text)) {
    if (token.text === ',' && first && last && !starts.has(first.start)) {
      const written = text.slice(first.start, last.end);
      const name = /^"(\w+)"$/.exec(written)?.[1] ?? (/^[A-Z][A-Z\d_]*$/.test(last.text) && byConstant.get(written));
      if (name) names.add(name);
    }
    if (last?.text === '(' || last?.text === ',') first = token;
    last = token;
  }
  return [...names];
}
