"""Sent with `plan` and `user`, inside the transaction that makes the change.

A receiver, such as the stock ledger, refuses the change by raising `ConflictError`. When approval
replaces a plan, `plan_superseded` is sent for the old one before `plan_approved` for the new.
"""

from django.dispatch import Signal

plan_approved = Signal()
plan_superseded = Signal()
plan_cut = Signal()
# Sent before an edit is stored. `edited` is the `solvers.Plan` that would take the plan's place.
plan_editing = Signal()
