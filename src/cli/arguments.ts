import { parseArgs, type ParseArgsConfig } from "node:util";
import { UserError } from "../engine/problems";
import { quoted } from "../engine/wording";

type Flags = NonNullable<ParseArgsConfig["options"]>;

export type FlagValues<Declared extends Flags> = ReturnType<
  typeof parseArgs<{ options: Declared }>
>["values"];

/** `subject` names the one file that the command takes, if it takes one. */
export function parseArguments<const Declared extends Flags>(
  args: string[],
  options: Declared,
  subject?: string,
): { flags: FlagValues<Declared>; path: string } {
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UserError(`${(error as Error).message.split(/\.\s/)[0]}. See scalebook --help.`);
  }
  const extra = parsed.positionals[subject ? 1 : 0];
  if (extra !== undefined)
    throw new UserError(`${quoted(extra)} is one argument too many. See scalebook --help.`);
  if (subject && parsed.positionals.length === 0)
    throw new UserError(`Name the ${subject}. See scalebook --help.`);
  return { flags: parsed.values as FlagValues<Declared>, path: parsed.positionals[0] };
}
