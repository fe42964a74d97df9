"""The mathematics: arrays in, arrays and frozen dataclasses out. A model knows nothing about cells."""
