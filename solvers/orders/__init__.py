"""What bars and sheets share: an order of parts in several materials, cut from priced stock."""
