"""From data to the models' inputs: statements, triangles, curves, betas, volatilities and the cycle."""
