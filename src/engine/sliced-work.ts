import { Cancelled, type Task, unwatchedTask } from "./task";

/** Long work that goes on only while someone waits for it. So it needs no cancelling, and can be taken up again. */
export class SlicedWork {
  private host = unwatchedTask;
  private deadline = 0;
  private resume = (): void => {};
  private endSlice = (): void => {};
  private slice?: Promise<void>;
  private readonly finished: Promise<void>;

  constructor(work: (task: Task) => Promise<void>) {
    const task: Task = {
      checkpoint: (fraction) => this.checkpoint(fraction),
      timeLimited: (milliseconds, message, risky) => this.host.timeLimited(milliseconds, message, risky),
    };
    this.finished = this.pause().then(() => work(task));
  }

  private pause(): Promise<void> {
    return new Promise((resolve) => {
      this.resume = resolve;
      this.endSlice();
    });
  }

  private async checkpoint(fraction: number): Promise<void> {
    try {
      await this.host.checkpoint(fraction);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      this.deadline = 0;
    }
    if (Date.now() >= this.deadline) await this.pause();
  }

  /** Works for about this long, or until it is done or `host` is cancelled. Throws what the work throws. */
  advance(host: Task, milliseconds: number): Promise<void> {
    if (this.slice) return this.slice;
    [this.host, this.deadline] = [host, Date.now() + milliseconds];
    const paused = new Promise<void>((resolve) => (this.endSlice = resolve));
    this.resume();
    return (this.slice = Promise.race([this.finished, paused]).finally(() => (this.slice = undefined)));
  }
}
