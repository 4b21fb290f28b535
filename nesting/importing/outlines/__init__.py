"""Outlines for polygon jobs, from drawings and from tables of corners."""
