import type { ImportOptions } from "../../notebook/import-options";
import { PlainNumberSink } from "./plain-number-sink";
import type { Plan, Sink } from "./sink";
import { DateSink, SpelledNumberSink } from "./spelled-sinks";
import { TextSink } from "./text-sink";

export function sinkFor(plan: Plan, options: ImportOptions): Sink {
  switch (plan.kind) {
    case "text":
      return new TextSink();
    case "plain numbers":
      return new PlainNumberSink(plan.mark, options.missing ?? []);
    case "spelled numbers":
      return new SpelledNumberSink(plan.mark, options);
    case "dates":
      return new DateSink(plan.order, options);
  }
}
