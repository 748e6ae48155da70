import type { Role } from "../notebook/roles";
import type { ScoreName, StageCell } from "../notebook/schema";
import { fitPipeline } from "../pipeline/pipeline";
import type { RawParams } from "../problems";
import { JavaRandom } from "../stages/core/java-random";
import type { Table } from "../table/table";
import { unwatchedTask } from "../task";
import { CrossValidation } from "../validation/cross-validation";
import { digestValidation } from "../validation/digest";
import { planStudy, type StudySettings } from "../validation/study";
import { tableOf } from "./tables";

export type Steps = [stage: string, params: RawParams, fitted?: RawParams][];

/** Synthetic houses. The price grows with the area and the rating, and depends on the district. */
export function houses(count = 200) {
  const random = new JavaRandom(5);
  const rows = Array.from({ length: count }, (_, row) => {
    const [area, rating] = [60 * Math.exp(1.5 * random.nextDouble()), random.nextDouble()];
    const district = random.nextInt(3);
    const price = 900 * area * Math.exp(1.2 * rating + 0.3 * district + 0.2 * random.nextDouble());
    return { area, rating: row % 9 === 4 ? null : rating, district: "abc"[district], price, row };
  });
  return {
    area: rows.map(({ area }) => Number(area.toFixed(3))),
    rating: rows.map(({ rating }) => rating && Number(rating.toFixed(5))),
    district: rows.map(({ district }) => district),
    week: rows.map(({ row }) => (7 * row) % 40),
    price: rows.map(({ price }) => Math.round(price)),
  };
}

export function tableWithRoles(columns: Parameters<typeof tableOf>[0], roles: Record<string, Role>): Table {
  return { ...tableOf(columns), roles: new Map(Object.entries(roles)) };
}

/** The cells' ids are their positions. */
export async function subjectOf(loaded: Table, steps: Steps = []) {
  const cells = steps.map(([stage, params, fitted], at): StageCell => ({
    kind: "stage",
    id: `${at}`,
    stage,
    params,
    fitted,
  }));
  return { loaded, runs: (await fitPipeline(loaded, cells, unwatchedTask)).runs };
}

export async function crossValidate(table: Table, steps: Steps = [], settings: StudySettings = {}) {
  const study = await planStudy(await subjectOf(table, steps), settings, unwatchedTask);
  const validation = new CrossValidation(study);
  await validation.run(unwatchedTask);
  const digest = digestValidation(validation, undefined);
  const variant = (id: string, score?: ScoreName) =>
    digestValidation(validation, score).variants.find((one) => one.id === id)!;
  return { study, validation, digest, variant };
}
