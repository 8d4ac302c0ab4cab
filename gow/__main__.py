"""The entry point: a command goes to the command line, anything else to the window."""

import sys

from gow.files.user_folder import user_folder


def main() -> int:
    arguments = sys.argv[1:]
    if _asks_for_window(arguments):
        from gow.ui.launch import launch

        return launch(arguments)
    from gow.cli.main import main as command_line

    if sys.stdout is None:  # the windowed program on Windows has no console
        user_folder().mkdir(parents=True, exist_ok=True)
        sys.stdout = sys.stderr = (user_folder() / "output.log").open("w", 1, "utf-8")
    packaged = getattr(sys, "frozen", False) and "--help" not in arguments
    if arguments[0] == "self-test" and (packaged or "--window" in arguments):
        from gow.ui.launch import test_window

        qt_arguments = [argument for argument in arguments[1:] if argument != "--window"]
        return command_line(["self-test"]) or test_window(qt_arguments)
    return command_line(arguments)


def _asks_for_window(arguments: list[str]) -> bool:
    """No argument, a session, or Qt's own `-platform NAME`."""
    return not arguments or arguments[0].lower().endswith(".gow") or arguments[0] == "-platform"


if __name__ == "__main__":
    sys.exit(main())
