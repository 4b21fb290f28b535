"""Runs: the queue, the workers, and the solver processes that they keep."""
