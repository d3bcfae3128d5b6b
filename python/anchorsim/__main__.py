"""The command line, for an installation by pip: `anchorsim ...` or `python -m anchorsim ...`."""

import os
import sys

from . import _core, _plugins


def main() -> int:
    sys.stdout = sys.stderr  # Standard output belongs to the program's results.
    _plugins.enter_program()
    _plugins.name_own_command()
    _core.lend_symbols()
    return _core.program([os.fsencode(word) for word in sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
