import { normalContextPath } from '../debugger/classes/contexts.js';
import type {
  AttachConfiguration,
  DebugOptions,
  LaunchConfiguration,
  StepFilterSettings,
} from '../debugger/configuration.js';
import { SERVER_NAMES } from '../project/container/profiles.js';
import { isJsonObject, oneOf, onePath, paths, type Kind } from '../project/settings/kinds.js';
import type { LaunchSettings } from '../project/settings/layers.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';

type Reader<Value> = Pick<Kind<Value>, 'read'>;

function reader<Value>(expected: string, read: (value: unknown) => Value | undefined): Reader<Value> {
  return {
    read(value) {
      const result = read(value);
      if (result === undefined) throw new UserError(`must be ${expected}, not ${JSON.stringify(value)}`);
      return result;
    },
  };
}

/** Editors that fill in variables give numbers as text. */
function wholeNumber(expected: string, greatest: number): Reader<number> {
  return reader(expected, value => {
    const number =
      typeof value === 'number' || (typeof value === 'string' && value.trim() !== '') ? Number(value) : NaN;
    return Number.isInteger(number) && number >= 0 && number <= greatest ? number : undefined;
  });
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isPlain = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);

const flag = oneOf(true, false);
const port = wholeNumber('a port, 0 to 65535', 65535);
const milliseconds = wholeNumber('a number of milliseconds', 2 ** 31 - 1);
const text = reader('a string', value => (isText(value) ? value : undefined));
const words = reader('a list of strings', value => {
  if (isText(value)) return value.match(/(?:"[^"]*"|\S)+/g)?.map(word => word.replaceAll('"', '')) ?? [];
  return Array.isArray(value) && value.every(isText) ? value : undefined;
});
const table = reader('an object of strings', value => {
  const entries = isJsonObject(value) ? Object.entries(value) : undefined;
  return entries?.every(([, each]) => isPlain(each))
    ? Object.fromEntries(entries.map(([key, each]) => [key, String(each)]))
    : undefined;
});
const classPatterns = reader('a list of class names, each with at most one * at its start or end', value =>
  Array.isArray(value) && value.every(isText) && value.every(each => /^(?:\*[^*]*|[^*]+\*?)$/.test(each))
    ? value
    : undefined,
);
const object = reader('an object', value => (isJsonObject(value) ? value : undefined));

/** The keys of a debug configuration. Editors add keys of their own, so unknown ones are passed over. */
class Keys {
  constructor(
    private readonly json: Readonly<Record<string, unknown>>,
    readonly base: FilePath,
    private readonly prefix = '',
  ) {}

  get<Value>(key: string, kind: Reader<Value>): Value | undefined {
    const value = this.json[key];
    try {
      return value === undefined || value === null || value === '' ? undefined : kind.read(value, this.base);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw new UserError(`"${this.prefix}${key}" in the debug configuration ${error.message}.`);
    }
  }
}

function keysOf(json: Readonly<Record<string, unknown>>): Keys {
  return new Keys(json, new Keys(json, process.cwd()).get('cwd', onePath) ?? process.cwd());
}

export function readAttachConfiguration(json: Record<string, unknown>, settings: LaunchSettings): AttachConfiguration {
  const keys = keysOf(json);
  return {
    ...readOptions(keys, settings),
    request: 'attach',
    hostName: keys.get('hostName', text) ?? keys.get('host', text) ?? 'localhost',
    // That of Tomcat's own "jpda start".
    port: keys.get('port', port) ?? 8000,
    timeout: keys.get('timeout', milliseconds) ?? 10_000,
    listen: keys.get('listen', flag) ?? false,
  };
}

export function readLaunchConfiguration(json: Record<string, unknown>, settings: LaunchSettings): LaunchConfiguration {
  const keys = keysOf(json);
  const options = readOptions(keys, settings);
  if (options.untrusted) throw new UserError("A launch runs the project's code, so it needs a trusted workspace.");
  return {
    ...options,
    request: 'launch',
    hotCodeReplace: keys.get('hotCodeReplace', oneOf('auto', 'manual')) ?? 'auto',
    noDebug: keys.get('noDebug', flag) ?? false,
    webRoot: keys.get('webRoot', onePath),
    httpPort: keys.get('httpPort', port) ?? 8080,
    tomcat: keys.get('tomcat', onePath),
    server: keys.get('server', oneOf(...SERVER_NAMES)),
    serverJavaHome: keys.get('serverJavaHome', onePath),
    mainClass: keys.get('mainClass', text),
    args: keys.get('args', words) ?? [],
    vmArgs: keys.get('vmArgs', words) ?? [],
    env: keys.get('env', table) ?? {},
    url: keys.get('url', text),
    virtualThreads: keys.get('virtualThreads', flag) ?? false,
    jspOptions: keys.get('jspOptions', table) ?? {},
  };
}

function readOptions(keys: Keys, settings: LaunchSettings): DebugOptions {
  const contextPath = keys.get('contextPath', text);
  const webRoot = keys.get('webRoot', onePath);
  const untrusted = (settings.untrusted ?? false) || (keys.get('untrusted', flag) ?? false);
  return {
    cwd: keys.base,
    isCwdGiven: keys.get('cwd', onePath) !== undefined,
    webRoots: [
      ...(webRoot === undefined ? [] : [webRoot]),
      ...(keys.get('webRoots', paths) ?? settings.flags?.webRoots ?? []),
    ],
    sourcePaths: keys.get('sourcePaths', paths) ?? [],
    classpath: keys.get('classpath', paths) ?? [],
    // A debug configuration is a file of the workspace, which must not choose an executable unless it is trusted.
    javaHome: untrusted ? undefined : keys.get('javaHome', onePath),
    contextPath: contextPath && normalContextPath(contextPath),
    stepFilters: readStepFilters(keys),
    detailFormatters: keys.get('detailFormatters', table) ?? {},
    evaluationTimeout: keys.get('evaluationTimeout', milliseconds) || 10_000,
    configurationTimeout: keys.get('configurationTimeout', milliseconds) ?? 5_000,
    foldFrames: keys.get('foldFrames', flag) ?? false,
    hotCodeReplace: keys.get('hotCodeReplace', oneOf('auto', 'manual')) ?? 'manual',
    untrusted,
    suspend: keys.get('suspend', oneOf('thread', 'all')) ?? 'thread',
    traceNextRequest: keys.get('traceNextRequest', flag) ?? false,
    showsFailures: keys.get('showsFailures', flag) ?? false,
  };
}

function readStepFilters(outer: Keys): StepFilterSettings {
  const json = outer.get('stepFilters', object) ?? {};
  const keys = new Keys(json, outer.base, 'stepFilters.');
  const categories = Object.keys(json)
    .filter(name => name !== 'through' && name !== 'out')
    .map(name => [name, keys.get(name, oneOf('through', 'out', 'off')) ?? 'off'] as const);
  return {
    categories: Object.fromEntries(categories),
    through: keys.get('through', classPatterns) ?? [],
    out: keys.get('out', classPatterns) ?? [],
  };
}
