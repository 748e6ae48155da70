import * as z from "zod/mini";

const tolerance = z.optional(z.number().check(z.minimum(0)));

const comparison = {
  /** Left out, it is "equal". */
  is: z.optional(z.enum(["equal", "not", "atLeast", "atMost", "includes", "excludes"])),
  value: z.optional(z.unknown()),
  tolerance,
};

const goalSchema = z.discriminatedUnion("check", [
  z.looseObject({ check: z.literal("standardized"), column: z.string(), tolerance }),
  z.looseObject({ check: z.literal("range"), column: z.string(), min: z.number(), max: z.number() }),
  // Without a column, it is about the newest version of every column.
  z.looseObject({ check: z.literal("complete"), column: z.optional(z.string()) }),
  z.looseObject({ check: z.literal("skewness"), column: z.string(), below: z.number() }),
  z.looseObject({ check: z.literal("balanced"), column: z.string(), tolerance }),
  z.looseObject({
    check: z.literal("statistic"),
    column: z.string(),
    statistic: z.enum(["mean", "std", "min", "median", "max", "distinct"]),
    ...comparison,
  }),
  z.looseObject({ check: z.literal("rows"), ...comparison }),
  z.looseObject({ check: z.literal("stage"), stage: z.string(), column: z.optional(z.string()) }),
  z.looseObject({
    check: z.literal("parameter"),
    stage: z.string(),
    /** Without it, any stage of that kind may meet the goal. */
    cell: z.optional(z.string()),
    param: z.string(),
    ...comparison,
  }),
  z.looseObject({ check: z.literal("setting"), cell: z.string(), setting: z.string(), ...comparison }),
]);

const choiceSchema = z.looseObject({
  text: z.string(),
  correct: z.optional(z.boolean()),
  /** Shown to whoever picks it. */
  feedback: z.optional(z.string()),
});

const answerSchema = z.looseObject({
  /** What was typed, or the text of the choice. */
  value: z.optional(z.string()),
  /** The student has asked for feedback on this value. */
  checked: z.optional(z.boolean()),
  /** How many values were checked. */
  tries: z.optional(z.int().check(z.minimum(0))),
  /** The goal was met when it was last checked. It serves the progress count, and marking never reads it. */
  met: z.optional(z.boolean()),
});

export const questionCellSchema = z.looseObject({
  kind: z.literal("question"),
  id: z.string().check(z.minLength(1)),
  asks: z.enum(["text", "choice", "number", "goal"]),
  text: z.string(),
  choices: z.optional(z.array(choiceSchema)),
  expected: z.optional(z.number()),
  tolerance,
  goals: z.optional(z.array(goalSchema)),
  hint: z.optional(z.string()),
  /** Shown after a correct answer, a prediction, or free text that the student has finished. */
  explanation: z.optional(z.string()),
  predict: z.optional(z.boolean()),
  /** A student's copy, which has no form. */
  locked: z.optional(z.boolean()),
  answer: z.optional(answerSchema),
});

export type QuestionCell = z.infer<typeof questionCellSchema>;
export type QuestionChoice = z.infer<typeof choiceSchema>;
export type Goal = z.infer<typeof goalSchema>;
export type GoalOf<Check extends Goal["check"]> = Extract<Goal, { check: Check }>;
export type Comparison = Pick<GoalOf<"rows">, "is" | "value" | "tolerance">;
