import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import type { Translation } from '../language.js';
import { placeErrors, plainProblems } from '../place-errors.js';
import type { CompilerError } from '../plugins/api/java.js';
import type { JavaTranslator } from '../plugins/api/languages.js';
import { problemOf } from './ranges.js';
import type { Generation } from './recorder.js';
import { SourceSession } from './session.js';

/** A language that becomes Java, as JSP does. */
export class JavaSession extends SourceSession {
  declare readonly translator: JavaTranslator | undefined;
  private readonly translations = new WeakMap<Generation, Translation>();

  async translate(entry: FilePath, signal?: AbortSignal): Promise<Translation> {
    const generation = await this.generationOf(entry);
    signal?.throwIfAborted();
    const translation = this.translations.get(generation) ?? this.translationOf(generation);
    this.translations.set(generation, translation);
    return this.guard.isSetAside ? this.nothingFor(generation) : translation;
  }

  private translationOf(generation: Generation): Translation {
    const { source, sources, requires, problems, text, map } = generation;
    const className = this.guard.run('className', () => checkedName(this.translator?.className(source))) ?? '';
    const java = { className, text, map };
    return {
      entry: source.path,
      source,
      sources,
      requires,
      problems,
      java,
      isBeyondDoubt: generation.skipsCompiler,
      explain: diagnostics => this.explain(placeErrors(diagnostics, java, source.path), generation),
    };
  }

  private explain(errors: readonly CompilerError[], { explainer, text, sources }: Generation): Problem[] {
    if (!explainer || errors.length === 0) return plainProblems(errors);
    return this.guard.run('explain', () => explainer(errors, text).map(each => problemOf(each, sources))) ?? [];
  }
}

function checkedName(className: unknown): string {
  if (typeof className === 'string' && className !== '') return className;
  throw new Error('it must give the name of a class');
}
