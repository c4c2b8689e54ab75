"""From the count to decisions: parent sets, the next experiment, ancestors and effects."""
