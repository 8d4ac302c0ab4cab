"""The entry point: a command goes to the command line, anything else to the window."""

import sys


def main() -> int:
    arguments = sys.argv[1:]
    if _asks_for_window(arguments):
        from gow.ui.launch import launch

        return launch(arguments)
    from gow.cli.main import main as command_line

    return command_line(arguments)


def _asks_for_window(arguments: list[str]) -> bool:
    """No argument, a session, or Qt's own `-platform NAME`."""
    return not arguments or arguments[0].lower().endswith(".gow") or arguments[0] == "-platform"


if __name__ == "__main__":
    sys.exit(main())
