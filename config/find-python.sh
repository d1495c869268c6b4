# Sourced by scripts that run at the top of the checkout. find_python sets python to one that can run the checks.

python_packages="numpy scipy pandas pytest flake8 mypy pip"
debian_python_packages="python3-numpy python3-scipy python3-pandas python3-pytest flake8 mypy python3-pip python3-venv"
python_environment=$PWD/target/python

# The system's packages belong to the system's Python, which need not be the first on the PATH.
find_python() {
    for python in "${PYTHON:-python3}" "${PYTHON:-/usr/bin/python3}" "$python_environment/bin/python"; do
        if "$python" -c 'import importlib.util, sys
sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))' $python_packages 2>/dev/null; then return 0; fi
    done
    return 1
}

require_python() {
    find_python && return
    echo "copos: error: the tests need a Python with $python_packages. Run ./check, which installs them;" \
        "or set PYTHON to one that has them, or give Maven -Dpython.skip." >&2
    exit 2
}
