"""How many threads numpy's linear algebra may start, where the process is ours."""

import os


def keep_blas_to_one_thread() -> None:
    """Call it before numpy is imported. A user's own setting stands.

    Our matrices are too small to share out, and the idle threads slow a command by a tenth as they start.
    """
    if "OMP_NUM_THREADS" not in os.environ:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
