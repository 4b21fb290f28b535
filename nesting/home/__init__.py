"""The pages that gather things from several apps: home and a project's own. No models."""
