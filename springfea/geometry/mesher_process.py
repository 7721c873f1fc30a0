"""Does one job with gmsh, for a parent that has it open.

The request and the answer are pickles on the standard streams.
"""

import os
import pickle
import sys

from springfea.geometry.mesher import with_gmsh


def main() -> None:
    """Read a job, and write its answer."""
    with os.fdopen(os.dup(1), "wb") as answer:
        os.dup2(2, 1)  # whatever a library prints must not end up in the answer
        job = pickle.load(sys.stdin.buffer)
        pickle.dump(with_gmsh(job), answer)


if __name__ == "__main__":
    main()
