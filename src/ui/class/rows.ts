import { mapSources, sourcesOf } from "../../cells/kinds";
import { type Mark, markOf } from "../../cells/question/marking";
import { questionsOf } from "../../cells/question/question";
import type { Attempt } from "../../cells/reports";
import { type Bundle, fileSourcesOf } from "../../engine/notebook/bundle";
import { dataCellOf, type DataSource, type Goal, type QuestionCell } from "../../engine/notebook/schema";
import type { Finding } from "../../engine/questions/finding";
import { listOf, quoted, shorten } from "../../engine/wording";
import { type Assignment, copyOf, definitionOf, isSameAssignment } from "./assignment";

export interface Entry {
  result: Mark["result"] | "unchecked";
  /** The student's answer, or for a goal how things stand. */
  text: string;
  tries?: number;
}

/** One file. */
export interface ClassRow {
  path: string;
  name: string;
  /** One for each question. Absent when the file could not be marked. */
  entries?: Entry[];
  notes: string[];
}

export type GoalChecker = (bundle: Bundle, goalLists: Goal[][]) => Promise<Attempt<Finding[][]>>;

/** Within what an Excel cell holds. */
const LONGEST_TEXT = 30_000;

/** A file that did not come with the work is taken from the assignment, by its name. */
function withLentTables({ notebook, files }: Bundle, assignment: Assignment): Bundle {
  const held = new Map(files);
  const lend = (source: DataSource): DataSource => {
    if (source.kind !== "file" || files.has(source.key)) return source;
    const lent = sourcesOf(assignment.notebook).find(({ name }) => name === source.name);
    if (lent?.kind !== "file") return lent ?? source;
    const [key, blob] = [`lent ${lent.key}`, assignment.files.get(lent.key)];
    if (blob) held.set(key, blob);
    return { ...source, key };
  };
  return {
    notebook: { ...notebook, cells: notebook.cells.map((cell) => mapSources(cell, lend)) },
    files: held,
  };
}

async function isSameTable(a: Bundle, b: Bundle): Promise<boolean> {
  const [one, other] = [a, b].map(({ notebook }) => dataCellOf(notebook)?.source);
  if (one?.kind === "typed" && other?.kind === "typed")
    return JSON.stringify([one.columns, one.rows]) === JSON.stringify([other.columns, other.rows]);
  const [mine, theirs] = [a.files.get(one?.key as string), b.files.get(other?.key as string)];
  if (!mine || !theirs) return one?.name === other?.name;
  if (mine === theirs || mine.size !== theirs.size) return mine === theirs;
  const [x, y] = [new Uint8Array(await mine.arrayBuffer()), new Uint8Array(await theirs.arrayBuffer())];
  return x.every((byte, at) => byte === y[at]);
}

async function tableNotes(work: Bundle, assignment: Assignment): Promise<string[]> {
  const [data, set] = [work, assignment].map(({ notebook }) => dataCellOf(notebook));
  if (!(await isSameTable(work, assignment)))
    return [`The table ${quoted(data?.source?.name ?? "")} differs from the assignment’s.`];
  const [edits, setEdits] = [data, set].map((cell) => [
    ...(cell?.edits?.copies ?? []),
    ...(cell?.edits?.values ?? []).map(({ row, column, value }) => JSON.stringify([row, column, value])),
  ]);
  return edits.every((one) => setEdits.includes(one)) ? [] : ["Values in the table were edited by hand."];
}

