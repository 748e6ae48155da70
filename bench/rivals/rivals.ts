import * as duckdb from "@duckdb/duckdb-wasm";
import duckdbWorker from "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url";
import duckdbWasm from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";
import { fromCSV } from "arquero";
import Papa from "papaparse";
import {
  ARITHMETIC,
  type Checked,
  type Results,
  CONCATENATION,
  type DuckFigures,
  type Job,
  SELECTED,
} from "../interaction-work";
import type { RivalName, RivalResult } from "../rival-result";

type Rival = (file: File, columns: string[]) => Promise<RivalResult>;

async function timed<T>(work: () => T | Promise<T>): Promise<[number, T]> {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

interface Duck {
  connection: duckdb.AsyncDuckDBConnection;
  read(file: File, table: string, options?: string[]): Promise<void>;
}

/** Starting the database is not timed, as starting Scalebook is not. */
async function startDuck(): Promise<Duck> {
  const database = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), new Worker(duckdbWorker));
  await database.instantiate(new URL(duckdbWasm, location.href).href);
  const connection = await database.connect();
  return {
    connection,
    async read(file, table, options = []) {
      await database.registerFileHandle(
        `${table}.csv`,
        file,
        duckdb.DuckDBDataProtocol.BROWSER_FILEREADER,
        true,
      );
      await connection.query(
        `CREATE TABLE ${table} AS SELECT * FROM read_csv(${[`'${table}.csv'`, ...options].join()})`,
      );
    },
  };
}

/** Reads the file into the table `raw`. */
async function openInDuck(file: File, options?: string[]): Promise<[number, duckdb.AsyncDuckDBConnection]> {
  const { connection, read } = await startDuck();
  return [(await timed(() => read(file, "raw", options)))[0], connection];
}

/** From `raw` into the table `scaled`. */
function standardizing(columns: string[]): string {
  const fits = columns.map((name) => `avg(${name}) AS mean_${name}, stddev_samp(${name}) AS std_${name}`);
  const scaled = columns.map((name) => `(${name} - mean_${name}) / std_${name} AS ${name}`);
  return `CREATE TABLE scaled AS SELECT ${scaled.join()} FROM raw, (SELECT ${fits.join()} FROM raw)`;
}

async function loadInDuck(file: File, options: string[], checked: number): Promise<RivalResult> {
  const [load, connection] = await openInDuck(file, options);
  const rows = Number((await connection.query("SELECT count(*) AS n FROM raw")).get(0)!.n);
  const last = (await connection.query(`SELECT #${checked + 1} AS x FROM raw OFFSET ${rows - 1}`)).get(0)!.x;
  return { load, rows, last };
}

const duck: Rival = async (file, columns) => {
  const [load, connection] = await openInDuck(file);
  const [standardize] = await timed(() => connection.query(standardizing(columns)));
  const rows = Number((await connection.query("SELECT count(*) AS n FROM raw")).get(0)!.n);
  const lastOf = async (table: string): Promise<number> =>
    (await connection.query(`SELECT ${columns[0]} AS x FROM ${table} OFFSET ${rows - 1}`)).get(0)!.x;
  return { load, standardize, rows, last: await lastOf("raw"), lastScaled: await lastOf("scaled") };
};

/**
 * The files are the numbers, the long form, the stations, the mixed table and the deliveries. Each time is the
 * median of some repeats in one database, which favours DuckDB, since its code and memory are then warm.
 */
