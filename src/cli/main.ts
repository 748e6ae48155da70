#!/usr/bin/env node
import { toProblem, UserError } from "../engine/problems";
import { quoted } from "../engine/wording";
import { HELP } from "./help";
import { report } from "./terminal";
import { version } from "../../package.json";

async function main([command, ...rest]: string[]): Promise<void> {
  const args = command === undefined ? [] : [command, ...rest];
  if (command === "help" || args.includes("--help") || args.includes("-h")) return console.log(HELP);
  if (command === "--version") return console.log(version);
  if (command === undefined || command.startsWith("-")) return (await import("./serve")).serve(args);
  if (command === "run") return (await import("./run")).run(rest);
  if (command === "suggest") return (await import("./suggest")).suggest(rest);
  if (command === "export") return (await import("./export")).exportNotebook(rest);
  if (command === "inspect") return (await import("./inspect")).inspect(rest);
  throw new UserError(`There is no command ${quoted(command)}. See scalebook --help.`);
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") report("error", `The output could not be written: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

main(process.argv.slice(2)).catch((error: unknown) => {
  const { message, fixes } = toProblem(error);
  const readAs = fixes?.find((fix) => fix.readAs)?.readAs;
  const flag = readAs ? ` To do so, add --type ${JSON.stringify(`${readAs.column}=${readAs.type}`)}.` : "";
  report("error", message + flag);
  process.exitCode = 1;
});
