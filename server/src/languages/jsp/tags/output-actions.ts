import { errorAt, suggesting } from '../../../text/problem.js';
import { named } from '../app/directives-of.js';
import { declarationOfAttribute } from '../taglib/tag-file.js';
import { actionName, literalOf, tagAttribute, type Tag } from '../unit/unit.js';
import { checkScope } from './action-checks.js';
import type { TagTranslator, UnitContext } from './handler.js';

/** For a tag with no Java of its own, or one that is not known: what it holds is still checked. */
export const passThrough: TagTranslator = {
  emit(tag, java) {
    for (const attribute of tag.attributes) java.attribute(attribute, '_jsp_use');
    java.write('{\n');
    java.body(tag);
    if (!tag.declaration) java.mayThrow('Throwable');
    java.write('}\n');
  },
};

export const element: TagTranslator = {
  emit(tag, java) {
    java.output();
    passThrough.emit(tag, java);
  },
};

function checkCapture(tag: Tag, { report }: UnitContext): void {
  const [variable, reader, scope] = ['var', 'varReader', 'scope'].map(name => tagAttribute(tag, name));
  checkScope(literalOf(tag, 'scope'), report);
  if (variable && reader)
    report(errorAt(reader.name.at, 'attribute-conflict', "Give either 'var' or 'varReader', not both."));
  if (scope && !variable && !reader)
    report(errorAt(scope.name.at, 'missing-attribute', "A scope needs 'var' or 'varReader' beside it."));
}

export const doBody: TagTranslator = {
  check: checkCapture,
  emit: (_tag, java) => java.mayThrow('IOException', 'JspException'),
};

export const invoke: TagTranslator = {
  check(tag, context) {
    checkCapture(tag, context);
    const fragment = literalOf(tag, 'fragment');
    const fragments = named(context.unit.directives, 'attribute')
      .flatMap(directive => declarationOfAttribute(directive) ?? [])
      .filter(attribute => attribute.fragment || attribute.type?.endsWith('JspFragment'))
      .map(attribute => attribute.name);
    if (!fragment || context.unit.kind !== 'tag-file' || [...fragments, 'jspBody'].includes(fragment.text)) return;
    const message = suggesting(
      `This tag file declares no attribute '${fragment.text}' with fragment="true".`,
      fragment.text,
      fragments,
    );
    context.report(errorAt(fragment.at, 'attribute-value', message));
  },
  emit: (tag, java) => doBody.emit(tag, java),
};

export const output: TagTranslator = {
  check(tag, { report, tags }) {
    const [rootElement, system, publicId] = ['doctype-root-element', 'doctype-system', 'doctype-public'].map(name =>
      tagAttribute(tag, name),
    );
    const needsSystem = system ? undefined : (rootElement ?? publicId);
    if (needsSystem)
      report(
        errorAt(
          needsSystem.name.at,
          'missing-attribute',
          `'${needsSystem.name.text}' needs 'doctype-system' beside it.`,
        ),
      );
    if (system && !rootElement)
      report(errorAt(system.name.at, 'missing-attribute', "'doctype-system' needs 'doctype-root-element' beside it."));
    const outputs = tags.filter(each => actionName(each) === 'output');
    for (const { name } of tag.attributes) {
      const [first, own] = [outputs.map(each => literalOf(each, name.text)).find(Boolean), literalOf(tag, name.text)];
      if (own && first && own.text !== first.text)
        report(errorAt(own.at, 'attribute-conflict', `An earlier <jsp:output> sets ${name.text} to '${first.text}'.`));
    }
  },
  emit: () => undefined,
};

const ROOT_VERSIONS = ['1.2', '2.0', '2.1', '2.2', '2.3', '3.0', '3.1', '4.0'];

export const root: TagTranslator = {
  check(tag, { report, unit }) {
    const version = literalOf(tag, 'version');
    const supported = ROOT_VERSIONS.slice(0, ROOT_VERSIONS.indexOf(unit.pagesVersion) + 1);
    if (version && !supported.includes(version.text))
      report(errorAt(version.at, 'attribute-value', `The version is one of ${supported.join(', ')}.`));
  },
  emit: (tag, java) => java.body(tag),
};
