// A real application: JSPWiki's released WAR, and the same as a project whose main library is source.
import fs from 'node:fs';
import { unzipSync } from 'fflate';
import { dependency } from '../support/dependencies.js';
import { folderWith } from '../support/project.js';
import { EDITED_LINE } from './pages.js';

const VERSION = '2.12.5';
const MAIN_JAR = `WEB-INF/lib/jspwiki-main-${VERSION}.jar`;

/** A page of 250 lines, nearly all Java. */
export const WIKI_PAGE = 'web/Edit.jsp';
/** A method of the project's own, which that page, other pages and Java all call. */
export const WIKI_METHOD = 'getCurrentLock';

export const wikiWar = () => dependency('wars', `jspwiki-war-${VERSION}.war`);

const entriesOf = zip => Object.entries(unzipSync(zip)).filter(([name]) => !name.endsWith('/'));
const under = (folder, entries) => entries.map(([name, bytes]) => [`${folder}/${name}`, bytes]);

export const unpackedWiki = () => folderWith(Object.fromEntries(entriesOf(fs.readFileSync(wikiWar()))));

export function wikiProject() {
  const war = new Map(entriesOf(fs.readFileSync(wikiWar())));
  const ofMain = entriesOf(war.get(MAIN_JAR)).filter(([name]) => !name.endsWith('.class'));
  war.delete(MAIN_JAR);
  const sources = entriesOf(fs.readFileSync(dependency('sources', `jspwiki-main-${VERSION}-sources.jar`)));
  const files = Object.fromEntries([
    ...under('web', [...war]),
    ...under(
      'web/WEB-INF',
      ofMain.filter(([name]) => name.endsWith('.tld')),
    ),
    ...under('src', [
      ...sources.filter(([name]) => name.endsWith('.java')),
      ...ofMain.filter(([name]) => name.endsWith('.properties')),
    ]),
  ]);
  const page = Buffer.from(files[WIKI_PAGE]).toString();
  return folderWith({ ...files, [WIKI_PAGE]: page.replace('<wiki:Include', tag => EDITED_LINE + tag) });
}
