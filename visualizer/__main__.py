"""`python -m visualizer` is the `tapviz` command."""

from visualizer.cli import main

raise SystemExit(main())
