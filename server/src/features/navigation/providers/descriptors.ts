import { pathOccurrences } from '../../../references/files.js';
import type { Occurrence, OccurrenceProvider, OccurrenceRequest } from '../../../references/symbols.js';
import { Excerpt } from '../../../text/excerpt.js';
import { parseXml, type XmlElement } from '../../../text/xml.js';
import type { OpenModule } from '../../../workspace/units.js';
import { JavaNames, namesClass } from './java-names.js';
import { declarationsInTld } from './tld.js';
import { membersIn, type XmlValue } from './xml-members.js';

/** The elements of web.xml and TLDs that hold classes, beyond those that end in `class` or `type`. */
const SIGNATURES = ['function-signature', 'method-signature', 'tagclass', 'teiclass'];
const PROSE = ['description', 'display-name', 'info', 'example'];

/** Classes, members and pages named in TLDs, web.xml and frameworks' XML, and what a TLD declares. */
export class DescriptorProvider implements OccurrenceProvider {
  constructor(private readonly host: OpenModule) {}

  async occurrences(request: OccurrenceRequest): Promise<Occurrence[]> {
    const javaNames = new JavaNames(this.host.compiler, request);
    const found: Occurrence[][] = [];
    for (const document of request.documents) {
      if (document.kind !== 'descriptor') continue;
      const { file, text } = document;
      const { root } = parseXml(file, text);
      if (root?.name === 'taglib') found.push(await declarationsInTld(file, root, javaNames));
      for (const value of root ? valuesIn(root) : []) {
        if (namesClass(value.label) || SIGNATURES.includes(value.label))
          found.push(await javaNames.classesIn(value.text));
        else if (mayNameFile(value)) found.push(pathOccurrences(value.text, { host: this.host }));
        found.push(await membersIn(value, javaNames));
      }
    }
    return found.flat();
  }
}

/** A servlet's or filter's pattern is a URL, which need not follow a file of the same name. */
function mayNameFile({ label, owner }: XmlValue): boolean {
  return !PROSE.includes(label) && (label !== 'url-pattern' || owner?.name === 'jsp-property-group');
}

function* valuesIn(root: XmlElement): Generator<XmlValue> {
  const pending: { element: XmlElement; parent?: XmlElement }[] = [{ element: root }];
  for (const { element, parent } of pending) {
    const { name, at, textAt, children } = element;
    if (textAt !== at) yield { label: name, owner: parent, text: Excerpt.of(at.file, element.text, textAt.start) };
    for (const { name: attribute, value } of element.writtenAttributes) {
      yield { label: attribute.text, owner: element, outer: parent, name: attribute, text: value };
    }
    for (const child of children) pending.push({ element: child, parent: element });
  }
}
