"""Where a user's preferences, fluid library, recovery files and log are kept."""

import os
from pathlib import Path

import platformdirs


def user_folder() -> Path:
    """GOW_HOME moves it, for a portable installation say. It may not exist yet."""
    return Path(os.environ.get("GOW_HOME") or platformdirs.user_data_dir("GOW", appauthor=False))
