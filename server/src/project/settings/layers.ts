import path from 'node:path';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { Lines } from '../../text/lines.js';
import type { FilePath } from '../../text/paths.js';
import { enclosingFolders } from '../folders.js';
import type { Inputs } from '../inputs.js';
import { readSettings, SETTINGS, type ReadSettings, type Settings } from './settings.js';

export const SETTINGS_FILE = 'jspls.json';

/** What the user chose when starting us. No file in a workspace can change it. */
export interface LaunchSettings {
  readonly flags?: Settings;
  readonly untrusted?: boolean;
}

/** Settings as an editor sent them for one workspace folder, which their paths are relative to. */
export interface EditorSettings {
  readonly initializationOptions?: unknown;
  /** The `jspls` section of the workspace configuration. */
  readonly configuration?: unknown;
}

/**
 * The settings that hold in a folder of a workspace: flags, then the editor's, then those of the nearest jspls.json.
 */
export function settingsIn(
  workspace: FilePath,
  launch: LaunchSettings,
  editor: EditorSettings,
  inputs: Inputs,
  folder = workspace,
): ReadSettings {
  const fromWorkspace = [
    readSettings(editor.configuration, workspace, 'The jspls configuration'),
    readSettingsFile(folder, inputs),
  ];
  const layers = [
    { settings: launch.flags ?? {}, faults: [] },
    readSettings(editor.initializationOptions, workspace, 'initializationOptions'),
    ...(launch.untrusted ? fromWorkspace.map(withoutCode) : fromWorkspace),
  ];
  return {
    settings: layers.map(layer => layer.settings).reduce(over),
    faults: layers.flatMap(layer => layer.faults),
  };
}

function over(upper: Settings, lower: Settings): Settings {
  const jspOptions = lower.jspOptions && upper.jspOptions && { ...lower.jspOptions, ...upper.jspOptions };
  return { ...lower, ...upper, ...(jspOptions && { jspOptions }), rules: { ...lower.rules, ...upper.rules } };
}

function withoutCode({ settings, faults }: ReadSettings): ReadSettings {
  const harmless = Object.entries(settings).filter(([key]) => !SETTINGS.get(key)?.choosesCode);
  return { settings: Object.fromEntries(harmless), faults };
}

export function settingsFileFor(folder: FilePath, inputs: Inputs): FilePath | undefined {
  return enclosingFolders(folder)
    .map(enclosing => path.join(enclosing, SETTINGS_FILE))
    .find(file => inputs.isFile(file));
}

function readSettingsFile(folder: FilePath, inputs: Inputs): ReadSettings {
  const file = settingsFileFor(folder, inputs);
  if (file === undefined) return { settings: {}, faults: [] };
  const text = inputs.text(file) ?? '';
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const { settings, faults } = readSettings(json, path.dirname(file), file);
  const [error] = errors;
  if (!error) return { settings, faults };
  const { line, column } = new Lines(text).positionAt(error.offset);
  return {
    settings,
    faults: [`${file}:${line + 1}:${column + 1}: not valid JSON (${printParseErrorCode(error.error)}).`],
  };
}
