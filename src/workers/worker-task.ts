import { Cancelled, type Task } from "../engine/task";
import type { EngineListener } from "../cells/reports";

const PAUSE_EVERY_MS = 30;
/** Each report makes the page draw, which takes time from the worker on a machine with few cores. */
const REPORT_EVERY_MS = 120;
let [lastPause, lastReport] = [0, 0];

const paused: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Lets waiting messages in. A timer would do, but nested timers are slowed to 4 ms. */
function pause(): Promise<void> {
  channel ??= new MessageChannel();
  channel.port1.onmessage ??= () => paused.shift()!();
  channel.port2.postMessage(null);
  return new Promise((resolve) => paused.push(resolve));
}

export function workerTask(
  listener: EngineListener,
  runId: number,
  cellId: string,
  isWanted: () => boolean,
): Task {
  return {
    async checkpoint(fraction) {
      if (performance.now() - lastPause > PAUSE_EVERY_MS) {
        if (performance.now() - lastReport > REPORT_EVERY_MS) {
          listener.progress(runId, cellId, fraction);
          lastReport = performance.now();
        }
        await pause();
        lastPause = performance.now();
      }
      if (!isWanted()) throw new Cancelled();
    },
    timeLimited(milliseconds, message, work) {
      listener.limitBegan(cellId, milliseconds, message);
      try {
        return work();
      } finally {
        listener.limitEnded();
      }
    },
  };
}
