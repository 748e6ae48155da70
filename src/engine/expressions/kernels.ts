/*
 * The commonest operations, on a block of numbers at a time. Each has a loop of its own, since a loop that
 * calls a function of one row is ten times slower. Each must give what its entry's `evaluate` gives.
 * NaN is stored in a branch of its own, since Chromium allocates each result of `test ? number : NaN`.
 */

/** NaN is missing. `out` may be one of the arguments, so a row is read before it is written. */
export type Kernel = (out: Float64Array, ...args: Float64Array[]) => void;

const eitherMissing = (x: number, y: number): boolean => Number.isNaN(x) || Number.isNaN(y);

const less: Kernel = (out, x, y) => {
  for (let at = 0; at < out.length; at++) out[at] = eitherMissing(x[at], y[at]) ? NaN : +(x[at] < y[at]);
};

const atMost: Kernel = (out, x, y) => {
  for (let at = 0; at < out.length; at++) out[at] = eitherMissing(x[at], y[at]) ? NaN : +(x[at] <= y[at]);
};

const equal: Kernel = (out, x, y) => {
  for (let at = 0; at < out.length; at++) out[at] = eitherMissing(x[at], y[at]) ? NaN : +(x[at] === y[at]);
};

const not: Kernel = (out, x) => {
  for (let at = 0; at < out.length; at++) out[at] = 1 - x[at];
};

const isMissing: Kernel = (out, x) => {
  for (let at = 0; at < out.length; at++) out[at] = +Number.isNaN(x[at]);
};

const choose: Kernel = (out, condition, whenTrue, otherwise) => {
  for (let at = 0; at < out.length; at++) out[at] = condition[at] === 1 ? whenTrue[at] : otherwise[at];
};

function negated(kernel: Kernel): Kernel {
  return (out, ...args) => {
    kernel(out, ...args);
    not(out, out);
  };
}

function connective(deciding: number): Kernel {
  return (out, x, y) => {
    for (let at = 0; at < out.length; at++)
      if (x[at] === deciding || y[at] === deciding) out[at] = deciding;
      else out[at] = Number.isNaN(x[at]) ? x[at] : y[at];
  };
}

function extreme(direction: number): Kernel {
  return (out, ...args) => {
    for (let at = 0; at < out.length; at++) {
      let best = args[0][at];
      for (let arg = 1; arg < args.length; arg++)
        if (Number.isNaN(best) || direction * args[arg][at] > direction * best) best = args[arg][at];
      out[at] = best;
    }
  };
}

/** By the name of the entry. They serve calls in which neither the arguments nor the result are text. */
export const KERNELS: Readonly<Record<string, Kernel | undefined>> = {
  "+"(out, x, y) {
    for (let at = 0; at < out.length; at++) out[at] = x[at] + y[at];
  },
  "-"(out, x, y) {
    for (let at = 0; at < out.length; at++) out[at] = x[at] - y[at];
  },
  "*"(out, x, y) {
    for (let at = 0; at < out.length; at++) out[at] = x[at] * y[at];
  },
  "/"(out, x, y) {
    for (let at = 0; at < out.length; at++)
      if (y[at] === 0) out[at] = NaN;
      else out[at] = x[at] / y[at];
  },
  negative(out, x) {
    for (let at = 0; at < out.length; at++) out[at] = -x[at];
  },
  "<": less,
  "<=": atMost,
  ">": (out, x, y) => less(out, y, x),
  ">=": (out, x, y) => atMost(out, y, x),
  "=": equal,
  "!=": negated(equal),
  AND: connective(0),
  OR: connective(1),
  NOT: not,
  CASE(out, ...parts) {
    const last = parts.length - 1;
    if (last === 2) return choose(out, ...parts);
    for (let at = 0; at < out.length; at++) {
      let part = 0;
      while (part < last && parts[part][at] !== 1) part += 2;
      out[at] = parts[Math.min(part + 1, last)][at];
    }
  },
  coalesce(out, ...args) {
    for (let at = 0; at < out.length; at++) {
      let arg = 0;
      while (arg < args.length - 1 && Number.isNaN(args[arg][at])) arg++;
      out[at] = args[arg][at];
    }
  },
  nullif(out, x, y) {
    for (let at = 0; at < out.length; at++)
      if (x[at] === y[at]) out[at] = NaN;
      else out[at] = x[at];
  },
  isnull: isMissing,
  isnotnull: negated(isMissing),
  greatest: extreme(1),
  least: extreme(-1),
  abs(out, x) {
    for (let at = 0; at < out.length; at++) out[at] = Math.abs(x[at]);
  },
  floor(out, x) {
    for (let at = 0; at < out.length; at++) out[at] = Math.floor(x[at]) + 0;
  },
  ceil(out, x) {
    for (let at = 0; at < out.length; at++) out[at] = Math.ceil(x[at]) + 0;
  },
  sqrt(out, x) {
    for (let at = 0; at < out.length; at++) out[at] = Math.sqrt(x[at]);
  },
  exp(out, x) {
    for (let at = 0; at < out.length; at++) out[at] = Math.exp(x[at]);
  },
  ln(out, x) {
    for (let at = 0; at < out.length; at++)
      if (x[at] > 0) out[at] = Math.log(x[at]);
      else out[at] = NaN;
  },
  pow(out, x, y) {
    for (let at = 0; at < out.length; at++)
      if (eitherMissing(x[at], y[at])) out[at] = NaN;
      else out[at] = x[at] ** y[at];
  },
};
