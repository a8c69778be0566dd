import type { ElType } from '../../java/el-type.js';
import type { BindingKey } from '../../java/questions/symbols.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import type { FileSpan } from '../../text/span.js';

/** Where Java sends a request on. */
export interface ViewUse {
  /** A `view` is a name for Spring or Tiles to resolve. A `redirect` is a path that request attributes do not reach. */
  readonly kind: 'view' | 'path' | 'redirect';
  readonly name: string;
  /** Undefined where Spring derives the name from the URL. */
  readonly at: FileSpan | undefined;
  /** Whether `at` holds the name itself, rather than a constant or a part of it. */
  readonly isLiteral: boolean;
}

/** A place that names an attribute. */
export interface AttributeUse {
  readonly name: string;
  readonly at: FileSpan;
  /** False where a constant holds the name, or Spring derives it from a type. */
  readonly isLiteral: boolean;
}

export interface AttributeMention extends AttributeUse {
  readonly scope: AttributeScope;
}

export interface AttributeWrite extends AttributeMention {
  readonly type: ElType;
}

export interface JavaWrite extends AttributeWrite {
  readonly classKey: BindingKey;
  /**
   * The views that follow it; empty where they cannot be traced. A filter or an advice precedes them all, and a
   * handler that writes the response itself has none.
   */
  readonly views: readonly ViewUse[] | 'all' | 'none';
}

/** A tag handler's `setAttribute(var, value)`, where the name is what one of the tag's attributes holds. */
export interface TagResult {
  readonly classKey: BindingKey;
  readonly attribute: string;
  readonly type: ElType;
}

/** What one Java file hands to pages. */
export interface JavaFlows {
  readonly writes: readonly JavaWrite[];
  readonly reads: readonly AttributeUse[];
  readonly tagResults: readonly TagResult[];
  readonly views: readonly ViewUse[];
  /** The views that get attributes whose names are not constant. */
  readonly viewsWithUnnamedWrites: readonly ViewUse[];
  /** Those of them that follow a single attribute with such a name, which may take the place of any other. */
  readonly viewsWithVariableKeys: readonly ViewUse[];
  /** The names that are passed, before a value, to a method that is not known to set attributes but may do so. */
  readonly namesHandedOn: readonly string[];
}
