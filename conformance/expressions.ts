import type { Columns } from "./case";
import { draws } from "./tables";

const at = (...texts: (string | null)[]): (Date | null)[] =>
  texts.map((text) => (text ? new Date(text) : null));

/** Synthetic, with the values at which functions tend to differ. `k` holds small whole numbers. */
export const EXPRESSION_TABLE: Columns = {
  a: [1, 2.5, null, -7, 0, 0.5, -2.5, 1.005, 1234.5678, -0.25, 12, 3],
  b: [3, 0, 4, 2, 0, null, -1.5, 100, 0.001, -4, 12, 1],
  k: [1, 2, 0, -1, 3, -2, null, 5, 1, 40, 2, -13],
  s: [
    "Bafo, Mr. Ken",
    "",
    null,
    " two  words ",
    "aaa",
    "12.50",
    "naïve 😀 café",
    "a,b,,c",
    "100%_x",
    "-7",
    "TRUE",
    "2024-02-29",
  ],
  t: ["a", "", "x", " ", "aa", ".", "😀", ",", null, "7", "yes", "2023-1-5 7:08:09.25"],
  p: [true, false, null, true, false, true, null, false, true, true, false, null],
  day: at(
    "2024-02-29",
    "2023-12-31",
    "2021-01-03",
    null,
    "1969-12-31",
    "2020-12-28",
    "2019-01-31",
    "2000-03-31",
    "2024-12-30",
    "1950-06-15",
    "2023-02-28",
    "2016-01-01",
  ),
  time: at(
    "2024-02-29T23:10:00Z",
    "2023-12-31T05:00:59.250Z",
    "2021-01-03T12:30:00Z",
    "2022-07-04T00:00:00Z",
    "1969-12-31T23:59:59.500Z",
    null,
    "2019-02-28T00:00:01Z",
    "2000-02-29T12:00:00Z",
    "2025-01-30T18:45:10.007Z",
    "1948-06-15T06:00:00Z",
    "2023-05-31T11:59:59Z",
    "2015-12-31T13:00:00Z",
  ),
};

/**
 * Ways to make a value of each kind, where {n} is any number, {i} a small whole number, {w} an integer, {s}
 * text, {b} true or false, {d} a date and {t} a time. The last digits of {r} may differ between libraries, so
 * nothing rounds, compares or prints one. Spark gives NaN where a formula has a missing value: see `asWritten`.
 */
