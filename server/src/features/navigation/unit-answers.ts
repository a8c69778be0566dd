// A search of thousands of pages cannot keep their translations, so it keeps what it found in each.
import { sharedInputsOf } from '../../application/shared-by-pages.js';
import { jspTranslationOf } from '../../languages/jsp/translate/translation.js';
import type { Translation } from '../../languages/language.js';
import type { Occurrence, OccurrenceRequest } from '../../references/symbols.js';
import type { Files, Stamp } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import type { OpenModule } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';

/** One search asks a few questions, and a rename repeats those of the search before it. */
const KEPT_QUESTIONS = 4;

interface Answer {
  readonly inputs: ReadonlyMap<FilePath, Stamp>;
  readonly occurrences: readonly Occurrence[];
}

const byModule = new WeakMap<OpenModule, Map<string, UnitAnswers>>();

/** What one question has found in the units of a module. */
export class UnitAnswers {
  private readonly answers = new Map<FilePath, Answer>();

  private constructor(
    private readonly files: Files,
    private readonly sharedInputs: string,
  ) {}

  /** It looks at all of the module's files, so it pays only for a search of many. */
  static to(
    { names, javaNames, kinds, cursor }: Omit<OccurrenceRequest, 'documents'>,
    workspace: Workspace,
    host: OpenModule,
  ): UnitAnswers | undefined {
    const sharedInputs = cursor ? undefined : sharedInputsOf(workspace, host);
    if (sharedInputs === undefined) return undefined;
    const question = JSON.stringify([names, javaNames, kinds].map(set => set && [...set].sort()));
    const recent = [...(byModule.get(host) ?? [])].filter(([, known]) => known.sharedInputs === sharedInputs);
    const answers = new Map(recent).get(question) ?? new UnitAnswers(host.files, sharedInputs);
    const others = recent.filter(([asked]) => asked !== question).slice(1 - KEPT_QUESTIONS);
    byModule.set(host, new Map(others).set(question, answers));
    return answers;
  }

  get(entry: FilePath): readonly Occurrence[] | undefined {
    const answer = this.answers.get(entry);
    const isCurrent = answer && [...answer.inputs].every(([file, stamp]) => this.files.stamp(file) === stamp);
    return isCurrent ? answer.occurrences : undefined;
  }

  set(translation: Translation, occurrences: readonly Occurrence[]): void {
    const inputs = jspTranslationOf(translation)?.inputs;
    if (inputs) this.answers.set(translation.entry, { inputs, occurrences });
  }
}
