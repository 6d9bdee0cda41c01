"""What any compiled code needs: the compiler, a clock, a budget, bits, random numbers, a queue."""

#: The variable that names a folder, for one command, to take the kernels that the cache cannot.
SPARE_CACHE = "DIMACS_BENCH_SPARE_CACHE"
