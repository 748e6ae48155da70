import { parquetWriteBuffer } from "hyparquet-writer";
import { notebookOf, type Trial } from "../trial";

type Options = Parameters<typeof parquetWriteBuffer>[0];

function trialOf(name: string, data: unknown[], elements: NonNullable<Options["schema"]>): Trial {
  const schema = [{ name: "root", num_children: 1 }, ...elements];
  const bytes = parquetWriteBuffer({ schema, columnData: [{ name: elements[0].name, data }] });
  return {
    name: `reads Parquet with ${name}`,
    notebook: notebookOf([]),
    files: { input: new Blob([bytes]) },
  };
}

/** Types that the app's own Parquet files do not have. */
export function parquetTrials(): Trial[] {
  return [
    trialOf(
      "a map",
      [{ a: 1.5, b: 2 }, {}, null, { b: 3 }],
      [
        { name: "m", repetition_type: "OPTIONAL", converted_type: "MAP", num_children: 1 },
        { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
        { name: "key", repetition_type: "REQUIRED", type: "BYTE_ARRAY", converted_type: "UTF8" },
        { name: "value", repetition_type: "OPTIONAL", type: "DOUBLE" },
      ],
    ),
    trialOf(
      "decimals that are kept as text",
      [123456789012345678n, 100n, null],
      [
        {
          name: "d",
          repetition_type: "OPTIONAL",
          type: "INT64",
          converted_type: "DECIMAL",
          precision: 18,
          scale: 2,
        },
      ],
    ),
    trialOf(
      "lists that are kept as text",
      [[9007199254740993n, 1n], [2n], null],
      [
        { name: "ids", repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
        { name: "list", repetition_type: "REPEATED", num_children: 1 },
        { name: "element", repetition_type: "OPTIONAL", type: "INT64" },
      ],
    ),
  ];
}
