import { type Fix, type RawParams, UnsuitableColumns, UserError } from "../problems";
import type { Params } from "../stages/core/params";
import { listOf, quoted, shorten } from "../wording";
import { FIT_AGAIN } from "../stages/core/pinned";

/** Checks a cell's parameters or fitted values against their declaration, and fills in defaults. */
export function parseParams(declared: Params, raw: RawParams, noun: "parameter" | "fitted value"): RawParams {
  const wayOut = (label: string, name: string): Fix[] =>
    noun === "parameter" ? [{ label, params: { [name]: undefined } }] : [FIT_AGAIN];

  const unknown = Object.keys(raw).find((name) => raw[name] !== undefined && !Object.hasOwn(declared, name));
  if (unknown !== undefined) {
    const known = listOf(Object.keys(declared), 30);
    throw new UserError(
      `There is no ${noun} ${quoted(unknown)}. This stage has ${known || "none"}.`,
      wayOut("Remove it", unknown),
    );
  }

  const values: RawParams = {};
  for (const [name, param] of Object.entries(declared)) {
    const given = raw[name] ?? param.default;
    if (given === undefined) {
      if (param.optional) continue;
      const message = `The ${noun} ${name} (${param.label}) is not set. It must be ${param.expects}.`;
      throw noun === "parameter" ? new UnsuitableColumns(message) : new UserError(message, wayOut("", name));
    }
    const parsed = param.schema.safeParse(given);
    if (!parsed.success) {
      const canBeLeftOut = param.optional || param.default !== undefined || noun !== "parameter";
      throw new UserError(
        `The ${noun} ${name} (${param.label}) must be ${param.expects}, not ${shorten(JSON.stringify(given), 60)}.`,
        canBeLeftOut ? wayOut("Use the default", name) : [],
      );
    }
    values[name] = parsed.data;
  }
  return values;
}
