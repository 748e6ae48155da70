// The compiled routines are kept in the repository, so that no tool needs a build step to read tables.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { main } from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { sourceDigest, WASM_FOLDER } from "./wasm";

const FLAGS = "-O3 --noAssert --runtime stub --enable simd --importMemory --use abort=".split(" ");

async function compile(): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array(0);
  const { error, stderr } = await main(
    ["assembly/index.ts", "--baseDir", fileURLToPath(WASM_FOLDER), "--outFile", "routines.wasm", ...FLAGS],
    { writeFile: (_name, contents) => void (binary = contents as Uint8Array) },
  );
  if (error) throw new Error(stderr.toString());
  return binary;
}

/** The compiler leaves a call for each cell of a file, which costs a fifth of the time. */
function inlined(binary: Uint8Array): Uint8Array {
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt, NontrappingFPToInt } =
    binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt | NontrappingFPToInt);
  binaryen.setFlexibleInlineMaxSize(600);
  binaryen.setOneCallerInlineMaxSize(2000);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  return module.emitBinary();
}

const header = `// Made by "npm run wasm" from the folder "assembly", whose digest was ${sourceDigest()}.`;
const encoded = Buffer.from(inlined(await compile())).toString("base64");
writeFileSync(new URL("compiled.ts", WASM_FOLDER), `${header}\nexport const COMPILED =\n  "${encoded}";\n`);
