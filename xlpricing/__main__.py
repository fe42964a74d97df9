"""``python -m xlpricing``, for a PC where the ``xlpricing`` command is not on the PATH."""

from xlpricing.cli import main

main()
