import { addTo } from '../application/scans.js';
import type { AttributeMention, AttributeUse } from '../frameworks/flows/model.js';
import type { FormRoot } from '../frameworks/reference.js';
import type { ElType } from '../java/el-type.js';
import type { ElExpression } from '../languages/jsp/el/tree.js';
import type { Tag, TaglibBinding } from '../languages/jsp/unit/unit.js';
import type { AttributeScope } from '../languages/plugins/api/tags.js';
import type { Excerpt } from '../text/excerpt.js';
import { lastIndexAtOrBefore } from '../text/span.js';

/** A tag's body or a scriptlet's braces. Positions rise in the order in which the unit runs, across its includes. */
export interface Block {
  readonly parent: Block | undefined;
  readonly start: number;
  end: number;
  readonly mayRepeat: boolean;
  /** Within `c:catch`, where pages try a property to learn whether it is there. */
  readonly isGuarded: boolean;
}

export interface Moment {
  readonly position: number;
  readonly block: Block;
}

/** One expression, each time that the unit holds it. */
export interface Evaluation extends Moment {
  readonly expression: ElExpression;
  /** What stands between the braces. */
  readonly code: Excerpt;
  /** Free of syntax errors. */
  readonly isSound: boolean;
  readonly isDeferred: boolean;
  readonly taglibs: ReadonlyMap<string, TaglibBinding>;
  /** Set for a framework's property path, to the object that it starts from. */
  readonly root?: Value;
  /** In such a path, a setter or a public field will do in place of a getter. */
  readonly isLenient?: boolean;
}

export type Value =
  /** `text` is set for a string that the page spells out. */
  | { readonly kind: 'typed'; readonly type: ElType; readonly text?: string }
  /** What the application's model says that a form is bound to, or that is on the value stack. */
  | { readonly kind: 'configured'; readonly root: FormRoot | { readonly kind: 'stack' }; readonly otherwise?: Value }
  | { readonly kind: 'any'; readonly of: readonly Value[] }
  | { readonly kind: 'doubtful'; readonly of: Value }
  /** A type as the page or a TLD spells it. */
  | { readonly kind: 'named'; readonly text: string }
  /** Whatever the Java of a tag sets under the name that this attribute gives. */
  | { readonly kind: 'result'; readonly handlerClass: string; readonly attribute: string }
  /** The value of the whole expression, or of one node in it. */
  | { readonly kind: 'evaluated'; readonly evaluation: Evaluation; readonly node?: ElExpression }
  | { readonly kind: 'element'; readonly of: Value; readonly mapGives?: 'entries' | 'values' | 'nothing' };

export interface Assignment extends Moment, AttributeMention {
  readonly value: Value;
  /** A loop's variable is gone once its block ends. */
  readonly endsWithBlock?: boolean;
  /** Set where it may not happen even though its block runs. */
  readonly isDoubtful?: boolean;
  /** Set for a tag file's variable that its callers know by the same name. */
  readonly isExported?: boolean;
}

export interface Reaching {
  /** The latest first. */
  readonly assignments: readonly Assignment[];
  /** Whether one of them has run for sure, so that nothing from outside can show through. */
  readonly isSure: boolean;
}

/** Bounds the work on a page that sets one name in thousands of branches. */
const MAX_REACHING = 24;

/** What a unit evaluates and assigns, in order. */
export class Timeline {
  readonly evaluations: Evaluation[] = [];
  /** In the order of their positions. */
  readonly assignments = new Map<string, Assignment[]>();
  /** The types that `@elvariable` comments give. */
  readonly declarations = new Map<string, AttributeUse & { readonly type: string }>();
  /** Where a scriptlet or an action reads an attribute, or one is removed. */
  readonly mentions: AttributeMention[] = [];
  /** The bean of each tag that names one of its properties. */
  readonly beans = new Map<Tag, Value>();
  /** Names that may be set unseen, such as the `id` of a tag of which nothing is known. */
  readonly suspects = new Set<string>();
  readonly tagClasses = new Set<string>();
  /** Whether the page sets attributes under names that are not constant. */
  hasUnnamed = false;
  private readonly declared = new Map<Assignment, Assignment>();
  /** By scope and name. Those that end with their block are kept apart, since few of them hold at any moment. */
  private readonly lasting = new Map<string, Assignment[]>();
  private readonly byBlock = new Map<Block, Assignment[]>();
  private readonly firstInPage = new Map<string, Assignment>();

  /** To be called in the order of positions. */
  assign(assignment: Assignment): void {
    const { name, scope, block } = assignment;
    addTo(this.assignments, name, assignment);
    if (assignment.endsWithBlock) return addTo(this.byBlock, block, assignment);
    addTo(this.lasting, `${scope} ${name}`, assignment);
    if (scope !== 'page') return;
    const loopVariable = this.loopVariable(name, scope, block);
    if (!loopVariable && !this.firstInPage.has(name)) this.firstInPage.set(name, assignment);
    this.declared.set(assignment, loopVariable ?? this.firstInPage.get(name) ?? assignment);
  }

  /** The assignments whose value a name may have at a moment. */
  reaching(name: string, scope: AttributeScope, moment: Moment): Reaching {
    const all = this.lasting.get(`${scope} ${name}`) ?? [];
    const next = lastIndexAtOrBefore(all, moment.position, each => each.position) + 1;
    const loopVariable = this.loopVariable(name, scope, moment.block);
    const recent = all
      .slice(Math.max(0, next - MAX_REACHING), next)
      .filter(each => each.position > (loopVariable?.position ?? 0));
    const earlier = loopVariable ? [loopVariable, ...recent] : recent;
    const sureIndex = earlier.findLastIndex(each => !each.isDoubtful && holds(each.block, moment));
    const sure = earlier[sureIndex];
    const loop = all.length > next ? outermostLoop(moment, sure) : undefined;
    const later = loop ? all.slice(next, next + MAX_REACHING).filter(each => holds(loop, each)) : [];
    return { assignments: [...earlier.slice(Math.max(0, sureIndex)).reverse(), ...later], isSure: sure !== undefined };
  }

  /** The assignment that names the page variable which another one sets. */
  declarationOf(assignment: Assignment): Assignment {
    return this.declared.get(assignment) ?? assignment;
  }

  private loopVariable(name: string, scope: AttributeScope, from: Block): Assignment | undefined {
    for (let block: Block | undefined = from; block; block = block.parent) {
      const found = this.byBlock.get(block)?.find(each => each.name === name && each.scope === scope);
      if (found) return found;
    }
    return undefined;
  }
}

export function momentAt({ position, block, code: { at } }: Evaluation, offset: number): Moment {
  return { block, position: position + Math.max(0, Math.min(offset, at.end) - at.start) };
}

function holds(block: Block, { position }: Moment): boolean {
  return block.start <= position && position < block.end;
}

/** The widest loop that can bring a later value round to this moment without passing the sure assignment again. */
function outermostLoop(moment: Moment, sure: Assignment | undefined): Block | undefined {
  let loop: Block | undefined;
  for (let block: Block | undefined = moment.block; block && !(sure && holds(block, sure)); block = block.parent) {
    if (block.mayRepeat) loop = block;
  }
  return loop;
}
