import { EventEmitter } from 'node:events';

/** Work that takes long enough for the user to be told of it. */
export class Activity {
  progress: { readonly done: number; readonly total: number } | undefined;

  constructor(
    readonly title: string,
    private readonly all: Activities,
  ) {}

  report(done: number, total: number): void {
    this.progress = { done, total };
    this.all.emit('progress', this);
  }

  end(): void {
    if (this.all.running.delete(this)) this.all.emit('end', this);
  }
}

/** What is going on in the background. The edges show it: as progress and status in an editor, or on a terminal. */
export class Activities extends EventEmitter<{ begin: [Activity]; progress: [Activity]; end: [Activity] }> {
  readonly running = new Set<Activity>();
  private readonly awaited = new Set<Promise<unknown>>();

  /** For long work that the user waits for. Work in the background stands back meanwhile. */
  async inForeground<T>(work: Promise<T>): Promise<T> {
    this.awaited.add(work);
    try {
      return await work;
    } finally {
      this.awaited.delete(work);
    }
  }

  /** Background work calls it between its steps. */
  async giveWay(): Promise<void> {
    while (this.awaited.size > 0) await Promise.allSettled(this.awaited);
  }

  begin(title: string): Activity {
    const activity = new Activity(title, this);
    this.running.add(activity);
    this.emit('begin', activity);
    return activity;
  }

  async during<T>(title: string, work: (activity: Activity) => Promise<T>): Promise<T> {
    const activity = this.begin(title);
    try {
      return await work(activity);
    } finally {
      activity.end();
    }
  }
}
