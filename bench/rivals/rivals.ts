import * as duckdb from "@duckdb/duckdb-wasm";
import duckdbWorker from "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url";
import duckdbWasm from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";
import { fromCSV } from "arquero";
import Papa from "papaparse";
import type { RivalName, RivalResult } from "../rival-result";

type Rival = (file: File, columns: string[]) => Promise<RivalResult>;

async function timed<T>(work: () => T | Promise<T>): Promise<[number, T]> {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

/** Reads the file into the table `raw`. Starting the database is not timed, as starting Scalebook is not. */
async function openInDuck(
  file: File,
  options: string[] = [],
): Promise<[number, duckdb.AsyncDuckDBConnection]> {
  const database = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), new Worker(duckdbWorker));
  await database.instantiate(new URL(duckdbWasm, location.href).href);
  const connection = await database.connect();
  return timed(async () => {
    await database.registerFileHandle("table.csv", file, duckdb.DuckDBDataProtocol.BROWSER_FILEREADER, true);
    await connection.query(
      `CREATE TABLE raw AS SELECT * FROM read_csv(${["'table.csv'", ...options].join()})`,
    );
    return connection;
  });
}

async function loadInDuck(file: File, options: string[], checked: number): Promise<RivalResult> {
  const [load, connection] = await openInDuck(file, options);
  const rows = Number((await connection.query("SELECT count(*) AS n FROM raw")).get(0)!.n);
  const last = (await connection.query(`SELECT #${checked + 1} AS x FROM raw OFFSET ${rows - 1}`)).get(0)!.x;
  return { load, rows, last };
}

const duck: Rival = async (file, columns) => {
  const [load, connection] = await openInDuck(file);
  const fits = columns.map((name) => `avg(${name}) AS mean_${name}, stddev_samp(${name}) AS std_${name}`);
  const scaled = columns.map((name) => `(${name} - mean_${name}) / std_${name} AS ${name}`);
  const [standardize] = await timed(() =>
    connection.query(
      `CREATE TABLE scaled AS SELECT ${scaled.join()} FROM raw, (SELECT ${fits.join()} FROM raw)`,
    ),
  );
  const rows = Number((await connection.query("SELECT count(*) AS n FROM raw")).get(0)!.n);
  const lastOf = async (table: string): Promise<number> =>
    (await connection.query(`SELECT ${columns[0]} AS x FROM ${table} OFFSET ${rows - 1}`)).get(0)!.x;
  return { load, standardize, rows, last: await lastOf("raw"), lastScaled: await lastOf("scaled") };
};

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

const chosenFile = (): File => document.querySelector("input")!.files![0];

Object.assign(window, {
  runRival: (name: RivalName, columns: string[]) => RIVALS[name](chosenFile(), columns),
  loadInDuck: (options: string[], checked: number) => loadInDuck(chosenFile(), options, checked),
});
