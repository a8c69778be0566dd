import { JAVA_CONVENTIONS } from '../frameworks/all.js';
import { javaFlowsOf } from '../frameworks/flows/java-flows.js';
import type { JavaFlows } from '../frameworks/flows/model.js';
import type { JavaCompiler } from '../java/compiler.js';
import type { MethodFacts } from '../java/questions/types.js';
import type { JavaUnit } from '../java/source.js';
import type { LanguageHost } from '../languages/language.js';
import { digest } from '../text/digest.js';
import type { FilePath } from '../text/paths.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Lookup, Lookups } from './lookups.js';
import { remembered } from './remembered.js';
import { withoutStatementsAfter } from './shorten-java.js';
import { TypeCatalog } from './types/catalog.js';

/** Each request starts a compiler, and in an editor a keystroke may have to wait for its end. */
const FILES_PER_REQUEST = { interactive: 24, unattended: 100 };
const NO_FLOWS: JavaFlows = {
  writes: [],
  reads: [],
  tagResults: [],
  views: [],
  viewsWithUnnamedWrites: [],
  viewsWithVariableKeys: [],
  namesHandedOn: [],
};

/** What EL has learnt from the compiler. It holds for one revision of a module's Java. */
export class JavaKnowledge {
  readonly revision: number;
  readonly catalog: TypeCatalog;
  readonly flowsOf: Lookup<JavaFlows>;

  constructor(
    private readonly host: LanguageHost,
    lookups: Lookups,
    private readonly workspace: Workspace,
  ) {
    this.revision = host.compiler?.revision ?? 0;
    this.catalog = new TypeCatalog(host, lookups);
    this.flowsOf = lookups.table(async files => {
      const flows = await remembered(
        host.compiler,
        'flows',
        files,
        (compiler, unknown) => this.findFlows(compiler, unknown),
        file => host.files.stamp(file),
      );
      return flows.map(each => each ?? NO_FLOWS);
    });
  }

  /** An edit that leaves the Java as it was, as far as the last of these calls, does not reach the compiler. */
  async methodsOfUnit({ className, text: whole }: JavaUnit, calls: readonly string[]): Promise<MethodFacts[]> {
    const text = withoutStatementsAfter(whole, Math.max(...calls.map(name => whole.lastIndexOf(name))));
    const [methods] = await remembered(
      this.host.compiler,
      'unit',
      [`${className} ${calls.join()}`],
      async compiler => {
        const [all] = await compiler.methodFacts([{ className, text }], calls);
        return [all?.filter(method => method.calls.length > 0)];
      },
      () => digest(text),
    );
    return methods ?? [];
  }

  private async findFlows(compiler: JavaCompiler, files: readonly FilePath[]): Promise<JavaFlows[]> {
    const flows: JavaFlows[] = [];
    const count = FILES_PER_REQUEST[this.workspace.isInteractive ? 'interactive' : 'unattended'];
    while (flows.length < files.length) {
      const batch = files.slice(flows.length, flows.length + count);
      const sources = batch.map(file => ({ file, text: this.workspace.linesOf(file)?.text ?? '' }));
      const calls = new Set(sources.flatMap(({ text }) => JAVA_CONVENTIONS.flatMap(each => each.calls(text))));
      const methods = await compiler.background.methodFacts(sources, [...calls]);
      flows.push(...sources.map((source, index) => javaFlowsOf(JAVA_CONVENTIONS, methods[index] ?? [], source)));
    }
    return flows;
  }
}
