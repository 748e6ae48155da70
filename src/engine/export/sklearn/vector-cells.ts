import type { Column } from "../../table/column";
import { py } from "../python/template";

/** A sparse vector with more slots than this is never made dense. */
const WIDEST_LIST = 256;

export function isWideSparse(column: Column): boolean {
  return column.type === "vector" && column.storage.layout === "sparse" && column.size > WIDEST_LIST;
}

/** In a script's frame, a dense vector is a NumPy array and a sparse one a dict of size, indices and values. */
export const VECTOR_HELPERS = [
  py`
    def sparse_matrix(column):
        """A column of sparse vectors as one SciPy matrix."""
        indices = np.concatenate([cell["indices"] for cell in column])
        values = np.concatenate([cell["values"] for cell in column])
        starts = np.cumsum([0] + [len(cell["indices"]) for cell in column], dtype=np.int32)
        return sparse.csr_array((values, indices, starts), (len(column), column.iloc[0]["size"]))`,
  py`
    def sparse_rows(X):
        """A matrix as a column of sparse vectors."""
        X = sparse.csr_array(X, dtype=float)
        X.sum_duplicates()
        X.eliminate_zeros()
        rows = zip(np.split(X.indices.astype(np.int32), X.indptr[1:-1]), np.split(X.data, X.indptr[1:-1]))
        return [{"size": X.shape[1], "indices": indices, "values": values} for indices, values in rows]`,
  py`
    def to_dense(cell):
        """A vector with its zeros written out."""
        if isinstance(cell, dict) and cell.get("indices") is not None:
            vector = np.zeros(int(cell["size"]))
            vector[np.array(cell["indices"], int)] = np.array(cell["values"], float)
            return vector
        return np.array(cell["values"] if isinstance(cell, dict) else cell, float)`,
  py`
    def to_sparse(cell):
        """A vector as its size, and the indices and values that are not zero."""
        if not isinstance(cell, dict) or cell.get("indices") is None:
            return sparse_rows([to_dense(cell)])[0]
        order = np.argsort(cell["indices"])
        indices, values = np.array(cell["indices"], np.int32), np.array(cell["values"], float)
        return {"size": int(cell["size"]), "indices": indices[order], "values": values[order]}`,
  py`
    def dense_if_narrow(cell):
        return to_dense(cell) if cell["size"] <= ${WIDEST_LIST} else cell`,
];
