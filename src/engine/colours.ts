/** The engine numbers the series' colours, and the page's theme has a `--series-N` for each. */
export const COLOUR_COUNT = 10;
