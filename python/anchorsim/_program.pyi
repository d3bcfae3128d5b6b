"""The command line, built from tools/cli. Only __main__.py uses it."""

from typing import Sequence

def main(program: Sequence[bytes], words: Sequence[bytes], link: object) -> int:
    """`program` is the words that start it again, and `link` is how it calls Python rules."""
