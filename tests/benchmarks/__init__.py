"""Measurements, run by `python -m tests.benchmarks`. `docs/performance.md` has the figures."""
