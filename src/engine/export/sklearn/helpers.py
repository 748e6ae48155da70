"""What several parts of a script call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def refuse(invalid, what):
    """Stops where Scalebook stops."""
    if invalid.any():
        raise ValueError(f"{what}, first in row {invalid.idxmax() + 1}")


def mostly(size, usual, others):
    """A long list of numbers, given as its usual value and the others by position."""
    values = np.full(size, usual)
    values[list(others)] = list(others.values())
    return values


def java_text(number):
    """A number as Spark writes it: 1.0, 1.0E7."""
    if np.isinf(number):
        return "Infinity" if number > 0 else "-Infinity"
    if number == 0 or 1e-3 <= abs(number) < 1e7:
        return repr(float(number))
    digits, exponent = np.format_float_scientific(number, trim="0").split("e")
    return f"{digits}E{int(exponent)}"


def scramble(bits):
    bits = (bits ^ (bits >> 16)) * 0x85EBCA6B & 0xFFFFFFFF
    bits = (bits ^ (bits >> 13)) * 0xC2B2AE35 & 0xFFFFFFFF
    return bits ^ (bits >> 16)


def draw_test_rows(count, fraction, seed):
    """The rows that Scalebook holds back. train_test_split would draw others."""
    start = scramble((seed + 0x9E3779B9) & 0xFFFFFFFF)
    lots = scramble((start + np.arange(count, dtype=np.uint64)) & 0xFFFFFFFF)
    return np.argsort(lots)[: min(count - 1, max(1, int(count * fraction + 0.5)))]


def sparse_matrix(column):
    """A column of sparse vectors as one SciPy matrix."""
    indices = np.concatenate([cell["indices"] for cell in column])
    values = np.concatenate([cell["values"] for cell in column])
    starts = np.cumsum([0] + [len(cell["indices"]) for cell in column], dtype=np.int32)
    return sparse.csr_array((values, indices, starts), (len(column), column.iloc[0]["size"]))


def sparse_rows(X):
    """A matrix as a column of sparse vectors."""
    X = sparse.csr_array(X, dtype=float)
    X.sum_duplicates()
    X.eliminate_zeros()
    rows = zip(np.split(X.indices.astype(np.int32), X.indptr[1:-1]), np.split(X.data, X.indptr[1:-1]))
    return [{"size": X.shape[1], "indices": indices, "values": values} for indices, values in rows]


def to_dense(cell):
    """A vector with its zeros written out."""
    if isinstance(cell, dict) and cell.get("indices") is not None:
        vector = np.zeros(int(cell["size"]))
        vector[np.array(cell["indices"], int)] = np.array(cell["values"], float)
        return vector
    return np.array(cell["values"] if isinstance(cell, dict) else cell, float)


def to_sparse(cell):
    """A vector as its size, and the indices and values that are not zero."""
    if not isinstance(cell, dict) or cell.get("indices") is None:
        return sparse_rows([to_dense(cell)])[0]
    order = np.argsort(cell["indices"])
    indices, values = np.array(cell["indices"], np.int32), np.array(cell["values"], float)
    return {"size": int(cell["size"]), "indices": indices[order], "values": values[order]}


def dense_if_narrow(cell):
    return to_dense(cell) if cell["size"] <= 256 else cell


def json_values(text):
    """Values that follow one another, usually one a line."""
    decoder, start, end = json.JSONDecoder(), re.compile(r"[^\s,]"), 0
    while found := start.search(text, end):
        value, end = decoder.raw_decode(text, found.start())
        yield value


def flatten(record, prefix=""):
    """The keys of a nested object become columns named outer.inner."""
    flat = {}
    for key, value in record.items():
        is_vector = isinstance(value, dict) and "values" in value and set(value) & {"indices", "type"}
        if isinstance(value, dict) and not is_vector:
            flat.update(flatten(value, f"{prefix}{key}."))
        else:
            flat[prefix + key] = value
    return flat


def lists_in(data):
    """Every list of objects inside an object, at any depth."""
    for value in data.values():
        if isinstance(value, dict):
            yield from lists_in(value)
        elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
            yield value


def records_in(data):
    """The rows of JSON that is not simply a list of row objects."""
    if isinstance(data, list):
        return [{"value": value} for value in data]
    if "columns" in data and "data" in data:
        return [dict(zip(map(str, data["columns"]), row)) for row in data["data"]]
    if records := max(lists_in(data), key=len, default=None):
        return records
    if all(isinstance(inner, list) or all(map(str.isdigit, inner)) for inner in data.values()):
        return pd.DataFrame(data, dtype=object).to_dict("records")
    return [{"key": key, **inner} for key, inner in data.items()]


def plain(cell):
    """A cell as JSON can hold it."""
    if isinstance(cell, dict):
        return {key: plain(value) for key, value in cell.items()}
    if isinstance(cell, (list, np.ndarray)):
        return [plain(item) for item in np.asarray(cell, object).tolist()]
    if isinstance(cell, float) and np.isinf(cell):
        return "Infinity" if cell > 0 else "-Infinity"
    return None if pd.isna(cell) else cell


def csv_cell(cell):
    """Lists become JSON, and text that a spreadsheet would run gets an apostrophe."""
    if isinstance(cell, (dict, list, np.ndarray)):
        return json.dumps(plain(cell), ensure_ascii=False)
    formula = r"(?![+-]\d+(\.\d+)?\Z)'*(\s*[=@]|\s*[+-].|[\t\r])"
    return "'" + cell if isinstance(cell, str) and re.match(formula, cell, re.S) else cell
