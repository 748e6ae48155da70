/** What a column is for. Roles steer suggestions, hints and default charts, and never a stage's result. */
export const ROLES = ["feature", "target", "id", "time", "ignored"] as const;

export type Role = (typeof ROLES)[number];
