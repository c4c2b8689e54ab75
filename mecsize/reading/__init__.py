"""What objects and formats share: a graph under construction, and its open meanings."""
