import path from 'node:path';
import { homeFolder } from '../../../text/installation.js';
import type { FilePath } from '../../../text/paths.js';
import type { Inputs } from '../../inputs.js';
import { expandProperties } from '../properties.js';
import { descend } from './pom.js';

/** The files in a project's `.mvn` folder that change what Maven does. */
export const PROJECT_OPTION_FILES = ['maven.config', 'jvm.config', 'extensions.xml'];

/** What Maven takes from outside the poms. */
export interface MavenConfiguration {
  readonly repository: FilePath;
  readonly properties: ReadonlyMap<string, string>;
  readonly profiles: readonly string[];
  /** All that it was read from, for a cache key. */
  readonly sources: readonly string[];
}

export function readConfiguration(root: FilePath, inputs: Inputs): MavenConfiguration {
  const [options = '', jvmOptions = '', extensions = ''] = PROJECT_OPTION_FILES.map(name =>
    inputs.text(path.join(root, '.mvn', name)),
  );
  const words = [process.env.MAVEN_OPTS, jvmOptions, options, process.env.MAVEN_ARGS].join('\n').replace(/^#.*/gm, '');
  // A value runs up to the next option, since from Maven 3.9 on a line of maven.config is one argument, spaces and all.
  const given = words.split(/\s+(?="?--?[A-Za-z])/).map(option => option.replaceAll('"', '').trim());
  const valuesOf = (option: RegExp): string[] => given.flatMap(each => option.exec(each)?.[1] ?? []);
  const properties = new Map([
    ['maven.multiModuleProjectDirectory', root],
    ['session.rootDirectory', root],
    ['user.home', homeFolder()],
    ...valuesOf(/^(?:-D|--define)\s*(.+)/).map(definition => {
      const [name = '', ...value] = definition.split('=');
      return [name, value.length > 0 ? value.join('=') : 'true'] as const;
    }),
  ]);
  const resolve = (written: string): FilePath =>
    path.resolve(
      root,
      expandProperties(written, name => properties.get(name) ?? process.env[name.replace(/^env\./, '')]),
    );
  const settingsFiles = [
    resolve(valuesOf(/^(?:-s|--settings)[\s=]+(.+)/).at(-1) ?? '${user.home}/.m2/settings.xml'),
    ...[process.env.MAVEN_HOME ?? process.env.M2_HOME ?? []]
      .flat()
      .map(home => path.join(home, 'conf', 'settings.xml')),
  ];
  const settings = settingsFiles.flatMap(file => inputs.xml(file)?.root ?? []);
  const repository = properties.get('maven.repo.local') ?? descend(settings, 'localRepository')[0]?.text;
  return {
    repository: resolve(repository || '${user.home}/.m2/repository'),
    properties,
    profiles: [
      ...valuesOf(/^(?:-P|--activate-profiles)[\s=]*(\S+)/).flatMap(list => list.split(',')),
      ...descend(settings, 'activeProfiles', 'activeProfile').map(profile => profile.text),
    ],
    sources: [words, extensions, ...settingsFiles.map(file => inputs.text(file) ?? '')],
  };
}
