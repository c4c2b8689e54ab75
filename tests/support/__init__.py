"""What the tests share. Those that give expected values use nothing of mecsize."""
