import type { MethodFacts } from '../../java/questions/types.js';
import { codeTokens, javaTokens } from '../../text/java-tokens.js';
import { touches, type Span } from '../../text/span.js';
import type { MethodFlows, PlacedView } from './conventions.js';
import { calleesOf } from './method-facts.js';
import type { ViewUse } from './model.js';

/** Finds the views that can follow a place in one Java file. */
export class ViewTracer {
  private readonly methods: readonly MethodFacts[];
  private readonly own: ReadonlyMap<MethodFacts, readonly PlacedView[]>;
  private blocks: Span[] | undefined;

  constructor(
    private readonly flows: ReadonlyMap<MethodFacts, MethodFlows>,
    private readonly text: string,
  ) {
    this.methods = [...flows.keys()];
    this.own = new Map(
      [...flows].map(([method, { views, defaultViews }]) => [method, views.length > 0 ? views : defaultViews]),
    );
  }

  get all(): ViewUse[] {
    return [...this.own.values()].flat();
  }

  ofClass({ classKey }: MethodFacts): ViewUse[] {
    return this.methods.filter(method => method.classKey === classKey).flatMap(method => this.own.get(method) ?? []);
  }

  /** The views of the branch that holds the offset, else those of the method, else those of its callers. */
  after(method: MethodFacts, offset: number): ViewUse[] {
    const own = this.own.get(method) ?? [];
    const inBranch = own.length > 1 ? this.inBranch(own, offset) : own;
    if (inBranch.length < own.length) return [...inBranch];
    const reached = new Set([method]);
    const views: ViewUse[] = [];
    for (const each of reached) {
      const shown = this.shownBy(each);
      views.push(...shown);
      if (shown.length > 0) continue;
      for (const caller of this.methods) if (caller.callees.includes(each.key)) reached.add(caller);
    }
    return views.length > 0 ? views : this.configuredFor(method);
  }

  private shownBy(method: MethodFacts): ViewUse[] {
    const reached = new Set([method]);
    for (const each of reached) for (const callee of calleesOf(each, this.methods)) reached.add(callee);
    return [...reached].flatMap(each => this.own.get(each) ?? []);
  }

  private configuredFor({ classKey }: MethodFacts): ViewUse[] {
    const configures = (method: MethodFacts): boolean =>
      method.classKey === classKey && this.flows.get(method)?.configuresClass === true;
    return this.methods.filter(configures).flatMap(method => this.own.get(method) ?? []);
  }

  /** Those within the innermost block around the offset that selects a view whichever way it runs. */
  private inBranch(views: readonly PlacedView[], offset: number): readonly PlacedView[] {
    const blocks = (this.blocks ??= blocksOf(this.text));
    const isSure = (view: PlacedView, block: Span): boolean =>
      blocks.find(each => touches(each, view.offset)) === block && !followsCondition(this.text, view.offset);
    const branch = blocks.find(block => touches(block, offset) && views.some(view => isSure(view, block)));
    return branch ? views.filter(view => touches(branch, view.offset)) : views;
  }
}

/** Whether the statement at an offset may be the body of an `if` or `else` without braces. */
export function followsCondition(code: string, offset: number): boolean {
  const start = Math.max(...[';', '{', '}'].map(end => code.lastIndexOf(end, offset - 1)));
  return [...codeTokens(code.slice(start + 1, offset))].some(({ text }) => text === 'if' || text === 'else');
}

/** Each before those that enclose it. */
function blocksOf(text: string): Span[] {
  const blocks: Span[] = [];
  const open: number[] = [];
  for (const token of javaTokens(text)) {
    if (token.text === '{') open.push(token.start);
    else if (token.text === '}') blocks.push({ start: open.pop() ?? 0, end: token.end });
  }
  return blocks;
}
