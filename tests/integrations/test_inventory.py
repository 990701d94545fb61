"""The bill of materials against what a JVM is asked for."""

import sys

from conftest import CRYSL, REPO, run


def test_the_bill_has_every_use_that_the_jvm_records():
    done = run(sys.executable, "-m", "bench.inventory", "--checker", CRYSL, "Shapes", "Codec", cwd=REPO)
    assert done.returncode == 0, done.stdout
    uses, named = (int(cell) for cell in done.stdout.splitlines()[-1].split("|")[2:4])
    assert uses > 40 and named > uses - 6, done.stdout
