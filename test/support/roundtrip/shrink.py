"""Makes a failing C file smaller, a statement or a block at a time."""


def block_end(lines, start):
    """The line that closes the braces which line `start` opens; or `start`."""
    depth = 0
    for at in range(start, len(lines)):
        depth += lines[at].count("{") - lines[at].count("}")
        if depth <= 0:
            return at
    return start


def smaller_at(lines, start):
    if lines[start].count("}") > lines[start].count("{"):
        return
    end = block_end(lines, start)
    yield lines[:start] + lines[end + 1 :]
    if end > start and lines[start].startswith(" "):
        yield lines[:start] + lines[start + 1 : end] + lines[end + 1 :]


def shrink(text, still_fails):
    """Works from the end, so that uses go before what they use."""
    lines = text.splitlines(keepends=True)
    tried = set()
    while True:
        before = len(lines)
        for start in reversed(range(before)):
            for candidate in smaller_at(lines, start):
                joined = "".join(candidate)
                if joined not in tried and still_fails(joined):
                    lines = candidate
                    break
                tried.add(joined)
        if len(lines) == before:
            return "".join(lines)