async function interactInDuck(files: File[], columns: string[], repeats: number): Promise<DuckFigures> {
  const [numbers, long, stations, mixed, deliveries] = files;
  const { connection, read } = await startDuck();
  const results: Results = {};
  const figures: Partial<DuckFigures> = { results };
  async function timeMaking(table: string, make: () => Promise<unknown>): Promise<number> {
    const times: number[] = [];
    for (let repeat = 0; repeat < repeats; repeat++) {
      await connection.query(`DROP TABLE IF EXISTS ${table}`);
      times.push((await timed(make))[0]);
    }
    return times.sort((a, b) => a - b)[repeats >> 1];
  }
  const timeOf = (select: string): Promise<number> =>
    timeMaking("result", () => connection.query(`CREATE TABLE result AS SELECT ${select}`));
  async function check(name: Checked, sql: string): Promise<void> {
    const value = (await connection.query(sql)).getChildAt(0)!.get(0);
    results[name] = typeof value === "bigint" ? Number(value) : value;
  }
  /** Leaves its table as `result`. */
  async function run(job: Job, table: string, added: string, joined = "", readTime = 0): Promise<void> {
    figures[`${job} alone`] = await timeOf(`${added} FROM ${table} ${joined}`);
    figures[job] = readTime + (await timeOf(`${table}.*, ${added} FROM ${table} ${joined}`));
  }
  const last = "OFFSET 999999";

  await read(numbers, "raw");
  figures.standardize = await timeMaking("scaled", () => connection.query(standardizing(columns)));
  await check("standardized", `SELECT x0 FROM scaled ${last}`);
  // Its memory is then used again, and a query is not charged for fresh pages.
  await connection.query("DROP TABLE scaled");
  await check("distinct", "SELECT count(DISTINCT x0) FROM raw");
  await check("selected", `SELECT count(*) FROM raw WHERE x0 BETWEEN ${SELECTED.join(" AND ")}`);
  await run("arithmetic", "raw", `${ARITHMETIC} AS y`);
  await check("arithmetic", `SELECT y FROM result ${last}`);

  await connection.query("DROP TABLE raw");
  await read(long, "long");
  // A join may change the order of the rows.
  const lastOfLong = `result SEMI JOIN (FROM long ${last}) USING (day, station, measure)`;
  // Joining the groups' statistics is quicker than a window.
  const fits = "SELECT station, avg(value) AS mean, stddev_samp(value) AS std FROM long GROUP BY station";
  await run("grouped", "long", "(value - mean) / std AS z", `JOIN (${fits}) USING (station)`);
  await check("grouped", `SELECT z FROM ${lastOfLong}`);
  const readStations = await timeMaking("stations", () => read(stations, "stations"));
  await run("joinByText", "long", "height, terrain", "LEFT JOIN stations USING (station)", readStations);
  await check("height", `SELECT height FROM ${lastOfLong}`);

  await read(mixed, "mixed");
  await run("concatenation", "mixed", `${CONCATENATION} AS y`);
  await check("concatenation", `SELECT y FROM result ${last}`);
  const readDeliveries = await timeMaking("deliveries", () => read(deliveries, "deliveries"));
  await run("joinById", "mixed", "weight, carrier", "LEFT JOIN deliveries USING (id)", readDeliveries);
  await check("weight", "SELECT weight FROM result ORDER BY id DESC LIMIT 1");
  return figures as DuckFigures;
}

const arquero: Rival = async (file, columns) => {
  const [load, table] = await timed(async () => fromCSV(await file.text()));
  const formulas = Object.fromEntries(
    columns.map((name) => [name, `(d.${name} - op.mean(d.${name})) / op.stdev(d.${name})`]),
  );
  const [standardize, scaled] = await timed(() => table.derive(formulas));
  const rows = table.numRows();
  return {
    load,
    standardize,
    rows,
    last: table.get(columns[0], rows - 1),
    lastScaled: scaled.get(columns[0], rows - 1),
  };
};

const papaparse: Rival = async (file, columns) => {
  const [load, { data }] = await timed(async () =>
    Papa.parse<Record<string, number>>(await file.text(), {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
    }),
  );
  return { load, rows: data.length, last: data.at(-1)![columns[0]] };
};

const RIVALS: Record<RivalName, Rival> = { "DuckDB-Wasm": duck, Arquero: arquero, papaparse };

const chosenFiles = (): File[] => Array.from(document.querySelector("input")!.files!);
const chosenFile = (): File => chosenFiles()[0];

Object.assign(window, {
  runRival: (name: RivalName, columns: string[]) => RIVALS[name](chosenFile(), columns),
  loadInDuck: (options: string[], checked: number) => loadInDuck(chosenFile(), options, checked),
  interactInDuck: (columns: string[], repeats: number) => interactInDuck(chosenFiles(), columns, repeats),
});
