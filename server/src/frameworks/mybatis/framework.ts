// The Java that MyBatis's mappers name: statements' methods, aliases of classes, and properties.
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import type { MemberReference, Sources } from '../facts.js';
import type { Framework } from '../framework.js';
import { annotationOf, type JavaSources } from '../java-sources.js';
import { chainsIn } from '../ognl.js';
import { elementsIn, valuesOf } from '../xml-values.js';

const STATEMENTS = ['select', 'insert', 'update', 'delete'];
const TYPE_ATTRIBUTES = [
  'type',
  'resultType',
  'parameterType',
  'ofType',
  'javaType',
  'resultClass',
  'parameterClass',
  'class',
];
/** `#{name}` and `${name}`, and iBATIS's `#name#`. */
const PARAMETER = /[#$]\{\s*([\w.]+)|#([\w.]+)(?::\w+)?#/dg;

export const myBatis: Framework = {
  application: { xmlRoots: ['configuration', 'sqlMapConfig'] },
  members: {
    trigger: /<(?:mapper|sqlMap)\b/,
    inXml: (root, sources, text) =>
      root.name === 'mapper' || root.name === 'sqlMap' ? new Mapper(root, sources, text).members() : [],
  },
};

class Mapper {
  private readonly java: JavaSources;
  /** The classes that `typeAlias` elements give names to, by those names in lower case. */
  private readonly aliases: ReadonlyMap<string | undefined, string | undefined>;

  constructor(
    private readonly root: XmlElement,
    sources: Sources,
    private readonly text: Excerpt,
  ) {
    this.java = sources.java;
    const declared = elementsIn([root, ...sources.xml('configuration'), ...sources.xml('sqlMapConfig')], 'typeAlias');
    this.aliases = new Map(declared.map(({ attributes }) => [attributes.alias?.toLowerCase(), attributes.type]));
  }

  members(): MemberReference[] {
    const { root } = this;
    const aliases = root
      .descendants()
      .flatMap(element => valuesOf(element, ...TYPE_ATTRIBUTES))
      .filter(({ text }) => !text.includes('.') && !this.aliases.has(text.toLowerCase()));
    return [
      ...valuesOf(root, 'namespace').map(text => ({ kind: 'class' as const, text, className: text.text })),
      ...aliases.flatMap(text => {
        const className = this.classCalled(text.text);
        return className === undefined ? [] : { kind: 'class' as const, text, className };
      }),
      ...root.children.flatMap((element, index) =>
        element.name === 'resultMap'
          ? this.resultsIn(element, undefined)
          : this.membersOfStatement(element, root.children[index + 1]),
      ),
    ];
  }

  /** A class's own alias is its simple name in any case, unless `@Alias` or `typeAlias` gives it another. */
  private classCalled(alias: string | undefined): string | undefined {
    if (alias === undefined || alias.includes('.')) return alias;
    if (this.aliases.has(alias.toLowerCase())) return this.aliases.get(alias.toLowerCase());
    const [only, ...others] = this.java.classesCalled(alias.replace(/^./, first => first.toUpperCase()));
    return only && others.length === 0 && !annotationOf(only, /^Alias$/) ? only.qualifiedName : undefined;
  }

  private resultsIn(element: XmlElement, outer: string | undefined): MemberReference[] {
    const { type, ofType, javaType, class: className } = element.attributes;
    const own = this.classCalled(ofType ?? type ?? className ?? javaType);
    return [
      ...valuesOf(element, 'property').map(text => ({ kind: 'property' as const, text, className: outer })),
      ...element.children.flatMap(child => this.resultsIn(child, own)),
    ];
  }

  private membersOfStatement(statement: XmlElement, next: XmlElement | undefined): MemberReference[] {
    const mapperName = this.root.attributes.namespace ?? '';
    const mapper = this.java.classNamed(mapperName);
    const isStatement = STATEMENTS.includes(statement.name);
    const scope =
      mapper && isStatement
        ? this.java.methodsOf(mapper).find(({ method }) => method.name === statement.attributes.id)
        : undefined;
    const parameters = scope?.method.parameters ?? [];
    const [only] =
      parameters.length === 1 && parameters.every(each => !annotationOf(each, /^Param$/)) ? parameters : [];
    const given = statement.attributes.parameterType ?? statement.attributes.parameterClass;
    const className =
      scope && only
        ? this.java.qualify(only.type, scope.owner)
        : parameters.length > 0
          ? undefined
          : this.classCalled(given);
    const inner = statement.descendants();
    const locals = new Set(inner.flatMap(({ attributes: { item, index, name } }) => [item, index, name]));
    const body = this.text.slice(statement.at.end, next?.at.start ?? this.text.text.length);
    const paths = [
      ...[...body.text.matchAll(PARAMETER)].map(({ indices }) =>
        body.slice(...(indices?.[1] ?? indices?.[2] ?? [0, 0])),
      ),
      ...[statement, ...inner]
        .flatMap(each => valuesOf(each, 'test', 'collection', 'keyProperty'))
        .flatMap(chainsIn)
        .map(chain => chain.path),
    ];
    // A string or a number that is the only parameter goes by any name.
    const isPlainValue = only !== undefined && !this.java.classNamed(className ?? '');
    return [
      ...(scope
        ? valuesOf(statement, 'id').map(text => ({ kind: 'method' as const, text, className: mapperName }))
        : []),
      ...(isPlainValue ? [] : paths).map(text => ({
        kind: 'property' as const,
        text,
        className: locals.has(text.text.replace(/\..*/, '')) ? undefined : className,
      })),
    ];
  }
}
