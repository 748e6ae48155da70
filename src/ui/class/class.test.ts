import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { type Bundle, pack } from "../../engine/notebook/bundle";
import type { Cell, QuestionCell } from "../../engine/notebook/schema";
import { checkAgain, readHandedIn, unzipHandedIn } from "../../engine/questions/handed-in";
import { writeSheet } from "../../engine/questions/sheet";
import { unwatchedTask } from "../../engine/task";
import { sharedPart } from "../share/contents";
import { chooseAssignment } from "./assignment";
import { type GoalChecker, inOrder, markFile } from "./rows";
import { sheetOf } from "./sheet";

const QUESTIONS: QuestionCell[] = [
  { kind: "question", id: "n", asks: "number", text: "What is the mean?", expected: 4 },
  {
    kind: "question",
    id: "g",
    asks: "goal",
    text: "Standardize it.",
    goals: [{ check: "standardized", column: "mass" }],
  },
  { kind: "question", id: "t", asks: "text", text: "Why?" },
];
const SCALER: Cell = {
  kind: "stage",
  id: "s",
  stage: "StandardScaler",
  params: { inputCols: ["mass"], withMean: true },
};

/** A synthetic copy of the assignment, with changes to its questions by id. */
function copy(
  student: string,
  changes = {},
  stages: Cell[] = [],
  table: string | null = "mass\n2\n4\n6\n",
): Bundle {
  const data: Cell = { kind: "data", id: "data", source: { kind: "file", name: "mass.csv", key: "k" } };
  const cells = [
    data,
    ...QUESTIONS.map((one) => ({ ...one, ...(changes as Record<string, object>)[one.id] })),
    ...stages,
  ];
  const files = new Map(table === null ? [] : [["k", new Blob([table])]]);
  return { notebook: { format: "scalebook", version: 1, title: "Week 1", student, cells }, files };
}

const NO_QUESTIONS: Bundle = { notebook: { format: "scalebook", version: 1, cells: [] }, files: new Map() };

const check: GoalChecker = async ({ notebook, files }, goals) => {
  const store = { file: (key: string) => files.get(key), sample: () => Promise.reject(new Error()) };
  return { value: await checkAgain(notebook, goals, store, unwatchedTask) };
};

async function mark(open: Bundle, ...handedIn: Bundle[]) {
  const assignment = chooseAssignment(open, handedIn);
  return inOrder(
    await Promise.all(handedIn.map((value, at) => markFile(`file ${at}`, { value }, assignment, check))),
  );
}

const resultsOf = (rows: Awaited<ReturnType<typeof mark>>) =>
  rows.map(({ entries }) => entries?.map(({ result }) => result));

test("what a file claims is not trusted", async () => {
  const claims = {
    n: { expected: 9, answer: { value: "9" } },
    g: { goals: [{ check: "rows", value: 3 }], answer: { met: true } },
  };
  const rows = await mark(
    copy(""),
    copy("A", claims),
    copy("B", { n: { answer: { value: "4,0" } } }, [SCALER]),
  );
  expect(resultsOf(rows)).toEqual([
    ["incorrect", "incorrect", "unanswered"],
    ["correct", "correct", "unanswered"],
  ]);
  expect(rows.map(({ notes }) => notes)).toEqual([
    ["This file has a different version of questions 1 and 2."],
    [],
  ]);
});

test("without the teacher's notebook, the most common questions count", async () => {
  const rows = await mark(
    NO_QUESTIONS,
    copy("A", { n: { expected: 9, answer: { value: "9" } } }),
    copy("B"),
    copy("C"),
  );
  expect(rows[0].entries![0].result).toBe("incorrect");
});

test("a table that did not come with the work is the teacher's, or else the goal is not checked", async () => {
  const work = copy("A", {}, [SCALER], null);
  expect(resultsOf(await mark(copy(""), work))[0]![1]).toBe("correct");
  expect(resultsOf(await mark(NO_QUESTIONS, work))[0]![1]).toBe("unchecked");
});

test("a changed table is pointed out", async () => {
  const [row] = await mark(copy(""), copy("A", {}, [], "mass\n2\n4\n7\n"));
  expect(row.notes).toEqual(["The table “mass.csv” differs from the assignment’s."]);
});

test("a shared name, no name and another assignment each keep a row", async () => {
  const other = copy("B", { n: { text: "What is the median?" }, g: { text: "Scale it." } });
  other.notebook.title = "Week 2";
  const rows = await mark(copy(""), other, copy(""), copy("Student A"), copy("student  a"));
  expect(rows.map(({ path, notes }) => [path, notes.join()]).sort()).toEqual([
    ["file 0", "This is from another assignment, “Week 2”."],
    ["file 1", ""],
    ["file 2", "This student’s name is on more than one file."],
    ["file 3", "This student’s name is on more than one file."],
  ]);
});

test("a report gives its notebook, also from a zip file, unless it is cut off", async () => {
  const { notebook } = copy("A");
  const html = `<html><meta name="scalebook-work" content="${await pack(new Blob([JSON.stringify(notebook)]))}">`;
  const zip = zipSync({ "a/report.html": strToU8(html), "__MACOSX/a": strToU8("") });
  const [{ path, file }, ...rest] = await unzipHandedIn(new Blob([zip]));
  expect([(await readHandedIn(path, file)).notebook, rest]).toEqual([notebook, []]);
  await expect(readHandedIn("a.html", new Blob([html.slice(0, -20)]))).rejects.toThrow("cut off or damaged");
  await expect(readHandedIn("a.pdf", new Blob(["%PDF"]))).rejects.toThrow("holds no answers");
});

test("a student's formula stays text in both spreadsheets", async () => {
  const sheet = sheetOf(
    QUESTIONS,
    await mark(copy(""), copy("=1+1", { t: { answer: { value: "@SUM(A1)" } } })),
  );
  expect(await (await writeSheet(sheet, "excel-csv", unwatchedTask)).text()).toMatch(/'=1\+1.*'@SUM\(A1\)/);
  const parts = unzipSync(
    new Uint8Array(await (await writeSheet(sheet, "xlsx", unwatchedTask)).arrayBuffer()),
  );
  const xml = Object.values(parts)
    .map((part) => new TextDecoder().decode(part))
    .join();
  expect(xml).toContain("=1+1");
  expect(xml).not.toMatch(/<f[ >]/);
});

test("a shared copy has no name, answers or forms unless they are asked for", () => {
  const own = copy("Teacher", { n: { answer: { value: "4" } } });
  const shared = (more: object) =>
    JSON.stringify(sharedPart(own, { tables: false, values: false, ...more }).notebook);
  expect(shared({})).not.toMatch(/Teacher|"answer"/);
  expect(shared({}).match(/"locked":true/g)).toHaveLength(3);
  expect(shared({ answers: true, editing: true })).toMatch(/Teacher.*"answer"/);
  expect(shared({ editing: true })).not.toContain("locked");
});
