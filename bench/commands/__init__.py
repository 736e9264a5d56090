"""The subcommands. Each module has `add_arguments(parser)` and `main(args, session)`.

`main` may return an exit code. The module's docstring is its help.
"""
