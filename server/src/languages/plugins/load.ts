import { EventEmitter } from 'node:events';
import type { Module } from '../../project/module.js';
import type { FilePath } from '../../text/paths.js';
import { LoadedPlugin, type Offers } from './plugin.js';

/** Node evaluates a module once for the whole process, so a plug-in and its failure are shared by all who name it. */
const loaded = new Map<FilePath, LoadedPlugin>();

/** Tells once of each thing that goes wrong with a plug-in, in one line for the user. */
export const pluginEvents = new EventEmitter<{ fault: [message: string] }>().setMaxListeners(0);

export class Plugins {
  constructor(private readonly plugins: readonly LoadedPlugin[]) {}

  offered<Kind extends keyof Offers>(kind: Kind): Offers[Kind][] {
    return this.plugins.flatMap(plugin => plugin.offered(kind));
  }

  get faults(): string[] {
    return this.plugins.flatMap(plugin => plugin.fault ?? []);
  }
}

/** Loads those that are not loaded yet. Plug-ins are the project's code, so in an untrusted workspace there are none. */
export function loadPlugins(files: readonly FilePath[] | undefined, { untrusted }: { untrusted: boolean }): Plugins {
  return new Plugins(untrusted ? [] : (files ?? []).map(load));
}

export function pluginsOf({ settings, java }: Module): Plugins {
  return loadPlugins(settings.plugins, { untrusted: !java.runsProjectCode });
}

function load(file: FilePath): LoadedPlugin {
  const plugin = loaded.get(file) ?? new LoadedPlugin(file, message => pluginEvents.emit('fault', message));
  loaded.set(file, plugin);
  return plugin;
}
