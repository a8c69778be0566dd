import path from 'node:path';
import { MappedWriter, type MappedText } from '../../mapping/mapped-writer.js';
import { ALL_FEATURES } from '../../mapping/span-map.js';
import type { Stamp } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import { UserError } from '../../text/user-error.js';
import type { Guard } from '../guard.js';
import type { JavaClass } from '../plugins/api/java.js';
import type { CopiedRange, CopyFeature, Explainer, Output } from '../plugins/api/output.js';
import type { FileRange, Source, SourceProblem, SourceRange } from '../plugins/api/sources.js';
import type { ClassFinder } from './class-finder.js';
import type { Inclusions } from './documents.js';
import { excerptOf, problemOf, spanOf } from './ranges.js';

/** What a translator made of one file and all that it includes. */
export interface Generation extends MappedText {
  readonly source: Source;
  readonly sources: ReadonlyMap<FilePath, string>;
  readonly requires: readonly FilePath[];
  readonly problems: readonly Problem[];
  readonly explainer: Explainer | undefined;
  readonly skipsCompiler: boolean;
}

/** Where a translation's inputs come from. */
export interface Supplies {
  readonly guard: Guard;
  stamp(file: FilePath): Stamp;
  read(file: FilePath): string | undefined;
  /** Undefined where there is no JDK. */
  classes(): ClassFinder | undefined;
}

/** The output of one translation. */
export class Recorder implements Output {
  readonly sources = new Map<FilePath, string>();
  finished: Generation | undefined;
  private readonly writer = new MappedWriter();
  /** Of every file that was asked for, found or not. */
  private readonly stamps = new Map<FilePath, Stamp>();
  private readonly conditions: (() => boolean)[] = [];
  private readonly requires = new Set<FilePath>();
  private readonly problems: Problem[] = [];
  private classes: ClassFinder | undefined;
  private explainer: Explainer | undefined;
  private skipsCompiler = false;
  private lacksCompiler = false;

  constructor(private readonly supplies: Supplies) {}

  write(text: string): this {
    this.writer.write(text);
    return this;
  }

  copy(range: CopiedRange, features: readonly CopyFeature[] = ALL_FEATURES): this {
    if (features !== ALL_FEATURES && features.some(feature => !ALL_FEATURES.includes(feature)))
      throw new Error(`a copy has no features but ${ALL_FEATURES.join(', ')}`);
    this.writer.copy(excerptOf(range, this.sources), features);
    return this;
  }

  region(range: SourceRange, emit: () => unknown, label?: string): this {
    const endRegion = this.beginRegion(range, label);
    if (emit() instanceof Promise) throw new Error('what a region emits must not be async: use beginRegion');
    endRegion();
    return this;
  }

  beginRegion(range: SourceRange, label?: string): () => void {
    return this.writer.beginRegion(spanOf(range, this.sources), label);
  }

  report(at: SourceRange | FileRange, problem: SourceProblem): this {
    this.problems.push(problemOf({ ...problem, at }, this.sources));
    return this;
  }

  include(from: Source, relativePath: string): Source | undefined {
    return this.read(path.resolve(path.dirname(from.path), relativePath));
  }

  require(from: Source, relativePath: string): this {
    this.requires.add(path.resolve(path.dirname(from.path), relativePath));
    return this;
  }

  findClasses(names: readonly string[]): Promise<(JavaClass | undefined)[] | undefined> {
    if (names.some(name => typeof name !== 'string')) throw new Error('findClasses takes a list of names');
    const classes = (this.classes ??= this.supplies.classes());
    return this.supplies.guard.relay(async () => {
      try {
        return this.lacksCompiler ? undefined : await classes?.find(names);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.lacksCompiler = true;
        return undefined;
      }
    });
  }

  keepWhile(isCurrent: () => boolean): this {
    this.conditions.push(isCurrent);
    return this;
  }

  explain(explainer: Explainer): this {
    this.explainer = explainer;
    return this;
  }

  skipCompiler(): this {
    this.skipsCompiler = true;
    return this;
  }

  read(file: FilePath): Source | undefined {
    if (!this.stamps.has(file)) {
      this.stamps.set(file, this.supplies.stamp(file));
      const text = this.supplies.read(file);
      if (text !== undefined) this.sources.set(file, text);
    }
    const text = this.sources.get(file);
    return text === undefined ? undefined : { path: file, text };
  }

  /** So far. The first file that was read is the entry. */
  get inclusions(): Inclusions {
    const asked = [...this.stamps.keys()].slice(1);
    return {
      found: asked.filter(file => this.sources.has(file)),
      missing: asked.filter(file => !this.sources.has(file)),
    };
  }

  /** Whether translating again would give the same. An engine that did not answer may do so next time. */
  get isCurrent(): boolean {
    const { guard } = this.supplies;
    return (
      !this.lacksCompiler &&
      this.classes?.isCurrent !== false &&
      [...this.stamps].every(([file, stamp]) => this.supplies.stamp(file) === stamp) &&
      this.conditions.every(condition => guard.run('keepWhile', condition))
    );
  }

  finish(source: Source): Generation {
    if (this.finished) return this.finished;
    const { sources, problems, explainer, skipsCompiler } = this;
    const requires = [...this.requires];
    const { text, map } = this.writer.finish();
    return (this.finished = { text, map, source, sources, requires, problems, explainer, skipsCompiler });
  }
}
