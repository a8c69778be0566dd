import type { Slot } from '../evaluation/slots.js';

/** A slot in the tree of variables. */
export interface Entry {
  readonly slot: Slot;
  /** What a watch would be given to show the same. */
  readonly expression?: string;
  /** The user has asked for its `toString()`, however long that takes. */
  readonly isAsked?: boolean;
}

/** A row with children but no value of its own, such as `(fields)`. */
export interface Group {
  readonly name: string;
  readonly children: Container;
}

/** Whatever can be unfolded. */
export interface Container {
  /** Children that can be many, and are fetched a page at a time. */
  readonly indexed?: { readonly size: number; slice(start: number, count: number): Promise<Entry[]> };
  named(): Promise<(Entry | Group)[]>;
}

/** A row as the user sees it. */
export interface Variable {
  readonly name: string;
  readonly text: string;
  readonly type?: string;
  readonly expression?: string;
  readonly slot?: Slot;
  readonly children?: Container;
  /** Its one child is the same value, in full. */
  readonly isLazy?: boolean;
}
