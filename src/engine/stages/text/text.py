"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def turkish_lower(word):
    return word.replace("I\u0307", "i").replace("İ", "i").replace("I", "ı").lower()


def hashed(rows, size):
    """Adds each row's (term, value) pairs into slots. scikit-learn's hashers use another seed."""
    found = [(row, term, value) for row, pairs in enumerate(rows) for term, value in pairs]
    slots = [murmurhash3_32(term, seed=42) % size for _, term, _ in found]
    places = [row for row, _, _ in found], slots
    return sparse.csr_array(([value for _, _, value in found], places), (len(rows), size), float)


def characters_in(category):
    """The characters of a Unicode category, to go inside [ ]."""
    characters = map(chr, range(sys.maxunicode + 1))
    return re.escape("".join(c for c in characters if unicodedata.category(c).startswith(category)))


def java_matches(pattern, text):
    """Unlike finditer, Java moves on by one character after an empty match."""
    at = 0
    while at <= len(text) and (match := pattern.search(text, at)):
        yield match
        at = match.end() + (match.end() == match.start())


def java_split(pattern, text):
    """Unlike re.split, Java leaves out groups and the empty pieces at the end."""
    pieces, start = [], 0
    for match in java_matches(pattern, text):
        if match.end() > 0:
            pieces.append(text[start : match.start()])
            start = match.end()
    pieces.append(text[start:])
    while start > 0 and pieces and not pieces[-1]:
        pieces.pop()
    return pieces
