import { examine, type Examination, type ExaminedApplication } from '../features/examination.js';
import { namespaceOf } from '../project/container/model.js';
import type { ProjectOptions } from '../project/projects.js';
import type { LaunchSettings } from '../project/settings/layers.js';
import { archiveEntryOf, pathWithin, type FilePath } from '../text/paths.js';
import { EXIT_STATUS, print, printable } from './output.js';
import { existingPath, withWorkspace } from './with-workspace.js';

type Row = readonly [label: string, lines: readonly string[]];

const LABEL_WIDTH = 15;

/** Prints what was found and gives the exit status. */
export async function runDoctor(written: string, launch: LaunchSettings): Promise<number> {
  const target = existingPath(written);
  // Whoever runs this has likely just fixed something.
  const options: ProjectOptions = { ...launch, retry: true };
  const found = await withWorkspace(options, workspace => examine(target, workspace));
  const sections: Row[][] = [
    generalRows(found, launch),
    ...found.applications.map(applicationRows),
    [
      ...(found.notices.length > 0 ? [['Note', found.notices] as const] : []),
      ['To fix', found.toFix.length > 0 ? found.toFix : ['nothing']],
    ],
  ];
  await print(sections.map(rows => rows.map(format).join('')).join('\n'));
  const [first] = found.toFix;
  if (first === undefined) return EXIT_STATUS.sound;
  process.stderr.write(`jspls: ${printable(first)}\n`);
  return EXIT_STATUS.couldNotDoTheJob;
}

function generalRows({ jdk, settingsFile }: Examination, { untrusted }: LaunchSettings): Row[] {
  return [
    ['JDK', jdk ? [`${jdk.version} in ${jdk.home}, from ${jdk.origin}`] : []],
    ['Settings file', settingsFile === undefined ? [] : [settingsFile]],
    [
      'Project code',
      [untrusted ? 'does not run (--untrusted)' : 'may run: build tools, processors, validators, plug-ins'],
    ],
  ];
}

function applicationRows({ module, pages, taglibs }: ExaminedApplication): Row[] {
  const { webRoot, java, provenance } = module;
  const { pagesVersion, title, isGuessed, level, jdk, providesJstl, readsWebXml } = module.container;
  const from = (origin: string, isGuess: boolean): string => `${isGuess ? 'guessed ' : ''}from ${origin}`;
  const library = jdk?.home === undefined ? ', not installed' : ` in ${jdk.home}`;
  const release = level?.release ?? java.release;
  return [
    ['Web root', webRoot.folders],
    ['Read from', [provenance.layout]],
    ['Pages', [String(pages)]],
    ['Beneath it', webRoot.underlays],
    ...webRoot.mounts.map(({ folder, at }): Row => [
      'Mounted',
      [`${pathWithin(process.cwd(), folder) || folder} at ${at}`],
    ]),
    [
      'Server',
      [
        `${title}, ${from(provenance.server, isGuessed)}`,
        ...(providesJstl ? ['It provides JSTL.'] : []),
        ...(readsWebXml ? [] : ['It is embedded, and reads no web.xml.']),
      ],
    ],
    ['Container', [`${namespaceOf(pagesVersion)}, Pages ${pagesVersion} (${title}), from ${provenance.pagesVersion}`]],
    ['Tomcat', module.container.tomcat === undefined ? [] : [module.container.tomcat]],
    ['API', provenance.api.split('\n')],
    [
      "Server's JDK",
      [jdk ? `${jdk.version}${library}, ${from(provenance.jdk, jdk.isGuessed)}` : `ours, as ${provenance.jdk}`],
    ],
    ['JSP options', provenance.options],
    ['Java level', [release === undefined ? "the JDK's" : `${release}, from ${provenance.release}`]],
    [
      'Sources',
      java.sourceRoots.map(({ folder, legacyEncoding, encoding = legacyEncoding }) =>
        encoding ? `${folder} (${encoding})` : folder,
      ),
    ],
    ['Class path', java.classpath],
    ['Tag libraries', taglibLines(taglibs)],
  ];
}

/** Each jar or TLD file, with its URIs beneath it. */
function taglibLines(taglibs: ExaminedApplication['taglibs']): string[] {
  const urisOf = new Map<FilePath, string[]>();
  for (const [uri, tld] of taglibs) {
    const holder = archiveEntryOf(tld)?.archive ?? tld;
    urisOf.set(holder, [...(urisOf.get(holder) ?? []), `  ${uri}`]);
  }
  return [...urisOf].flatMap(([holder, uris]) => [holder, ...uris.sort()]);
}

function format([label, lines]: Row): string {
  const short = (line: string): string => pathWithin(process.cwd(), line) || line;
  return (lines.length > 0 ? lines : ['none'])
    .map((line, index) => `${(index === 0 ? label : '').padEnd(LABEL_WIDTH)}${printable(short(line))}\n`)
    .join('');
}
