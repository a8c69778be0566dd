import { LRUCache } from 'lru-cache';
import { remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { lineAt, type Method } from '../../jdwp/members.js';
import type { RawFrame } from '../../jdwp/thread.js';
import type { Location } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import type { ClassMap, Origin } from '../classes/class-map.js';
import type { ClassMaps } from '../classes/class-maps.js';
import type { Suspension } from './suspension.js';

/** A location, with all that it means. */
export interface CodePoint {
  readonly location: Location;
  readonly type: LoadedClass;
  /** Undefined where the method has been replaced since it was called. */
  readonly method: Method | undefined;
  readonly map: ClassMap;
  readonly javaLine: number | undefined;
  readonly origin: Origin | undefined;
}

export interface Frame extends CodePoint {
  /** 0 for the innermost. */
  readonly depth: number;
}

const MAX_KEPT_POINTS = 2000;

export class FrameReader {
  /** From one step to the next, all frames but the innermost stand where they stood. */
  private readonly points = new LRUCache<string, Promise<CodePoint>>({ max: MAX_KEPT_POINTS });
  private readonly stacks = new WeakMap<readonly RawFrame[], { revision: number; frames: Promise<Frame[]> }>();

  constructor(
    private readonly vm: VirtualMachine,
    private readonly maps: ClassMaps,
  ) {}

  pointAt(location: Location): Promise<CodePoint> {
    const key = `${this.maps.revision}:${location.typeId}:${location.methodId}:${location.index}`;
    return remember(this.points, key, () => this.read(location));
  }

  /** Innermost first. */
  async framesOf(suspension: Suspension): Promise<Frame[]> {
    return this.framesAt(await suspension.frames());
  }

  /** At least the first few. */
  async innermostOf(suspension: Suspension): Promise<Frame[]> {
    return this.framesAt(await suspension.innermostFrames());
  }

  private framesAt(raw: readonly RawFrame[]): Promise<Frame[]> {
    const { revision } = this.maps;
    const known = this.stacks.get(raw);
    if (known?.revision === revision) return known.frames;
    const frames = Promise.all(raw.map(({ location }) => this.pointAt(location))).then(points =>
      points.map((point, depth) => ({ ...point, depth })),
    );
    this.stacks.set(raw, { revision, frames });
    return frames;
  }

  private async read(location: Location): Promise<CodePoint> {
    const type = await this.vm.classOf(location.typeTag, location.typeId);
    const withLines = this.vm.methodAt(location).then(async method => ({ method, lines: await method?.lines() }));
    const [map, { method, lines }] = await Promise.all([this.maps.of(type), withLines]);
    const javaLine = lineAt(lines ?? [], location.index);
    return { location, type, method, map, javaLine, origin: map.originOf(javaLine) };
  }
}
