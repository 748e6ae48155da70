import type { Table } from "../../table/table";
import type { Picture } from "../core/picture";

/** `nameAfter` gives nothing for a column that goes. */
export async function pictureOfColumns(
  input: Table,
  nameAfter: (name: string) => string | undefined,
): Promise<Picture> {
  const { columnChangePicture } = await import("./column-change.picture");
  return columnChangePicture(input, nameAfter);
}
