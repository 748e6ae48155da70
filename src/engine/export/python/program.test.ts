import { expect, test } from "vitest";
import { libraryOf, needsOf } from "./program";
import { py } from "./template";

const LIBRARY = libraryOf(
  `"""About this file."""

import os
from pathlib import Path

import numpy as np
from pyspark.sql import (  # noqa: F401
    Window,
    functions as F,
)

from other import limit

OUTPUT: str


@staticmethod
def used(
    path: Path,
) -> float:
    total = np.sum([1])

    return limit(total)  # type: ignore[misc]


def unused() -> str:
    return os.getcwd()
`,
  "MOST = 3\n\n\ndef limit(value: float) -> float:\n    return min(value, MOST)\n",
);

test("a program gets the imports and definitions that it leads to, and no others", () => {
  const { imports, definitions } = needsOf([py`used(F.col(${"unused os Window"}))`], LIBRARY);
  expect(imports.source).toBe(
    "from pathlib import Path\n\nimport numpy as np\nfrom pyspark.sql import functions as F",
  );
  expect([...definitions.keys()]).toEqual(["used", "MOST", "limit"]);
  expect(definitions.get("used").source).toMatch(/^@staticmethod\n[^]*return limit\(total\)$/);
});
