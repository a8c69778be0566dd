// Reads a module's Java and configuration for the frameworks, each file once until it changes.
import path from 'node:path';
import { APPLICATION_TRIGGER, LIBRARY_DESCRIPTORS, XML_ROOTS } from '../frameworks/all.js';
import type { Sources } from '../frameworks/facts.js';
import { JavaSources } from '../frameworks/java-sources.js';
import { decodeSource } from '../java/context.js';
import { isArchive } from '../project/classpath.js';
import { nearest } from '../project/folders.js';
import { outlineOf, type JavaOutline } from '../search/java-outline.js';
import { decodeUndeclared, decodeXml } from '../text/encoding.js';
import { javaTokens } from '../text/java-tokens.js';
import { pathWithin, type FilePath } from '../text/paths.js';
import { propertiesIn, type Property } from '../text/properties.js';
import { parseXml, type XmlElement } from '../text/xml.js';
import type { OpenModule } from '../workspace/units.js';
import { resourcesInJars, resourcesOf, type Resource, type Resources } from './resources.js';
import { addTo, Scans } from './scans.js';

/** The short texts of a file, each with its offset. Something that no framework explains may use a name through them. */
export type Strings = readonly (readonly [text: string, offset: number])[];

export interface ReadSources extends Sources {
  readonly resources: Resources;
  readonly libraryBundles: readonly Resource[];
  readonly strings: ReadonlyMap<FilePath, { readonly strings: Strings }>;
  propertiesOf(file: FilePath): ReadonlyMap<string, Property>;
}

interface JavaScan {
  readonly outline: JavaOutline | undefined;
  readonly strings: Strings;
}

interface XmlScan {
  readonly root: XmlElement | undefined;
  readonly strings: Strings;
}

const ROOT_ELEMENT = /<!--[^]*?-->|<(?:[\w.-]+:)?([\w.-]+)/g;
const XML_VALUE = /(?<=["'>=]\s{0,40})[^\s"'<>=]{1,200}(?=\s*["'<\r\n])/g;
const SETTINGS_FILE = /(?:^|\/)(?:application|bootstrap|struts)[\w-]*\.(?:properties|ya?ml)$/;
const MAX_STRING_LENGTH = 200;

export class SourceReader {
  private readonly java: Scans<JavaScan>;
  private readonly otherOutlines: Scans<JavaOutline>;
  private readonly xml: Scans<XmlScan>;
  private readonly properties: Scans<Map<string, Property>>;
  private listed: Resources | undefined;
  private inJars: readonly Resource[] | undefined;

  constructor(private readonly host: OpenModule) {
    const { files, module } = host;
    const javaText = (file: FilePath): string =>
      files.text(file, bytes =>
        decodeSource(
          bytes,
          nearest(module.java.sourceRoots, root => [root.folder], file),
        ),
      ) ?? '';
    this.java = new Scans(files, file => scanJava(javaText(file)));
    this.otherOutlines = new Scans(files, file => outlineOf(javaTokens(javaText(file))));
    this.xml = new Scans(
      files,
      file => scanXml(file, files.text(file, decodeXml) ?? ''),
      ({ root, strings }) => ({ root, strings: structuredClone(strings) }),
    );
    this.properties = new Scans(
      files,
      file => new Map(propertiesIn(files.text(file, decodeUndeclared) ?? '').map(each => [each.key, each])),
    );
  }

  get resources(): Resources {
    return (this.listed ??= resourcesOf(this.host));
  }

  /** Files may have come or gone. */
  forgetListing(): void {
    this.listed = undefined;
  }

