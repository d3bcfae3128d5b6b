"""The command line, for an installation by pip: `anchorsim ...` or `python -m anchorsim ...`."""

import os
import sys

from ._arguments import own_program
from ._plugins import enter_program


def main() -> int:
    sys.stdout = sys.stderr  # Standard output belongs to the program's results.
    flags = sys.getdlopenflags()
    sys.setdlopenflags(flags | os.RTLD_GLOBAL)  # Compiled plugins need the program's symbols.
    from . import _program

    sys.setdlopenflags(flags)
    words = [os.fsencode(word) for word in sys.argv[1:]]
    return _program.main(own_program(), words, enter_program())


if __name__ == "__main__":
    sys.exit(main())
