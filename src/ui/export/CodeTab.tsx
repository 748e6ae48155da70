import type { ReactElement } from "react";
import { Disclosure } from "../common/Disclosure";
import { currentNotebook } from "../store/notebook";
import { whenCurrent } from "../store/results";
import { useAnswer } from "../worker/useAnswer";
import { CodeView } from "./CodeView";

export default function CodeTab({ cellId }: { cellId: string }): ReactElement {
  const { value, problem, isPending } = useAnswer(cellId, null, async (engine) => {
    // Later stages have a say in names and steps, so they run first.
    await whenCurrent();
    return engine.cellCode(cellId, currentNotebook());
  });
  return (
    <div className="code-tab stale-fades" aria-busy={isPending}>
      {problem && (
        <p className="notice notice-warning">This stage cannot be exported to Spark. {problem.message}</p>
      )}
      {value && (
        <>
          <CodeView code={value.code} label="this stage's PySpark code" />
          {value.helpers && (
            <Disclosure summary="The helpers that it uses">
              <CodeView code={value.helpers} label="the helpers' code" />
            </Disclosure>
          )}
          <p className="muted">This stage's part of the PySpark script. The Export menu has the whole.</p>
        </>
      )}
    </div>
  );
}