const FORMS: Record<string, string> = {
  n: `a; b; k; 2.5D; 0D; 3D; -1.5D | ({n} + {n}); {n} - {n} * {n}; ({n} / {n}); ({n} % {n}); -({n}); abs({n}); sign({n}); pmod({n}, {n});
    round({n}); round({n}, 2); round({n}, -1); bround({n}); bround({n}, 1); rint({n}); double({w}); ?sqrt({n}); greatest({n}, {n}, {n});
    least({n}, {n}); coalesce({n}, {n}); nvl({n}, 0); nullif({n}, {n}); nvl2({s}, {n}, {n}); if({b}, {n}, {n}); nullifzero({n}); zeroifnull({n});
    CASE WHEN {b} THEN {n} WHEN {b} THEN {n} END; CAST({s} AS DOUBLE); double({b}); try_divide({n}, {n}); mod({n}, {n}); months_between({t}, {d})`,
  r: `pi(); e() | ln({n}); log({n}); log({n}, {n}); log10({n}); log2({n}); log1p({n}); exp(least({n}, 9D)); expm1(least({n}, 9D)); cbrt({n});
    ?pow({n}, {i}); ?power({n}, 0.5D); hypot({n}, {n}); sin({n}); cos({n}); tan({n}); ?asin({n}); ?acos({n}); atan({n}); atan2({n}, {n}); tanh({n});
    sinh({i}); cosh({i}); asinh(abs({n})); degrees({n}); radians({n}); cot(abs({n}) + 0.25D); {r} * {n}; coalesce({r}, {n})`,
  i: "0; 1; 2; 3; -1; -2; 7; int(k); int(k) | int(k) + 1; length(t)",
  w: `1; 10; int(k) | floor({n}); ceil({n}); CAST({n} AS INT); bigint({n}); int({b}); length({s}); instr({s}, {s}); locate({s}, {s}); ascii({s});
    locate({s}, {s}, 2); levenshtein({s}, {s}); regexp_count({s}, '[a-c]'); year({t}); quarter({d}); month({d}); day({t}); dayofweek({d});
    weekday({t}); dayofyear({d}); weekofyear({d}); hour({t}); minute({t}); second({t}); datediff({t}, {d}); unix_date({d}); unix_millis({t});
    unix_seconds({t}); timestampdiff(HOUR, {t}, {t}); timestampdiff(MONTH, {t}, {t}); timestampdiff(YEAR, {t}, {t}); extract(WEEK FROM {d});
    date_part('doy', {t}); ({i} * {i} - {i}); factorial({i}); width_bucket({n}, -2D, 8D, 4); width_bucket({n}, {n}, {n}, {i}); (int(k) div {i})`,
  s: `s; s; t; 'a'; ''; ', '; 'it\\'s' | upper({s}); lower({s}); initcap({s}); trim({s}); ltrim({s}); rtrim({s}); btrim({s}, 'a '); reverse({s});
    trim(LEADING {l} FROM {s}); substring({s}, {i}); substr({s}, {i}, {i}); left({s}, {i}); right({s}, {i}); concat({s}, {s}, {w}); ({s} || {s});
    concat_ws({s}, {s}, {s}); replace({s}, {s}, {s}); replace({s}, 'a'); translate({s}, 'aa, ', 'xyz'); lpad({s}, {i}, {s}); rpad({s}, {i});
    repeat({s}, {i}); split_part({s}, {s}, 2); split_part({s}, ',', -1); substring_index({s}, {s}, {i}); chr(64 + {i}); split({s}, '[, ]')[{i}];
    element_at(split({s}, ' +'), -1); regexp_extract({s}, '(\\\\w+)\\\\W+(\\\\d)?', 2); regexp_extract({s}, '([a-z]+)'); regexp_substr({s}, '\\\\d+');
    regexp_replace({s}, '(a)|\\\\s+$', '<$1>'); string({w}); CAST(a AS STRING); string({b}); string({d}); string({t}); dayname({d}); monthname({t});
    date_format({t}, 'EEEE d MMMM yy, h:mm:ss.SSS a'); date_format({d}, 'yyyy-MM-dd D Q'); if({b}, {s}, {s}); coalesce({s}, {s}); nullif({s}, {s});
    greatest({s}, {s}); CASE {w} WHEN 1 THEN {s} WHEN 2 THEN 'two' ELSE {s} END; from_unixtime({w})`,
  l: "'a'; ' B'; '1-'",
  b: `p; p; true; false | ({n} < {n}); ({n} >= {n}); ({n} = {n}); ({n} <> {n}); ({n} <=> {n}); ({s} <= {s}); ({s} == {s}); ({d} > {t}); ({b} != {b});
    ({d} < '2021-06-01'); ({b} AND {b}); ({b} OR {b} AND NOT {b}); (NOT {b}); ({n} IS NULL); ({s} IS NOT NULL); isnull({t}); ({b} IS NOT TRUE);
    ({s} IS DISTINCT FROM {s}); ({n} BETWEEN {n} AND {n}); ({s} NOT BETWEEN 'a' AND 'c'); ({n} IN (1, {n}, 12)); ({s} NOT IN ('aaa', {s}));
    ({s} LIKE '%a_%'); ({s} NOT ILIKE 'b%N'); ({s} RLIKE '^.?\\\\d'); contains({s}, {s}); startswith({s}, {s}); endswith({s}, {s}); boolean({n});
    CAST({s} AS BOOLEAN); coalesce({b}, {b}); if({b}, {b}, {b})`,
  d: `day; day; DATE '2020-02-29' | date_add({d}, {i}); date_sub({t}, {i}); ({d} + 3); add_months({d}, {i}); last_day({t}); next_day({d}, 'Tue');
    trunc({d}, 'week'); trunc({t}, 'MM'); trunc({d}, 'quarter'); to_date({t}); make_date(2023, {i}, 29 + {i}); date_from_unix_date({i});
    least({d}, {d}); coalesce({d}, {d}); to_date(date_format({d}, 'd/M/yyyy'), 'd/M/yyyy'); ({d} - INTERVAL 1 MONTH)`,
  t: `time; time; TIMESTAMP '2020-01-31 10:00:00' | date_trunc('hour', {t}); date_trunc('YEAR', {d}); timestampadd(MONTH, {i}, {t});
    timestampadd(MINUTE, {i}, {t}); ({t} + INTERVAL 36 HOURS); timestamp({d}); timestamp_seconds({i}); timestamp_millis({i}); if({b}, {t}, {t});
    to_timestamp(string({t})); to_timestamp(date_format({t}, 'MMM d, yyyy h:mm a'), 'MMM d, yyyy h:mm a')`,
};

