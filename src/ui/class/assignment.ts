import { questionsOf } from "../../cells/question/question";
import type { Bundle } from "../../engine/notebook/bundle";
import type { Notebook, QuestionCell } from "../../engine/notebook/schema";

/** The questions that everyone is marked against, and the notebook that they come from. */
export interface Assignment extends Bundle {
  questions: QuestionCell[];
  /** They are the open notebook's. Otherwise they come from the students' files. */
  isOpen: boolean;
}

/** What decides whether an answer is correct, as text that two copies can be compared by. */
export function definitionOf({
  asks,
  text,
  choices,
  expected,
  tolerance,
  goals,
  predict,
}: QuestionCell): string {
  const key = {
    text: [],
    choice: choices?.map((choice) => [choice.text.trim(), choice.correct ?? false]),
    number: [expected, tolerance ?? 0],
    // Saving reorders keys.
    goal: goals?.map((goal) =>
      Object.entries(goal)
        .filter(([, value]) => value !== undefined)
        .sort(),
    ),
  }[asks];
  return JSON.stringify([asks, text.trim(), predict ?? false, key]);
}

/** The student's copy of a question: by its id, or by its words if the teacher has made it again. */
export function copyOf(question: QuestionCell, notebook: Notebook): QuestionCell | undefined {
  const copies = questionsOf(notebook);
  return (
    copies.find(({ id }) => id === question.id) ??
    copies.find(({ text }) => text.trim() === question.text.trim())
  );
}

/** Ids alone do not tell: next week's homework often starts as a copy of this week's. */
export function isSameAssignment(set: Notebook, handedIn: Notebook): boolean {
  const [asked, copies] = [questionsOf(set), questionsOf(handedIn)];
  const alike = asked.filter(({ text }) => copies.some((copy) => copy.text.trim() === text.trim()));
  if (alike.length > Math.min(asked.length, copies.length) / 2) return true;
  return set.title === handedIn.title && asked.some((question) => copyOf(question, handedIn));
}

/** The open notebook if any file belongs to it, and otherwise the version that most files share. */
export function chooseAssignment(open: Bundle, handedIn: readonly Bundle[]): Assignment | undefined {
  if (handedIn.some(({ notebook }) => isSameAssignment(open.notebook, notebook)))
    return { ...open, questions: questionsOf(open.notebook), isOpen: true };
  const versions = new Map<string, Bundle[]>();
  for (const bundle of handedIn) {
    const version = questionsOf(bundle.notebook).map(definitionOf).join();
    if (version) versions.set(version, [...(versions.get(version) ?? []), bundle]);
  }
  const [commonest] = [...versions.values()].sort((a, b) => b.length - a.length)[0] ?? [];
  return commonest && { ...commonest, questions: questionsOf(commonest.notebook), isOpen: false };
}
