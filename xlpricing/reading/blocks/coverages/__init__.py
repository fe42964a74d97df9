"""Several coverages in one block.

Each table with a Coverage column is cut into a piece for each coverage, and a piece is read as a block of its own.
So a Coverage column splits whatever the other readers know, and none of them has to know of it.
"""
