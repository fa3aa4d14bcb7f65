"""What all tests here share. `pytest-3 .ci -k NAME` runs some of them; most need root and the packages of .ci/run."""
import subprocess

import builds
import pytest


@pytest.fixture(scope="session", autouse=True)
def built():
    builds.build(builds.BUILDS)


@pytest.fixture(scope="session")
def packages():
    """The folder with the packages that bring their own Java."""
    subprocess.run([builds.ROOT / "client/src/packaging/build", "debian-amd64", "debian-arm64", "windows"], check=True)
    return builds.ROOT / "client/target/packages"


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    """A test that is skipped, or expected to fail, has checked nothing."""
    report = (yield).get_result()
    if report.skipped:
        report.outcome, report.longrepr = "failed", f"No test may be skipped: {report.longrepr}"
        vars(report).pop("wasxfail", None)


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report():
    """The same for a whole file."""
    yield from pytest_runtest_makereport()
