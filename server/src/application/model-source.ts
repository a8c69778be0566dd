import { setTimeout as delay } from 'node:timers/promises';
import type { OpenModule } from '../workspace/units.js';
import { ApplicationModel } from './model.js';
import type { Site } from './site.js';
import type { SourceReader } from './source-reader.js';

/** Keeps a module's model, and builds it again when it is next asked for after a change. */
export class ModelSource {
  private building: Promise<ApplicationModel> | undefined;
  private revision = 0;
  /** How long the one step that cannot be interrupted took last time. Undefined before the first model. */
  private lastBuildMs: number | undefined;

  constructor(
    private readonly host: OpenModule,
    private readonly reader: SourceReader,
    private readonly site: () => Promise<Site>,
  ) {}

  /** Until then, a model takes reading the whole module. */
  get hasBeenBuilt(): boolean {
    return this.lastBuildMs !== undefined;
  }

  get(): Promise<ApplicationModel> {
    return (this.building ??= this.build(this.revision));
  }

  forget(): void {
    this.revision++;
    this.building = undefined;
  }

  private async build(revision: number): Promise<ApplicationModel> {
    // While the user types in a large application, most builds would be out of date before they end.
    if (this.lastBuildMs !== undefined) await delay(2 * this.lastBuildMs);
    if (revision !== this.revision) return this.get();
    const [site, sources] = [await this.site(), await this.reader.read()];
    if (revision !== this.revision) return this.get();
    const start = performance.now();
    const model = new ApplicationModel(this.host, sources, site);
    this.lastBuildMs = performance.now() - start;
    return model;
  }
}