const CHOICES = new Map(
  Object.entries(FORMS).map(([kind, forms]) => {
    const [leaves, branches = leaves] = forms.split(/ \| /).map((list) => list.split(/;\s+/));
    return [kind, { leaves, branches }];
  }),
);

export interface Sample {
  formula: string;
  /** The same for Spark, with nanvl around each function that can give NaN. */
  asWritten: string;
}

function filled(form: string, depth: number, next: () => number): Sample {
  const parts: Sample[] = [];
  const text = form.replace(/^\?/, "");
  for (const [, kind] of text.matchAll(/\{(\w)\}/g)) {
    const { leaves, branches } = CHOICES.get(kind)!;
    const forms = depth > 0 && next() < 0.6 ? branches : leaves;
    parts.push(filled(forms[Math.floor(next() * forms.length)], depth - 1, next));
  }
  const [formula, written] = (["formula", "asWritten"] as const).map((side) => {
    let place = 0;
    return text.replaceAll(/\{\w\}/g, () => parts[place++][side]);
  });
  return { formula, asWritten: form[0] === "?" ? `nanvl(${written}, NULL)` : written };
}

/** Every form once at the top, with random parts down to `depth` levels below it. */
export function randomExpressions(seed: number, depth: number): Sample[] {
  const stream = draws(seed, 50_000, (draw) => draw);
  let used = 0;
  const forms = [..."nrwsbdt"].flatMap((kind) => CHOICES.get(kind)!.branches);
  return forms.map((form) => filled(form, depth, () => stream[used++]));
}

/** Spellings and corners that the random forms do not reach. */
export const CORNERS: Sample[] = String.raw`
  1 + 2 * 3 - 4 / 8; -a * -b; - - a; a - (b - k); 7 % -3; 1e2 + .5 + 2. + 3L; A + ${"`b`"}; a /* note */ + 1; NULL + a; 1 = 1.0; a > 0 = p; !p
  NOT a > 1 AND b > 1; a + 1 IS NULL; a IN (1, NULL); a NOT IN (1, NULL); a > '2'; a::int; CAST(a AS DECIMAL(10, 2)); try_cast(s AS DOUBLE); CAST(s AS INT)
  "double" || 'it''s'; r'\d' || '\u00e9\t\\'; concat(a, '-', 1, '-', p); concat(year(day), '-', month(day)); s LIKE '100\%\_x'; s LIKE '_'; like(s, '%')
  substring(s FROM 2 FOR 3); trim(BOTH 'a' FROM s); trim('a' FROM s); trim(TRAILING FROM s); ltrim('B', s); get(split(s, ','), 2); size(split(coalesce(s, ''), ','))
  regexp_replace(left(s, 5), 'a*', '-'); regexp_replace(s, '(?i)(?<x>[A-C])(.)', '$2$1\\$'); regexp_extract(s, '\\d+', 0); substring(s, -20, 10); substring(s, 0, 2); substring(s, a)
  to_date(s); to_timestamp(t); year(s); time >= '2023-12-31 05:00:00'; day = DATE '2024-02-29'; day BETWEEN '2020-01-01' AND '2023-12-31'; to_date('31/02/2024', 'dd/MM/yyyy')
  to_date('20240331', 'yyyyMMdd'); to_timestamp('2024-03-31T10:00:00+02:00'); unix_timestamp(time); unix_timestamp('05.01.24', 'dd.MM.yy'); extract(SECOND FROM time); extract(DOW FROM day)
  double(time); bigint(time); timestamp(k); coalesce(day, time); dateadd(DAY, 1, time); datediff(WEEK, day, time); date_format(time, "HH'h'mm"); day + INTERVAL '2' WEEKS; space(2) || s
  floor(a, 1); ceil(b, 2); floor(a, -1); sec(a); csc(b + 0.5); acosh(abs(a) + 1); atanh(pmod(a, 1)); overlay(s, 'XY', 2); overlay(s, t, 3, 1); make_timestamp(2024, 2, 28, k, 5, 7.5)
  pow(0, 0); exp(1000); floor(1e17 / 3); round(1e300, 2); ceiling(-0.5D); string(1e7); string(a / 1e4); string(-b); upper('straße'); if(NULL, 1, 2); CASE WHEN p THEN NULL END IS NULL`
  .trim()
  .split(/;\s+|\n\s+/)
  .map((formula) => ({ formula, asWritten: formula }));
