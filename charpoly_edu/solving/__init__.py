"""The public layer over the methods: read the matrix, choose the arithmetic, run, present."""
