export const NOTEBOOK_VERSION = 1;
