"""Builds the decision diagram of n queens with CUDD or OxiDD, and prints the models and the seconds.

usage: diagram_peer.py cudd|oxidd N usual|upwards

The order is row by row, with no reordering, on one thread. The schedule `usual` is that of the examples
which come with such libraries: every row's clause, then each square's attacks from the top. `upwards` is
satlab's: each square's attacks on later squares, from the bottom.
"""

import functools
import operator
import sys
import time


def squares_of(peer, count):
    """The variables, the constant true, and a function that counts models."""
    if peer == "cudd":
        from dd import cudd

        manager = cudd.BDD()
        manager.configure(reordering=False)
        names = [f"q{index}" for index in range(count)]
        manager.declare(*names)
        return [manager.var(name) for name in names], manager.true, lambda f: manager.count(f, count)
    from oxidd.bdd import BDDManager

    manager = BDDManager(1 << 25, 1 << 20, 1)
    variables = [manager.var(index) for index in manager.add_vars(count)]
    return variables, manager.true(), lambda f: f.sat_count(count)


def main(peer, size, schedule):
    size = int(size)
    squares, true, count = squares_of(peer, size * size)

    def attacks(one, other):
        (row, column), (other_row, other_column) = divmod(one, size), divmod(other, size)
        rise, run = abs(row - other_row), abs(column - other_column)
        return one != other and (rise == 0 or run == 0 or rise == run)

    def is_alone(square, among):
        free = (~squares[other] for other in reversed(among) if attacks(square, other))
        return ~squares[square] | functools.reduce(operator.and_, free, true)

    def has_queen(row):
        return functools.reduce(operator.or_, squares[row * size : (row + 1) * size])

    started_at, whole, board = time.perf_counter(), true, range(size * size)
    if schedule == "usual":
        for row in range(size):
            whole &= has_queen(row)
        for square in board:
            whole &= is_alone(square, board)
    else:
        for square in reversed(board):
            own = is_alone(square, board[square:])
            whole &= own if square % size else own & has_queen(square // size)
    seconds = time.perf_counter() - started_at
    print(round(count(whole)), seconds)


main(*sys.argv[1:])
