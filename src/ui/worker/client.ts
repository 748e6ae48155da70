import { proxy, type Remote, wrap } from "comlink";
import type { EngineApi } from "../../workers/api";
import type { Attempt, EngineListener } from "../../cells/reports";
import { offerReload } from "../store/missing-part";
import { useResults, whenCurrent } from "../store/results";
import { STOPPED } from "../../engine/problems";

export type Engine = Remote<EngineApi>;

interface Connection {
  worker: Worker;
  engine: Engine;
  /** Ends each call that a terminated worker will never answer. */
  abandon: Set<() => void>;
}

let connection: Connection | undefined;

/** Starts a worker, in place of any earlier one. Its tables go with it. */
export function connect(listener: EngineListener, onCrash: () => void): void {
  connection?.worker.terminate();
  for (const abandon of connection?.abandon ?? []) abandon();
  const worker = new Worker(new URL("../../workers/engine.worker.ts", import.meta.url), { type: "module" });
  // A script that did not arrive gives a plain event, and would not arrive for a new worker either.
  worker.addEventListener("error", (event) => (event instanceof ErrorEvent ? onCrash() : offerReload()));
  const engine = wrap<EngineApi>(worker);
  connection = { worker, engine, abandon: new Set() };
  void engine.start(proxy(listener), new URL("samples/", document.baseURI).href);
}

/** Calls the worker. It always resolves, with a problem if need be. */
export function ask<T>(call: (engine: Engine) => Promise<Attempt<T>>): Promise<Attempt<T>> {
  const { engine, abandon } = connection!;
  return new Promise((resolve) => {
    const giveUp = (): void => resolve({ problem: { message: STOPPED } });
    abandon.add(giveUp);
    call(engine)
      .then(resolve, (error: Error) =>
        resolve({ problem: { message: `Scalebook had an internal error: ${error.message}` } }),
      )
      .finally(() => abandon.delete(giveUp));
  });
}

/** They stay until the first cell has its result, so that no empty page shows in between. */
async function removeFirstRows(): Promise<void> {
  const { firstRows, stale, activity } = useResults.getState();
  if (!firstRows || firstRows.title === activity) return;
  await whenCurrent([...stale][0]);
  useResults.setState((now) => (now.firstRows === firstRows ? { firstRows: undefined } : {}));
}

/** Like `ask`, with a progress bar and a Stop button meanwhile. */
export async function whileBusy<T>(
  activity: string,
  call: (engine: Engine) => Promise<Attempt<T>>,
): Promise<Attempt<T>> {
  useResults.setState({ activity, progress: undefined, firstRows: undefined });
  const answer = await ask(call);
  if (useResults.getState().activity === activity)
    useResults.setState({ activity: undefined, progress: undefined });
  // By then the caller has given the table to the notebook, or has not taken it.
  setTimeout(removeFirstRows);
  return answer;
}
