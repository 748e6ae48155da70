/** The name of the `meta` element in which a report carries its notebook. It comes early in the file. */
export const REPORT_MARK = "scalebook-work";
