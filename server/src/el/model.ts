import type { MemberUse, Resolution } from '../application/types/members.js';
import type { Member } from '../application/types/shape.js';
import type { ElType } from '../java/el-type.js';
import type { BindingKey } from '../java/questions/symbols.js';
import type { ElExpression, FunctionCall } from '../languages/jsp/el/tree.js';
import type { Excerpt } from '../text/excerpt.js';
import type { FileSpan } from '../text/span.js';

export type PlacedName = Pick<Excerpt, 'text' | 'at'>;

/** What a name at the root of an expression stands for. */
export interface Binding {
  readonly type: ElType;
  /** `variable` is the page's own, and `attribute` one that outlives it or comes from outside. */
  readonly kinds: readonly ('implicit' | 'variable' | 'attribute' | 'import')[];
  /** The class or static field that an import gives. */
  readonly javaKey?: BindingKey;
  /** Where a variable is first named. */
  readonly declaration?: PlacedName & { readonly isLiteral?: boolean };
  /** The places whose values may reach this use. */
  readonly setAt: readonly FileSpan[];
}

export interface NameUse {
  readonly name: Excerpt;
  readonly binding: Binding;
  /** False for `requestScope.name`, where a missing attribute is no fault. */
  readonly isBare: boolean;
}

/** `receiver.name` or `receiver['name']`, called or not. */
export interface Access {
  readonly name: Excerpt;
  readonly use: MemberUse;
  readonly receiver: ElType;
  readonly resolution: Resolution;
}

/** What typing finds in the expressions of a page. */
export class Findings {
  readonly types = new Map<ElExpression, ElType>();
  readonly references: NameUse[] = [];
  readonly accesses: Access[] = [];
  readonly parameters: { readonly name: Excerpt; readonly type: ElType; readonly visibleIn: FileSpan }[] = [];
  /** The methods that a function may stand for. */
  readonly functions = new Map<FunctionCall, readonly Member[]>();
}
