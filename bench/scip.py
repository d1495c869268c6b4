"""Solves an LP file with a SCIP library at its defaults: scip.py SECONDS FILE LIBRARY...

The libraries are loaded in order, SCIP last.
Prints the processor seconds taken, the best objective and the bound.
"""

import ctypes
import sys
import time


def main(limit: str, file: str, *libraries: str) -> None:
    library = [ctypes.CDLL(path) for path in libraries][-1]
    scip = ctypes.c_void_p()

    def call(name: str, *arguments: object) -> None:
        if getattr(library, name)(*arguments) != 1:
            sys.exit(f"{name} failed")

    call("SCIPcreate", ctypes.byref(scip))
    library.SCIPsetMessagehdlrQuiet(scip, 1)
    call("SCIPincludeDefaultPlugins", scip)
    call("SCIPsetIntParam", scip, b"timing/clocktype", 1)
    call("SCIPsetRealParam", scip, b"limits/time", ctypes.c_double(float(limit)))
    call("SCIPsetRealParam", scip, b"limits/gap", ctypes.c_double(1e-6))
    call("SCIPreadProb", scip, file.encode(), None)
    start = time.process_time()
    call("SCIPsolve", scip)
    seconds = time.process_time() - start
    library.SCIPgetPrimalbound.restype = library.SCIPgetDualbound.restype = ctypes.c_double
    print(seconds, library.SCIPgetPrimalbound(scip), library.SCIPgetDualbound(scip))


if __name__ == "__main__":
    main(*sys.argv[1:])
