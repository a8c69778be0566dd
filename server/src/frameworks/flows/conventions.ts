import type { CallFacts, MethodFacts, TypeText } from '../../java/questions/types.js';
import type { JavaFile } from '../../java/source.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import type { Span } from '../../text/span.js';
import type { ViewUse } from './model.js';

/** How one framework's Java hands things to pages. One method may use several frameworks, so the answers are merged. */
export interface JavaConventions {
  /** Matches the text of a file that may set attributes or select views. No other file is compiled for this. */
  readonly trigger: RegExp;
  /** Matches one of those that may set attributes for every page. */
  readonly globalTrigger: RegExp;
  /** The names of the calls that `read` needs to see in a file. */
  calls(text: string): readonly string[];
  /** The folders that a file has view names resolved in. */
  viewPrefixesIn?(text: string): string[];
  read(methods: readonly MethodFacts[], source: JavaFile): (method: MethodFacts) => Partial<MethodFlows>;
}

/** What one method does for pages. */
export interface MethodFlows {
  readonly sets: readonly AttributeCall[];
  /** The attributes that the framework makes of its parameters and its result. */
  readonly bound: readonly Pick<AttributeCall, 'names' | 'scope' | 'type'>[];
  readonly reads: readonly ScopedName[];
  /** The names of those among its attributes that the framework keeps in the session. */
  readonly inSession: readonly string[];
  /** The offsets at which it hands over a map whose keys may have been put anywhere. */
  readonly wholeMaps: readonly number[];
  /** The views that it selects, else those that the framework shows where it selects none. */
  readonly views: readonly PlacedView[];
  readonly defaultViews: readonly PlacedView[];
  /** Set where it runs before every view of the application, or of its class. */
  readonly precedes?: 'all' | 'class';
  /** It writes the response itself. */
  readonly answersWithBody?: boolean;
  /** Its views are given once, and serve the methods of its class that select none. */
  readonly configuresClass?: boolean;
}

/** A name in offsets of the Java text. */
export interface SpannedName extends Span {
  readonly name: string;
  readonly isLiteral: boolean;
}

export interface ScopedName extends SpannedName {
  readonly scope: AttributeScope;
}

/** One attribute that a call sets. */
export interface AttributeCall {
  readonly call: CallFacts;
  /** The names that it may have; none where they are not constant. */
  readonly names: readonly SpannedName[];
  readonly scope: AttributeScope;
  readonly type: TypeText;
  /** It is for the request after a redirect, so this one's views do not see it. */
  readonly isForNextRequest?: boolean;
}

export interface PlacedView extends ViewUse {
  /** The offset of the call or the `return` that selects it. */
  readonly offset: number;
}

export function readMethods(
  conventions: readonly JavaConventions[],
  methods: readonly MethodFacts[],
  source: JavaFile,
): Map<MethodFacts, MethodFlows> {
  const readers = conventions.map(each => each.read(methods, source));
  return new Map(methods.map(method => [method, merged(readers.map(read => read(method)))]));
}

function merged(parts: readonly Partial<MethodFlows>[]): MethodFlows {
  const views: PlacedView[] = [];
  for (const part of parts)
    views.push(...(part.views ?? []).filter(view => views.every(each => each.offset !== view.offset)));
  return {
    sets: parts.flatMap(part => part.sets ?? []).sort((a, b) => a.call.start - b.call.start),
    bound: parts.flatMap(part => part.bound ?? []),
    reads: parts.flatMap(part => part.reads ?? []),
    inSession: parts.flatMap(part => part.inSession ?? []),
    wholeMaps: parts.flatMap(part => part.wholeMaps ?? []),
    views,
    defaultViews: parts.flatMap(part => part.defaultViews ?? []),
    precedes: parts.find(part => part.precedes)?.precedes,
    answersWithBody: parts.some(part => part.answersWithBody),
    configuresClass: parts.some(part => part.configuresClass),
  };
}
