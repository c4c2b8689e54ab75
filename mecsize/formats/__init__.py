"""One reader a format. Each takes a file's decoded text and yields a `Reading` for each graph."""
