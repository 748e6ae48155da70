// Apart from the import options, so that the page can list them without loading the validator.
export const CHOOSABLE_TYPES = ["number", "text", "boolean", "date", "tokens", "vector"] as const;
