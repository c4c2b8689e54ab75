"""The size of a class, from its parts."""
