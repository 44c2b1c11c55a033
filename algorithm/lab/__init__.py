"""Tools for experiments: make instances, find and shrink telling ones, and compare solutions."""
