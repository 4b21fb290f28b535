"""Runs: the queue, the workers that solve, and live progress."""
