import { LRUCache } from 'lru-cache';
import type { JavaCompiler } from '../../../java/compiler.js';
import type { JavaSource } from '../../../java/source.js';
import type {
  Cursor,
  Document,
  Occurrence,
  OccurrenceProvider,
  OccurrenceRequest,
} from '../../../references/symbols.js';
import { digest } from '../../../text/digest.js';
import type { Files } from '../../../text/files.js';
import { occurrencesOf, placingOfFile, placingOfUnit, unresolvedIn, type Placing } from './java-occurrences.js';

/** What has been asked about one source, while the declarations of the others stay the same. */
interface Answers {
  readonly version: string;
  readonly byName: Map<string, readonly Occurrence[]>;
}

interface Subject {
  readonly source: JavaSource;
  readonly answers: Answers;
  /** Undefined for all. */
  readonly names: readonly string[] | undefined;
  readonly placing: Placing;
}

const MAX_REMEMBERED_FILES = 40_000;
const ALL_NAMES = '*';
const WORD_AROUND = /(?<=([\p{ID_Continue}\p{Sc}]*))([\p{ID_Continue}\p{Sc}]*)/uy;

/** The symbols in Java files, and in the Java of any language, through its span map. */
export class JavaProvider implements OccurrenceProvider {
  /** By file or entry. An answer is far smaller than a translation, and outlives it. */
  private readonly known = new LRUCache<string, Answers>({ maxSize: MAX_REMEMBERED_FILES, sizeCalculation: () => 1 });

  constructor(
    private readonly compiler: JavaCompiler,
    private readonly files: Files,
  ) {}

  async occurrences(request: OccurrenceRequest): Promise<Occurrence[]> {
    const subjects = request.documents.flatMap(document => this.subjectOf(document, request) ?? []);
    const unanswered = subjects.filter(subject => missingNames(subject).length > 0);
    if (unanswered.length > 0) await this.ask(unanswered, request.signal);
    return subjects.flatMap(({ answers, names = [ALL_NAMES] }) =>
      names.flatMap(name => answers.byName.get(name) ?? []),
    );
  }

  private async ask(subjects: readonly Subject[], signal?: AbortSignal): Promise<void> {
    const names = [...new Set(subjects.flatMap(missingNames))];
    const sources = subjects.map(subject => subject.source);
    const indexes = await this.compiler.index(sources, names.includes(ALL_NAMES) ? undefined : names, signal);
    for (const [position, subject] of subjects.entries()) {
      const index = indexes[position];
      const { source, placing } = subject;
      const occurrences = index
        ? [...occurrencesOf(index, source.text, placing), ...unresolvedIn(index, source.text, names, placing)]
        : [];
      for (const name of missingNames(subject)) {
        const named = occurrences.filter(({ symbol }) => name === ALL_NAMES || symbol.name === name);
        subject.answers.byName.set(name, named);
      }
    }
  }

  private subjectOf(document: Document, { javaNames, cursor }: OccurrenceRequest): Subject | undefined {
    const revision = this.compiler.declarationsRevision;
    if (document.kind === 'java') {
      const { file, text } = document;
      return {
        source: { file, text },
        answers: this.answersFor(file, `${revision} ${this.files.stamp(file)}`),
        names: cursor ? namesAt(text, [cursor.offset]) : namesIn(text, javaNames),
        placing: placingOfFile(file),
      };
    }
    if (document.kind !== 'unit' || !document.translation.java) return undefined;
    const { entry, java, sources } = document.translation;
    const offsetsOf = ({ file, offset }: Cursor): number[] => java.map.toGenerated(file, offset, 'navigation');
    return {
      source: { className: java.className, text: java.text },
      answers: this.answersFor(`unit ${entry}`, `${revision} ${digest(java.text, ...[...sources].flat())}`),
      names: cursor ? namesAt(java.text, offsetsOf(cursor)) : namesIn(java.text, javaNames),
      placing: placingOfUnit(entry, java),
    };
  }

  private answersFor(key: string, version: string): Answers {
    const known = this.known.get(key);
    if (known?.version === version) return known;
    const answers = { version, byName: new Map<string, Occurrence[]>() };
    this.known.set(key, answers);
    return answers;
  }
}

function missingNames({ answers, names = [ALL_NAMES] }: Subject): string[] {
  return names.filter(name => !answers.byName.has(name));
}

function namesIn(text: string, names: ReadonlySet<string> | undefined): string[] | undefined {
  return names && [...names].filter(name => text.includes(name));
}

function namesAt(text: string, offsets: readonly number[]): string[] | undefined {
  const words = offsets.map(offset => wordAt(text, offset)).filter(word => word !== '');
  // These call a constructor, which is named after its class.
  return words.includes('this') || words.includes('super') ? undefined : [...new Set(words)];
}

function wordAt(text: string, offset: number): string {
  WORD_AROUND.lastIndex = offset;
  const [, before = '', after = ''] = WORD_AROUND.exec(text) ?? [];
  return before + after;
}
