// What keeps the whole application from starting, whichever page is asked for.
import path from 'node:path';
import { isArchive } from '../../../project/classpath.js';
import { isAtLeast, isTomcat } from '../../../project/container/model.js';
import { archiveEntryOf, inArchive, type FilePath } from '../../../text/paths.js';
import { errorAt, suggesting, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { ifReadable } from '../../../text/user-error.js';
import type { XmlDocument, XmlElement } from '../../../text/xml.js';
import type { Descriptors } from './descriptors.js';
import type { WebApp } from './web-app.js';
import { versionOfWebXml } from './web-xml.js';
import { faultyValuesIn, isPlaceholder } from './web-xml-values.js';

const ONLY_ONCE = ['jsp-config', 'session-config', 'login-config', 'absolute-ordering'];

const cannotStart = (at: FileSpan, reason: string): Problem =>
  errorAt(at, 'web-xml', `The application cannot start in Tomcat, since ${reason}`);

export function malformed({ fault }: XmlDocument): Problem[] {
  if (!fault) return [];
  const message = `The application cannot start, since ${path.basename(fault.at.file)} is not well-formed: ${fault.message}`;
  return [errorAt(fault.at, 'web-xml', message)];
}

export function failuresOfDescriptors({ main, additions }: Descriptors, app: WebApp): Problem[] {
  const { container } = app.module;
  const isDeployedByTomcat = isTomcat(container) && container.readsWebXml;
  const context = isDeployedByTomcat ? app.find('/META-INF/context.xml') : undefined;
  // What a library ships is not the user's to fix, and may not be deployed at all.
  const own = [
    ...(main ? [main] : []),
    ...additions.filter(({ root }) => root && !archiveEntryOf(root.at.file)),
    ...(context === undefined ? [] : [app.readXml(context)]),
  ];
  const broken = own.flatMap(malformed);
  const root = main?.root;
  if (broken.length > 0 || !root || !isDeployedByTomcat) return broken;
  const roots = [root, ...additions.flatMap(each => each.root ?? [])];
  // An outside entity, or a library that is missing, may declare what is mapped.
  const seesAll =
    !/<!ENTITY/.test(main.doctype ?? '') && app.module.classpathProblems.length === 0 && !app.module.provisional;
  return [
    ...misplacedTaglibs(root, main.doctype),
    ...repetitionsIn(root),
    ...namesakeFragments(root, roots),
    ...faultyValuesIn(root, versionOfWebXml(main) > 2.2).map(({ at, reason }) => cannotStart(at, reason)),
    ...(seesAll ? [...mappingsToNothing('servlet', roots, app), ...mappingsToNothing('filter', roots, app)] : []),
  ];
}

/** As when WEB-INF/lib has two versions of one library. A build's class path may hold jars that are never deployed. */
function namesakeFragments(root: XmlElement, fragments: readonly XmlElement[]): Problem[] {
  if (root.child('absolute-ordering')) return [];
  const jars = new Map<string, string>();
  for (const fragment of fragments) {
    const [name, jar] = [fragment.textOf('name'), archiveEntryOf(fragment.at.file)?.archive];
    if (!name || jar === undefined || !path.dirname(jar).endsWith(path.join('WEB-INF', 'lib'))) continue;
    const [other, own] = [jars.get(name), path.basename(jar)];
    if (other !== undefined && other !== own)
      return [cannotStart(root.at, `${other} and ${own} both have a web fragment called '${name}'. Remove one.`)];
    jars.set(name, own);
  }
  return [];
}

/** Tomcat 7 reads a TLD only once a page needs one. */
export function scansTldsAtStart({ module: { container } }: WebApp): boolean {
  return (
    (isTomcat(container) || container.product === 'jetty') &&
    container.readsWebXml &&
    isAtLeast(container.pagesVersion, '2.3')
  );
}

/** Tomcat takes a public id to mean Servlet 2.3 or older, and refuses a `<taglib>` where the other versions have it. */
function misplacedTaglibs(root: XmlElement, doctype = ''): Problem[] {
  const isOld = /\bPUBLIC\b/.test(doctype.split('[')[0] ?? '');
  const parents = isOld ? root.all('jsp-config') : [root];
  const remedy = isOld
    ? 'with this DOCTYPE, <taglib> belongs directly in <web-app>'
    : '<taglib> belongs in <jsp-config>';
  const [first] = parents.flatMap(parent => parent.all('taglib'));
  return first ? [cannotStart(first.at, `${remedy}.`)] : [];
}

function repetitionsIn(root: XmlElement): Problem[] {
  const within = (parents: readonly XmlElement[], name: string): XmlElement[] =>
    parents.flatMap(each => each.all(name));
  const repeated = (elements: readonly XmlElement[], what: string): Problem[] =>
    elements
      .filter(({ text }, index) => elements.findIndex(other => other.text === text) < index)
      .map(({ text, textAt }) => cannotStart(textAt, `${what} '${text}' is given twice.`));
  return [
    ...ONLY_ONCE.flatMap(name =>
      root
        .all(name)
        .slice(1)
        .map(({ at }) => cannotStart(at, `web.xml may have only one <${name}>. Join them.`)),
    ),
    ...repeated(within(root.all('servlet-mapping'), 'url-pattern'), "the servlets' URL pattern"),
    ...repeated(within(root.all('filter'), 'filter-name'), 'the filter'),
    ...repeated(within(within([root, ...root.all('jsp-config')], 'taglib'), 'taglib-uri'), 'the tag library'),
  ];
}

function mappingsToNothing(kind: 'servlet' | 'filter', roots: readonly XmlElement[], app: WebApp): Problem[] {
  const { tomcat } = app.module.container;
  const ofServer = tomcat === undefined ? undefined : app.readXml(path.join(tomcat, 'conf', 'web.xml')).root;
  const declared = [
    ...[...roots, ...(ofServer ? [ofServer] : [])]
      .flatMap(root => root.all(kind))
      .map(each => each.textOf(`${kind}-name`) ?? ''),
    ...(kind === 'servlet' ? ['default', 'jsp'] : []),
  ];
  // Tomcat's conf/web.xml has these in comments, for an administrator to switch on.
  const optional = ofServer ? [] : ['cgi', 'ssi', 'invoker', 'httpHeaderSecurity', 'setCharacterEncodingFilter'];
  const readsAnnotations = roots[0]?.attributes['metadata-complete'] !== 'true';
  return (roots[0]?.all(`${kind}-mapping`) ?? [])
    .flatMap(mapping => mapping.child(`${kind}-name`) ?? [])
    .filter(({ text }) => !declared.includes(text) && !optional.includes(text) && !isPlaceholder(text))
    .filter(
      ({ text }) => !readsAnnotations || !mayBeAnnotated(text, kind === 'servlet' ? 'WebServlet' : 'WebFilter', app),
    )
    .map(({ text, textAt }) => {
      const advice = suggesting(`no ${kind} is called '${text}'.`, text, declared);
      return { ...cannotStart(textAt, advice.message), suggestion: advice.suggestion };
    });
}

/** An annotation gives the name, or the class's own name stands in. Only a mapping that is about to be reported asks. */
function mayBeAnnotated(name: string, annotation: string, { files, module }: WebApp): boolean {
  function* candidates(): Generator<FilePath> {
    for (const entry of [...module.java.sourceRoots.map(({ folder }) => folder), ...module.java.classpath]) {
      if (!isArchive(entry)) yield* files.walk(entry);
      const entries = isArchive(entry) ? (files.soundArchive(entry)?.entries ?? []) : [];
      for (const each of entries) if (/(?:Servlet|Filter)\w*\.class$/.test(each)) yield inArchive(entry, each);
    }
  }
  for (const file of candidates()) {
    const bytes = /\.(?:java|class)$/.test(file) ? ifReadable(() => files.bytes(file)) : undefined;
    if (!bytes?.includes(annotation)) continue;
    // A source may take the name from a constant.
    const isIndirect = file.endsWith('.java') && /\b(?:name|filterName)\s*=\s*[^"\s]/.test(bytes.toString());
    if (isIndirect || bytes.includes(name) || name.endsWith(`.${path.parse(file).name}`)) return true;
  }
  return false;
}
