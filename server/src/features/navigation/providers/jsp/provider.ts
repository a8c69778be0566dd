import { applicationOf } from '../../../../application/application.js';
import { beanClassesOf } from '../../../../el/bean-classes.js';
import { declaredVariablesIn } from '../../../../el/declared-variables.js';
import { valueOf } from '../../../../languages/jsp/syntax/tree.js';
import { jspTranslationOf, type JspTranslation } from '../../../../languages/jsp/translate/translation.js';
import { actionName, allNodes, type JspUnit, type Tag, type UnitNode } from '../../../../languages/jsp/unit/unit.js';
import { occurrencesOf, referencesOf } from '../../../../references/in-pages.js';
import { placeIn } from '../../../../references/resolver.js';
import {
  wantsAny,
  type Occurrence,
  type OccurrenceProvider,
  type OccurrenceRequest,
  type SymbolKind,
} from '../../../../references/symbols.js';
import type { Excerpt } from '../../../../text/excerpt.js';
import type { OpenModule } from '../../../../workspace/units.js';
import type { Workspace } from '../../../../workspace/workspace.js';
import { JavaNames, namesClass } from '../java-names.js';
import { beanOccurrences, undeclaredPaths } from './beans.js';
import { fileOccurrences } from './files.js';
import { attributeDeclarations, functionUses, ownAttributeUses, prefixOccurrences, tagUses } from './tags.js';
import { untranslatedNames } from './untranslated.js';

/** The attributes of directives that name classes, and that the generated Java does not hold. */
const CLASS_ATTRIBUTES = ['variable-class', 'deferredValueType', 'deferredMethodSignature'];

/** The symbols in JSP's own constructs: tags, prefixes, functions, beans and paths. */
export class JspProvider implements OccurrenceProvider {
  constructor(
    private readonly workspace: Workspace,
    private readonly host: OpenModule,
  ) {}

  async occurrences(request: OccurrenceRequest): Promise<Occurrence[]> {
    const found = request.documents.map(async document => {
      const translation = document.kind === 'unit' && jspTranslationOf(document.translation);
      return translation ? this.inUnit(translation, request) : [];
    });
    return (await Promise.all(found)).flat();
  }

  private async inUnit(translation: JspTranslation, request: OccurrenceRequest): Promise<Occurrence[]> {
    const { workspace, host } = this;
    const { unit } = translation;
    const javaNames = new JavaNames(host.compiler, request);
    const nodes = allNodes(unit.nodes);
    const tags = nodes.filter(node => node.kind === 'tag');
    const classNames = [...classNamesIn(unit, tags), ...nodes.flatMap(declaredTypesIn)];
    const wants = (...kinds: SymbolKind[]): boolean => wantsAny(request, kinds);
    return [
      wants('tag', 'tag-attribute', 'file') ? tagUses(tags) : [],
      attributeDeclarations(unit),
      ownAttributeUses(unit, tags),
      wants('prefix') ? prefixOccurrences(unit, tags) : [],
      wants('el-function') ? functionUses(unit) : [],
      wants('file') ? fileOccurrences(unit, nodes, host) : [],
      await occurrencesOf(referencesOf(unit), placeIn(unit, host), { workspace, request }),
      undeclaredPaths(unit, tags),
      untranslatedNames(translation, request.javaNames),
      await beanOccurrences(tags, javaNames, tag =>
        beanClassesOf(applicationOf(workspace, host), translation, tag, request.signal),
      ),
      ...(await Promise.all(classNames.map(text => javaNames.classesIn(text)))),
    ].flat();
  }
}

/** The types in `@elvariable` comments. */
function declaredTypesIn(node: UnitNode): Excerpt[] {
  if (node.kind !== 'comment' && node.kind !== 'text') return [];
  return declaredVariablesIn(node.content).flatMap(({ typeAsWritten }) => typeAsWritten ?? []);
}

function classNamesIn({ directives }: JspUnit, tags: readonly Tag[]): Excerpt[] {
  const ofDirectives = directives.flatMap(directive =>
    CLASS_ATTRIBUTES.flatMap(name => valueOf(directive, name) ?? []),
  );
  const arrays = directives
    .flatMap(directive => valueOf(directive, 'type') ?? [])
    .filter(({ text }) => text.startsWith('['));
  const ofTags = tags.flatMap(tag =>
    tag.attributes.flatMap(({ name, value }) => {
      const holdsClass = actionName(tag) === undefined ? namesClass(name.text) : name.text === 'beanName';
      return holdsClass && value.kind === 'literal' && value.text.text.includes('.') ? value.text : [];
    }),
  );
  return [...ofDirectives, ...arrays, ...ofTags];
}
