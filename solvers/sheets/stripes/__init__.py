"""Planning lists of many sizes stripe by stripe, by a linear programme and a dive through it."""
