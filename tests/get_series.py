"""`make series`: download the observed series that are not here yet. A failed download is no error."""

import sys

from epimodels import InputError
from epimodels.series import sources

try:
    if sources.missing():
        print(sources.why_missing(), file=sys.stderr)
except InputError as error:
    sys.exit(str(error))
