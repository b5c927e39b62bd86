"""What every layer may use: errors, words, progress and saving."""
