import { applicationOf } from '../../../application/application.js';
import type { ApplicationModel } from '../../../application/model.js';
import { occurrencesOf } from '../../../references/in-pages.js';
import { mayBeInReference } from '../../../references/in-sources.js';
import { messageSymbol } from '../../../references/messages.js';
import {
  APPLICATION_KINDS,
  symbolDeclaredBy,
  wantsAny,
  type Occurrence,
  type OccurrenceProvider,
  type OccurrenceRequest,
  type SymbolKind,
} from '../../../references/symbols.js';
import { segmentsDeclaredBy } from '../../../references/url-segments.js';
import { routeSymbol } from '../../../references/urls.js';
import type { FilePath } from '../../../text/paths.js';
import type { OpenModule } from '../../../workspace/units.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { isJavaFile } from '../file-kinds.js';

const KINDS: readonly SymbolKind[] = ['file', ...APPLICATION_KINDS];

/** The URLs, views, messages and other names of the frameworks that stand in Java, XML and properties files. */
export class ApplicationProvider implements OccurrenceProvider {
  constructor(
    private readonly workspace: Workspace,
    private readonly host: OpenModule,
  ) {}

  async occurrences(request: OccurrenceRequest): Promise<Occurrence[]> {
    const { workspace, host } = this;
    const { cursor } = request;
    const documents = request.documents
      .filter(each => each.kind !== 'unit')
      .filter(({ text }) => !cursor || mayBeInReference(text, cursor));
    if (documents.length === 0 || !wantsAny(request, KINDS) || host.module.webRoot.folders.length === 0) return [];
    const model = await applicationOf(workspace, host).model();
    const files = new Set(documents.map(({ file }) => file));
    const references = [...files].flatMap(file => model.referencesIn(file));
    const uses = await occurrencesOf(references, { host }, { workspace, request });
    // The compiler finds the pages that Java selects, and for a constant each place that uses it.
    const isKnownBetter = ({ symbol, at }: Occurrence): boolean =>
      !cursor && symbol.kind === 'file' && isJavaFile(at.file);
    return [...declarationsIn(files, model, request), ...uses.filter(use => !isKnownBetter(use))];
  }
}

function declarationsIn(
  files: ReadonlySet<FilePath>,
  model: ApplicationModel,
  { kinds }: OccurrenceRequest,
): Occurrence[] {
  const { routes, declarations } = model.facts;
  const written = routes.filter(route => route.written.some(({ at }) => files.has(at.file)));
  if (kinds?.has('url-segment')) return written.flatMap(segmentsDeclaredBy);
  const symbols = [
    ...written.map(routeSymbol),
    // The name of an event or of a bean may be that of a Java method or class, which is a symbol of its own.
    ...declarations
      .filter(({ name: { at } }) => files.has(at.file) && !at.file.endsWith('.java'))
      .map(({ name }) => symbolDeclaredBy('declared', name)),
  ];
  return [
    ...symbols.flatMap((symbol): Occurrence[] =>
      symbol.declaredAt ? [{ at: symbol.declaredAt, symbol, role: 'declaration' }] : [],
    ),
    ...keysIn(files, model),
  ];
}

/** A key stands for its translations too, so that they are found and renamed together. */
function keysIn(files: ReadonlySet<FilePath>, { bundles }: ApplicationModel): Occurrence[] {
  return bundles.all
    .filter(({ file }) => files.has(file))
    .flatMap(own => {
      const translations = bundles.translationsOf(own);
      return [...bundles.entriesOf(own).values()].flatMap(({ key, start, end }) =>
        translations.flatMap((bundle): Occurrence[] => {
          const entry = bundles.entriesOf(bundle).get(key);
          return entry
            ? [{ at: { file: own.file, start, end }, symbol: messageSymbol(bundle, entry), role: 'declaration' }]
            : [];
        }),
      );
    });
}
