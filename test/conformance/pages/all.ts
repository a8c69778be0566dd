import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, inRepository } from '../../../server/build/run.js';
import { jstlJars } from '../../support/dependencies.js';
import { copyOf, unmark, writeFiles } from '../../support/project.js';
import { inNamespaceOf, settingsFor } from '../jasper.js';
import actions from './actions.js';
import directives from './directives.js';
import documents from './documents.js';
import java from './java.js';
import levels from './levels.js';
import taglibs from './taglibs.js';
import warnings from './warnings.js';

export const pagesFor = major =>
  [...java, ...levels, ...directives, ...actions, ...taglibs, ...documents, ...warnings].filter(
    ({ only }) => only?.includes(major) ?? true,
  );

/** One web root with every page for a Tomcat, each in its own folder, beside the tag libraries that they share. */
export function writePages(major) {
  const root = copyOf(inRepository('test', 'conformance', 'fixtures', 'library'));
  for (const file of filesUnder(path.join(root, 'WEB-INF', 'src')))
    fs.writeFileSync(file, inNamespaceOf(major, fs.readFileSync(file, 'utf8')));
  const written = pagesFor(major).map(
    ({ text, files = {}, folder, name = 'page.jsp', encode = plain => plain }, index) => {
      const entry = path.join(root, folder ?? '', `page${index}`, name);
      const ranges = Object.entries({ [name]: text, ...files }).flatMap(([each, marked]) => {
        const file = each.startsWith('/') ? path.join(root, each) : path.join(path.dirname(entry), each);
        const plain = unmark(marked);
        writeFiles(root, { [path.relative(root, file)]: encode(plain.text) });
        return plain.ranges.map(range => ({ file, ...range }));
      });
      return { entry, ranges };
    },
  );
  return { root, written, settings: { ...settingsFor(major), classpath: jstlJars(major) } };
}
