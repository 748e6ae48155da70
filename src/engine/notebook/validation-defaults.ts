/** For the keys that a validation cell leaves out. */
export const VALIDATION_DEFAULTS = { folds: 5, rows: 3000 };
