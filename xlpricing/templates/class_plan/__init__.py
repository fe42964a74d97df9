"""The template of new rates: published examples beside ours, and a made-up book."""
