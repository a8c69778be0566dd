import type { Activities, Activity } from '../../workspace/activities.js';
import { unitKey, type Unit } from '../../workspace/units.js';

/** The units that wait for a check in the background, each once, with the progress made through them. */
export class Backlog {
  private readonly first = new Map<string, Unit>();
  private readonly last = new Map<string, Unit>();
  private activity: Activity | undefined;
  private done = 0;

  constructor(private readonly activities: Activities) {}

  get size(): number {
    return this.first.size + this.last.size;
  }

  /** For units that an edit has touched, which go before a pass over everything. */
  addFirst(units: readonly Unit[]): void {
    for (const unit of units) {
      this.last.delete(unitKey(unit));
      this.first.set(unitKey(unit), unit);
    }
  }

  /** Takes the place of all that was waiting. What was to go first still does. */
  replaceWith(units: readonly Unit[]): void {
    const pressing = new Set(this.first.keys());
    this.first.clear();
    this.last.clear();
    this.done = 0;
    for (const unit of units) (pressing.has(unitKey(unit)) ? this.first : this.last).set(unitKey(unit), unit);
    this.showProgress();
  }

  /** They stay until they are finished, since a check may be abandoned. */
  next(count: number): Unit[] {
    const units: Unit[] = [];
    for (const unit of (this.first.size > 0 ? this.first : this.last).values()) {
      if (units.push(unit) === count) break;
    }
    if (this.size > count) this.activity ??= this.activities.begin('Checking pages');
    return units;
  }

  finish(units: readonly Unit[]): void {
    for (const key of units.map(unitKey)) if (this.first.delete(key) || this.last.delete(key)) this.done++;
    this.showProgress();
  }

  private showProgress(): void {
    this.activity?.report(this.done, this.done + this.size);
    if (this.size > 0) return;
    this.activity?.end();
    this.activity = undefined;
    this.done = 0;
  }
}
