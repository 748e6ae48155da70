import * as terms from "./sql.terms";

const RESERVED = new Map([
  ["and", terms.And],
  ["or", terms.Or],
  ["not", terms.Not],
  ["null", terms.Null],
  ["true", terms.Truth],
  ["false", terms.Truth],
  ["case", terms.Case],
  ["when", terms.When],
  ["then", terms.Then],
  ["else", terms.Else],
  ["is", terms.Is],
  ["in", terms.In],
  ["between", terms.Between],
  ["as", terms.As],
  ["select", terms.Select],
  ["where", terms.Where],
  ["distinct", terms.Distinct],
]);

const UNRESERVED = new Map([
  ["end", terms.End],
  ["from", terms.From],
  ["for", terms.For],
  ["like", terms.Like],
  ["ilike", terms.Like],
  ["rlike", terms.Like],
  ["regexp", terms.Like],
  ["div", terms.div],
  ["interval", terms.IntervalWord],
  ["except", terms.Except],
]);

export function reservedWord(word: string, _stack?: unknown): number {
  return RESERVED.get(word.toLowerCase()) ?? -1;
}

export function unreservedWord(word: string, _stack?: unknown): number {
  return UNRESERVED.get(word.toLowerCase()) ?? -1;
}
