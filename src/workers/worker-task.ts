import { Cancelled, type Task } from "../engine/task";
import type { EngineListener } from "../cells/reports";

const PAUSE_EVERY_MS = 30;
let lastPause = 0;

/** Lets waiting messages in. A timer would do, but nested timers are slowed to 4 ms. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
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
        listener.progress(runId, cellId, fraction);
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
