"""Where a user's preferences, fluid library, recovery files and log are kept."""

import os
from pathlib import Path


def user_folder() -> Path:
    """GOW_HOME moves it, for a portable installation say. It may not exist yet."""
    if moved := os.environ.get("GOW_HOME"):
        return Path(moved)
    import platformdirs  # the command line seldom needs it

    return platformdirs.user_data_path("GOW", appauthor=False)
