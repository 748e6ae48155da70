import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { accessibilityFaults } from "./accessibility";
import { App } from "./app";
import { expect, test } from "./test";

const TYPED = "=1+1 <img src=x onerror=alert(1)>";

async function writeQuestion(app: App, text: string, kind: string, fill = async (_form) => {}) {
  await app.page.getByRole("button", { name: "Add question" }).click();
  const form = app.cell("Question").last();
  await form.getByRole("textbox", { name: "Question" }).fill(text);
  await form.getByLabel("Kind of answer").selectOption({ label: kind });
  await fill(form);
  await form.getByRole("button", { name: "Finish editing" }).click({ delay: 50 });
  await expect(form.getByLabel("Kind of answer")).toBeHidden();
}

async function type(question, answer: string, button: string) {
  await question.getByLabel("Your answer").fill(answer);
  await question.getByRole("button", { name: button }).click();
}

test("a teacher's questions go through a link and three students to the teacher's table", async ({
  app,
  page,
  browser,
}) => {
  test.slow();
  // Synthetic. Mass has mean 4.5 and standard deviation 2.
  await app.menu("Open", "New notebook");
  await app.upload("masses.csv", "mass\n2.5\n4.5\n6.5\n");
  await writeQuestion(app, "What is the mean of `mass`?", "A number", async (form) => {
    await form.getByLabel("Expected number").fill("4.5");
    await form.getByLabel("Tolerance").fill("0,1");
    await form.getByLabel("Hint").fill("Add them and divide by 3.");
  });
  await writeQuestion(app, "What will the largest scaled value be?", "A choice", async (form) => {
    await form.getByLabel("Choice 1", { exact: true }).fill("One");
    await form.getByLabel("Choice 2", { exact: true }).fill("Ten");
    await form.getByLabel("Correct").first().check();
    await form.getByLabel("Predict first").check();
  });
  await app.cell("Question").last().getByLabel("One").check();
  await page.getByRole("button", { name: "Predict and show" }).click();
  await app.addStage("MinMaxScaler");
  await writeQuestion(app, "Standardize `mass`.", "A goal that the notebook checks", async (form) => {
    await expect(form).toContainText("has mean 0.5 and standard deviation 0.5");
    expect(await accessibilityFaults(page)).toEqual([]);
  });
  await writeQuestion(app, "Why scale?", "Free text");
  await page.getByLabel("Your name").fill("The teacher");

  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText("Answers inside a link are not secret");
  await page.getByLabel("Include my data").check();
  await expect(page.getByRole("dialog")).toContainText("can read all of it");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(gunzipSync(Buffer.from(link.split("=1.")[1], "base64url")).toString()).not.toMatch(
    /The teacher|"answer"/,
  );
  await page.keyboard.press("Escape");

  const student = async (viewport?) => {
    const own = new App(await browser.newPage({ viewport, serviceWorkers: "block" }));
    await own.page.goto(link);
    const [number, prediction, goal, text] = [0, 1, 2, 3].map((at) => own.cell("Question").nth(at));
    const predict = async (choice: string) => {
      await prediction.getByLabel(choice).check();
      await prediction.getByRole("button", { name: "Predict and show" }).click();
    };
    const handIn = async (name: string, item = "Report") => {
      await own.page.getByLabel("Your name").fill(name);
      const file = await own.download("Export", item);
      await own.page.close();
      return file;
    };
    return { own, number, prediction, goal, text, predict, handIn };
  };

  const first = async () => {
    const { own, number, prediction, goal, text, predict, handIn } = await student();
    await type(number, "5", "Check");
    await expect(number).toContainText("too high");
    await type(number, "4,45", "Check");
    await expect(number).toContainText("Correct.");
    await expect(own.page.getByRole("button", { name: "Question menu" })).toHaveCount(0);
    await expect(own.cell("MinMaxScaler")).toContainText("Hidden until you make your prediction");
    await expect(own.strip).not.toContainText("adds");
    await expect(goal).not.toContainText("0.5");
    await predict("One");
    await expect(goal).toContainText("The mean should be 0");
    await own.addStage("StandardScaler");
    await expect(goal).toContainText("Goal met");
    await text.getByLabel("Your answer").fill(TYPED);
    // Undo takes back the stage, and leaves the answers.
    await own.page.getByRole("button", { name: "Undo" }).click();
    await expect(goal).toContainText("Not met yet");
    await expect(text.getByLabel("Your answer")).toHaveValue(TYPED);
    await own.page.getByRole("button", { name: "Redo" }).click();
    await expect(prediction.getByLabel("Ten")).toBeDisabled();
    return handIn("Student A");
  };
  const onPhone = async () => {
    const { own, prediction, predict, handIn } = await student({ width: 390, height: 844 });
    await predict("Ten");
    await expect(prediction).toContainText("Not correct. The answer is “One”.");
    await own.settled();
    expect(await accessibilityFaults(own.page)).toEqual([]);
    return handIn("");
  };
  const dishonest = async () => {
    const { number, handIn } = await student();
    await type(number, "7", "Check");
    const { name, text } = await handIn("Student C", "Save notebook");
    const notebook = JSON.parse(text);
    const questions = notebook.cells.filter(({ kind }) => kind === "question");
    questions[0].expected = 7;
    questions[2].answer = { met: true };
    return { name, text: JSON.stringify(notebook) };
  };
  const files = await Promise.all([first(), onPhone(), dishonest()]);
  expect(files[0].text.split("<body>")[1]).toMatch(/Answers: Student A.*4,45.*Goal met.*MinMaxScaler/s);

  const damaged = { name: "cut-report.html", text: files[0].text.slice(0, 400) };
  await page.evaluate(
    (all) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of all) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [...files, damaged].map(({ name, text }) => [name, text]),
  );
  const table = page.getByRole("dialog", { name: "The class’s answers" });
  await expect(table).toContainText("3 files marked against the questions in your open notebook");
  await expect(table.locator("tbody tr")).toHaveText([
    /^Student A.*3 of 3Correct, 2 tries4,45CorrectOneMet.*=1\+1 <img/,
    /^Student C.*different version of question 1.*0 of 3Not correct7No answerNot met/,
    /^No name.*0 of 3No answerNot correctTenNot met/,
    /cut-report.html.*cut off or damaged/,
  ]);
  await expect(table.locator("img")).toHaveCount(0);
  expect(await accessibilityFaults(page)).toEqual([]);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    table.getByRole("button", { name: "Download CSV" }).click(),
  ]);
  expect(await readFile(await download.path(), "utf8")).toMatch(
    /Student A,masses-student-a-report.html,3,3,"4,45",Correct,2,.*'=1\+1/,
  );
  await table.getByRole("button", { name: "Close" }).click();
  await expect(app.stageNames()).toHaveText(["masses.csv", "MinMaxScaler"]);
});
