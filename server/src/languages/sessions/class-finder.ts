import type { JavaCompiler } from '../../java/compiler.js';
import type { JavaClass } from '../plugins/api/java.js';

/** Looks up classes for all of a module's translations, each name once, for as long as no declaration changes. */
export class ClassFinder {
  private readonly revision: number;
  private readonly known = new Map<string, JavaClass | undefined>();
  private readonly loading = new Map<string, Promise<void>>();

  constructor(private readonly compiler: JavaCompiler) {
    this.revision = compiler.declarationsRevision;
  }

  get isCurrent(): boolean {
    return this.revision === this.compiler.declarationsRevision;
  }

  async find(names: readonly string[]): Promise<(JavaClass | undefined)[]> {
    const wanted = [...new Set(names)].filter(name => !this.known.has(name));
    const fresh = wanted.filter(name => !this.loading.has(name));
    if (fresh.length > 0) {
      const request = this.compiler
        .summarize(fresh)
        .then(summaries => fresh.forEach((name, index) => this.known.set(name, summaries[index])))
        .finally(() => fresh.forEach(name => this.loading.delete(name)));
      for (const name of fresh) this.loading.set(name, request);
    }
    if (wanted.length > 0) await Promise.all(wanted.flatMap(name => this.loading.get(name) ?? []));
    return names.map(name => this.known.get(name));
  }
}
