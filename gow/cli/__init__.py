"""The command line. It loads Qt only to open the window or to print a PDF sheet."""
