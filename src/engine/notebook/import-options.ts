import * as z from "zod/mini";

/** The user's choices for reading a file. Whatever is left out is detected. */
export const importOptionsSchema = z.looseObject({});

export type ImportOptions = z.infer<typeof importOptionsSchema>;
