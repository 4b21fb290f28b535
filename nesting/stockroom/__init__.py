"""The pages and API routes of the catalogue and the stock: the admin, and picking for a list."""