  async read(): Promise<ReadSources> {
    const { host, resources } = this;
    const { files, module } = host;
    const inJars = (this.inJars ??= resourcesInJars(
      host,
      name => name.endsWith('.properties') || LIBRARY_DESCRIPTORS.includes(name),
    ));
    const java = await this.java.ofAll(resources.java);
    // A build's output may still hold the copy of a file that has gone.
    const own = resources.configuration.filter(({ file }) => !module.excludes(file));
    const xml = await this.xml.ofAll([...own, ...inJars].map(({ file }) => file).filter(file => file.endsWith('.xml')));
    const webXml = module.webRoot.find('/WEB-INF/web.xml');
    const roots = new Map<string, XmlElement[]>();
    for (const [file, { root }] of xml)
      if (root && (root.name !== 'web-app' || file === webXml)) addTo(roots, root.name, root);
    const byName = new Map<string, FilePath[]>();
    for (const file of resources.java) addTo(byName, path.basename(file, '.java'), file);
    const propertiesOf = (file: FilePath): ReadonlyMap<string, Property> =>
      this.properties.of(file) ?? new Map<string, Property>();
    const settings = own
      .filter(({ name }) => SETTINGS_FILE.test(name))
      .map(({ file }) =>
        file.endsWith('.properties')
          ? new Map([...propertiesOf(file)].map(([key, { value }]) => [key, value]))
          : yamlSettingsIn(files.text(file, decodeUndeclared) ?? ''),
      );
    const jars = module.java.classpath.filter(isArchive);
    return {
      resources,
      propertiesOf,
      libraryBundles: inJars.filter(({ name }) => name.endsWith('.properties')),
      strings: new Map<FilePath, { strings: Strings }>([...java, ...xml]),
      java: new JavaSources(
        resources.java,
        [...java].flatMap(([file, { outline }]) => (outline ? file : [])),
        name => byName.get(name) ?? [],
        file => java.get(file)?.outline ?? this.otherOutlines.of(file),
      ),
      xml: name => roots.get(name) ?? [],
      settings: name => settings.flatMap(each => each.get(name) ?? []),
      hasLibrary: name => jars.some(jar => name.test(path.basename(jar))),
      librariesHold: name =>
        name !== '' && jars.some(jar => files.soundArchive(jar)?.hasFolder(name.replaceAll('.', '/'))),
      webFilesIn: webPath =>
        new Map(
          module.webRoot
            .candidates(webPath)
            .toReversed()
            .flatMap(folder =>
              Array.from(
                files.walk(folder),
                file => [`${webPath}/${pathWithin(folder, file)}`.replace('//', '/'), file] as const,
              ),
            ),
        ),
      webPathOf: file => module.webRoot.webPathOf(file),
    };
  }
}

function scanJava(text: string): JavaScan {
  const isTriggered = APPLICATION_TRIGGER.test(text);
  const tokens = isTriggered || text.includes('"') ? javaTokens(text) : [];
  const literals = tokens.filter(
    token => token.kind === 'string' && token.text.length < MAX_STRING_LENGTH && !token.text.includes(' '),
  );
  return {
    outline: isTriggered ? outlineOf(tokens) : undefined,
    strings: literals.map(token => [token.text.slice(1, -1), token.start + 1]),
  };
}

function scanXml(file: FilePath, text: string): XmlScan {
  let name: string | undefined;
  for (const match of text.matchAll(ROOT_ELEMENT)) if ((name = match[1]) !== undefined) break;
  const root = XML_ROOTS.includes(name ?? '') ? parseXml(file, text).root : undefined;
  // Mappers come by the thousand, and hold nothing but SQL.
  const values = name === 'mapper' || name === 'sqlMap' ? [] : [...text.matchAll(XML_VALUE)];
  return { root, strings: values.map(({ 0: value, index }) => [value, index]) };
}

/** The plain values of nested mappings, under names such as `spring.mvc.view.prefix`. */
function yamlSettingsIn(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  let open: { indent: number; key: string }[] = [];
  for (const [, spaces = '', key = '', value = ''] of text.matchAll(/^( *)([\w.-]+) *:(.*)/gm)) {
    open = [...open.filter(({ indent }) => indent < spaces.length), { indent: spaces.length, key }];
    const plain = value
      .replace(/\s#.*/, '')
      .trim()
      .replace(/^(["'])(.*)\1$/, '$2');
    if (plain !== '') settings.set(open.map(each => each.key).join('.'), plain);
  }
  return settings;
}
