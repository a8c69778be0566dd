import type { FilePath } from '../../text/paths.js';
import { didYouMean } from '../../text/suggest.js';
import { UserError } from '../../text/user-error.js';
import { SERVER_NAMES } from '../container/profiles.js';
import {
  globs,
  isJsonObject,
  javaRelease,
  oneOf,
  onePath,
  parameters,
  paths,
  rules,
  searchPath,
  webPath,
  type Kind,
} from './kinds.js';

export interface Setting {
  readonly kind: Kind<unknown>;
  readonly flag: string;
  readonly description: string;
  /** It names something to run, so in an untrusted workspace none of its files may set it. */
  readonly choosesCode?: true;
}

/** Every setting. Validation, the flags and the JSON schema (`npm run schema`) are all made from this table. */
const TABLE = {
  webRoots: {
    kind: paths,
    flag: '--web-root <dir>',
    description: 'The folders that pages are served from. Default: found from the build or a WEB-INF folder.',
  },
  webPrefix: {
    kind: webPath,
    flag: '--web-prefix <path>',
    description:
      "For a plug-in, the path under which its host serves the web root. Default: inferred from the pages' includes.",
  },
  classpath: {
    kind: searchPath,
    flag: '--classpath <list>',
    description: 'Jars and class folders to add to those of the build. "lib/*" stands for every jar in lib.',
  },
  sourcePath: {
    kind: searchPath,
    flag: '--source-path <list>',
    description: 'Java source folders to add to those of the build.',
  },
  server: {
    kind: oneOf(...SERVER_NAMES),
    flag: '--server <name>',
    description:
      'The server that runs the pages. It need not be installed. Default: found from the project, or guessed.',
  },
  serverJavaHome: {
    kind: onePath,
    flag: '--server-java-home <dir>',
    description: 'The JDK that the server runs on, 8 or later. Default: an installed one that fits the project.',
    choosesCode: true,
  },
  jspOptions: {
    kind: parameters,
    flag: '--jsp-option <name=value>',
    description: "Init parameters of the JSP servlet. They win over the application's web.xml and the server's.",
  },
  tomcat: {
    kind: onePath,
    flag: '--tomcat <dir>',
    description: 'The Tomcat that runs the pages. Default: CATALINA_HOME.',
  },
  javaHome: {
    kind: onePath,
    flag: '--java-home <dir>',
    description: 'The JDK to compile with, 17 or later. Default: JAVA_HOME, then the PATH, then the usual folders.',
    choosesCode: true,
  },
  javaRelease: {
    kind: javaRelease,
    flag: '--java-release <n>',
    description: "The Java level of pages. Default: the compilerSourceVM option, then the server's own level.",
  },
  generated: {
    kind: paths,
    flag: '--generated <dir>',
    description: 'More folders of generated Java with SMAP files, beside the source path and the web roots.',
  },
  plugins: {
    kind: paths,
    flag: '--plugin <file>',
    description: 'JavaScript modules that add languages, tag handlers, variable adapters and step filters.',
    choosesCode: true,
  },
  rules: {
    kind: rules,
    flag: '--rule <code=severity>',
    description: 'The severity for a diagnostic code: error, warning, info, hint or off.',
  },
  exclude: {
    kind: globs,
    flag: '--exclude <glob>',
    description: 'Files and folders that are not checked.',
  },
  checkClosedFiles: {
    kind: oneOf(true, false),
    flag: '--check-closed-files <true|false>',
    description: 'Whether the language server checks every page in the background. Default: true.',
  },
  javaResults: {
    kind: oneOf('all', 'pages'),
    flag: '--java-results <all|pages>',
    description: 'With "pages", a search from a .java file leaves Java places to your Java server. Default: all.',
  },
} as const satisfies Record<string, Setting>;

export type SettingKey = keyof typeof TABLE;

/** Validated, with absolute paths. */
export type Settings = { readonly [Key in SettingKey]?: ReturnType<(typeof TABLE)[Key]['kind']['read']> };

export const SETTINGS: ReadonlyMap<string, Setting> = new Map(Object.entries(TABLE));

export interface ReadSettings {
  readonly settings: Settings;
  /** One line for each wrong key or value, which is left out of `settings`. */
  readonly faults: readonly string[];
}

/** Editors and their LSP clients keep these beside ours. */
const FOREIGN_KEYS = ['$schema', 'trace'];

/** Editors send an empty value for each setting that the user has left alone. */
function isUnset(value: unknown): boolean {
  return value === undefined || value === null || value === '' || (Array.isArray(value) && value.length === 0);
}

/** Reads settings as JSON gives them. `origin` names their source in faults, and paths are relative to `base`. */
export function readSettings(json: unknown, base: FilePath, origin: string): ReadSettings {
  if (isUnset(json)) return { settings: {}, faults: [] };
  if (!isJsonObject(json)) return { settings: {}, faults: [`${origin}: the settings must be a JSON object.`] };
  const settings: Record<string, unknown> = {};
  const faults: string[] = [];
  for (const [key, value] of Object.entries(json)) {
    if (FOREIGN_KEYS.includes(key) || isUnset(value)) continue;
    const kind = SETTINGS.get(key)?.kind;
    if (!kind) faults.push(`${origin}: there is no setting '${key}'.${didYouMean(key, SETTINGS.keys())}`);
    try {
      if (kind) settings[key] = kind.read(value, base);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(`${origin}: the setting '${key}' ${error.message}.`);
    }
  }
  return { settings, faults };
}

export function settingsSchema(): Record<string, unknown> {
  const properties = [...SETTINGS].map(
    ([key, { kind, description }]) => [key, { description, ...kind.schema }] as const,
  );
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'jspls settings',
    type: 'object',
    properties: { $schema: { type: 'string' }, ...Object.fromEntries(properties) },
    additionalProperties: false,
  };
}
