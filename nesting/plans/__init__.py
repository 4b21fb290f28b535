"""Stored plans, their approval and their sharing."""
