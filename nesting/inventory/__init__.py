"""Stock on hand, as a ledger of movements, and the offcuts in store."""