function questionNotes({ notebook }: Bundle, { questions }: Assignment): string[] {
  const copies = questions.map((question) => copyOf(question, notebook));
  const note = (fact: string, applies: (copy: QuestionCell | undefined, at: number) => boolean): string[] => {
    const numbers = copies.flatMap((copy, at) => (applies(copy, at) ? String(at + 1) : []));
    return numbers.length === 0
      ? []
      : [`${fact} question${numbers.length > 1 ? "s" : ""} ${listOf(numbers, 20)}.`];
  };
  const extra = questionsOf(notebook).filter((copy) => !copies.includes(copy) && copy.answer?.value);
  return [
    ...note(
      "This file has a different version of",
      (copy, at) => !!copy && definitionOf(copy) !== definitionOf(questions[at]),
    ),
    ...note("This file does not have", (copy) => !copy),
    ...extra.map(({ text, answer }) => `Also answered ${quoted(text)}: ${shorten(answer!.value!, 500)}`),
  ];
}

async function goalEntries(work: Bundle, questions: QuestionCell[], check: GoalChecker): Promise<Entry[]> {
  if (questions.length === 0) return [];
  const absent = fileSourcesOf(work.notebook).find(({ key }) => !work.files.has(key));
  const { value, problem } = absent
    ? {
        problem: {
          message: `${quoted(absent.name)} did not come with this file. Open your notebook with that table first, or ask for the saved notebook.`,
        },
        value: undefined,
      }
    : await check(
        work,
        questions.map(({ goals = [] }) => goals),
      );
  if (problem) return questions.map(() => ({ result: "unchecked", text: problem.message }));
  return value.map((findings) => {
    const unmet = findings.filter(({ isMet }) => !isMet);
    const text = (unmet.length > 0 ? unmet : findings).map(({ message }) => message).join(" ");
    return { result: unmet.length > 0 ? "incorrect" : "correct", text: shorten(text, LONGEST_TEXT) };
  });
}

/** Takes only the student's typed answers and pipeline. What the file says is expected, or met, is ignored. */
export async function markFile(
  path: string,
  { value: bundle, problem }: Attempt<Bundle>,
  assignment: Assignment | undefined,
  check: GoalChecker,
): Promise<ClassRow> {
  if (problem) return { path, name: "", notes: [problem.message] };
  const { notebook } = bundle;
  const name = shorten(notebook.student?.trim() ?? "", 200);
  if (!assignment || questionsOf(notebook).length === 0)
    return { path, name, notes: ["This notebook has no questions."] };
  if (!isSameAssignment(assignment.notebook, notebook))
    return {
      path,
      name,
      notes: [`This is from another assignment, ${quoted(notebook.title || "Untitled")}.`],
    };

  const work = withLentTables(bundle, assignment);
  const withGoals = assignment.questions.filter(({ asks }) => asks === "goal");
  const checked = await goalEntries(work, withGoals, check);
  const entries = assignment.questions.map((question): Entry => {
    if (question.asks === "goal") return checked[withGoals.indexOf(question)];
    const { value = "", tries } = copyOf(question, notebook)?.answer ?? {};
    const { result } = markOf({ ...question, answer: { value } });
    return { result, text: shorten(value.trim(), LONGEST_TEXT), tries };
  });
  return {
    path,
    name,
    entries,
    notes: [...questionNotes(work, assignment), ...(await tableNotes(work, assignment))],
  };
}

/** By name, with the files that could not be marked last. Rows are never merged: two students may share a name. */
export function inOrder(rows: readonly ClassRow[]): ClassRow[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const keyOf = ({ name }: ClassRow): string => name.normalize("NFKC").replace(/\s+/g, " ").toLowerCase();
  const rank = ({ entries, name }: ClassRow): number => (!entries ? 2 : name ? 0 : 1);
  return rows
    .map((row) => {
      const isShared =
        row.name && rows.some((other) => other !== row && other.entries && keyOf(other) === keyOf(row));
      return isShared && row.entries
        ? { ...row, notes: ["This student’s name is on more than one file.", ...row.notes] }
        : row;
    })
    .sort((a, b) => rank(a) - rank(b) || compare(a.name, b.name) || compare(a.path, b.path));
}

export function countOfResult({ entries }: ClassRow, result: Entry["result"]): number | undefined {
  return entries?.filter((entry) => entry.result === result).length;
}
