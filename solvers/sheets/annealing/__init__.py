"""Ruin and recreate on trees of cuts, under simulated annealing."""
