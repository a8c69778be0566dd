import type { Binding } from '../breakpoints/binding.js';
import { isPageBody } from '../classes/jasper-code.js';
import type { Debuggee } from '../debuggee.js';
import { watchPageStarts } from '../requests/page-starts.js';
import { requestFrameOf, watchRequestEnd } from '../requests/request-frame.js';
import type { Frame } from '../threads/frames.js';
import type { Suspension } from '../threads/suspension.js';

export interface ViewListener {
  /** The thread stands at the first instruction of a page. */
  onPage(suspension: Suspension): Promise<void>;
  /** The request is over, as after a redirect. The thread's next one is not the user's to stop in. */
  onEnd(): void;
}

/** Waits for the page that a request goes on to show. Only breakpoints are used, so the framework runs at full speed. */
export class ViewWatch {
  private readonly bindings: Binding[] = [];
  private isCleared = false;

  static appliesTo(frames: readonly Frame[]): boolean {
    return requestFrameOf(frames) !== undefined && !frames.some(frame => frame.map.isPage);
  }

  constructor(
    private readonly debuggee: Debuggee,
    private readonly listener: ViewListener,
  ) {}

  async start(suspension: Suspension, frames: readonly Frame[]): Promise<void> {
    const { debuggee, listener } = this;
    const thread = { thread: suspension.thread.id };
    const starts = watchPageStarts(debuggee, [thread], async page => {
      const body = (await page.methods()).find(isPageBody);
      if (!body || (await debuggee.maps.of(page)).sourceKind === 'none') return undefined;
      const filter = { kind: 'breakpoint', modifiers: [{ location: body.at(0) }, thread] } as const;
      await this.keep(debuggee.router.request(filter, async (_, inPage) => void (await listener.onPage(inPage))));
      return undefined;
    });
    const end = watchRequestEnd(debuggee, suspension, frames, () => listener.onEnd());
    await Promise.all([this.keep(starts), end.then(binding => this.keep(binding))]);
  }

  clear(): void {
    this.isCleared = true;
    for (const binding of this.bindings.splice(0)) binding.clear();
  }

  private async keep(binding: Binding): Promise<void> {
    this.bindings.push(binding);
    if (this.isCleared) this.clear();
    await binding.ready;
  }
}
