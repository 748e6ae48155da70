import type { Notebook, QuestionCell } from "../../engine/notebook/schema";
import { isWithin } from "../../engine/notebook/goal-terms";
import { questionsOf } from "./question";

export interface Mark {
  /** "answered" is for a question with no right answer. */
  result: "correct" | "incorrect" | "answered" | "unanswered";
  feedback?: string;
}

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Unicode lists each script's digits in a run from 0 to 9. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0)!;
  let value = 0;
  while (value < 9 && /\p{Nd}/u.test(String.fromCodePoint(code - value - 1))) value++;
  return String(value);
}

/** What a typed number can mean. "1,875" has two readings, since its comma may be either kind of mark. */
export function readingsOf(typed: string): number[] {
  const text = typed
    .normalize("NFKC")
    .replace(/\p{Nd}/gu, asciiDigit)
    .replaceAll("٫", ".")
    .replace(/[−–]/g, "-")
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, "")
    .replace(/^\s+|\s*%?\s*$/g, "")
    .replace(/^([+-]) /, "$1");
  const spellings = [text.replace(",", ".")];
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) spellings.push(text.replaceAll(",", ""));
  if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+(\.\d{3}|,\d+)$/.test(text))
    spellings.push(text.replaceAll(".", "").replace(",", "."));
  return spellings
    .filter((spelling) => PLAIN_NUMBER.test(spelling))
    .map(Number)
    .filter(Number.isFinite);
}

export const NOT_A_NUMBER = "That is not a number. Type one such as 12.5 or 12,5, with no unit.";
/** No number is longer, and the patterns above slow down on a very long text. */
const LONGEST_NUMBER = 100;

function markNumber({ expected, tolerance }: QuestionCell, typed: string): Mark {
  const readings = typed.length > LONGEST_NUMBER ? [] : readingsOf(typed);
  if (readings.length === 0) return { result: "incorrect", feedback: NOT_A_NUMBER };
  if (expected === undefined) return { result: "answered" };
  if (readings.some((value) => isWithin(value, expected, tolerance))) return { result: "correct" };
  const directions = new Set(readings.map((value) => (value > expected ? "high" : "low")));
  const feedback =
    directions.size > 1
      ? "That is too low if the comma is a decimal mark, and too high if it marks thousands."
      : `That is too ${[...directions][0]}.`;
  return { result: "incorrect", feedback };
}

function markChoice({ choices = [] }: QuestionCell, text: string): Mark {
  const choice = choices.find((one) => one.text.trim() === text);
  if (!choice) return { result: "incorrect", feedback: "That is not one of the choices." };
  if (!choices.some(({ correct }) => correct)) return { result: "answered", feedback: choice.feedback };
  return { result: choice.correct ? "correct" : "incorrect", feedback: choice.feedback };
}

/** For a goal it gives the result of the last check, which only a run can renew. */
export function markOf(question: QuestionCell): Mark {
  if (question.asks === "goal") return { result: question.answer?.met ? "correct" : "unanswered" };
  const value = question.answer?.value?.trim();
  if (!value) return { result: "unanswered" };
  if (question.asks === "text") return { result: "answered" };
  return question.asks === "number" ? markNumber(question, value) : markChoice(question, value);
}

export function hasRightAnswer({ asks, choices, expected }: QuestionCell): boolean {
  if (asks === "choice") return choices?.some(({ correct }) => correct) ?? false;
  return asks === "goal" || (asks === "number" && expected !== undefined);
}

export interface Progress {
  total: number;
  /** A goal counts once it is met. */
  answered: number;
  correct: number;
  /** How many can be correct: free text cannot. */
  marked: number;
}

/** Read from the document alone, without running it. */
export function progressOf(notebook: Pick<Notebook, "cells">): Progress {
  const questions = questionsOf(notebook);
  const results = questions.map((question) => markOf(question).result);
  return {
    total: questions.length,
    answered: results.filter((result) => result !== "unanswered").length,
    correct: results.filter((result) => result === "correct").length,
    marked: questions.filter(hasRightAnswer).length,
  };
}
