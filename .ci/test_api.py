"""No public or protected member of a release is gone, or changed so that a program which uses it would no longer link or
compile. Packages named "internal" are not API.
"""
import subprocess

import pytest
from builds import RELEASES, ROOT, app_of

JARS = {"common": "intercom-common-*.jar", "server": "intercom-server-*.jar", "client": "intercom.jar"}


@pytest.fixture(scope="module")
def japicmp(tmp_path_factory):
    class_path = tmp_path_factory.mktemp("japicmp") / "class-path"
    subprocess.run(["mvn", "-B", "-q", "-f", ROOT / ".ci/japicmp/pom.xml", "dependency:build-classpath",
                    f"-Dmdep.outputFile={class_path}"], check=True)
    return ["java", "-XX:TieredStopAtLevel=1", "-cp", class_path.read_text(), "japicmp.JApiCmp"]


def side(option, build, module):
    libraries = app_of(build) / "lib"
    [jar] = libraries.glob(JARS[module])
    return [option, jar, f"{option}-classpath", ":".join(map(str, libraries.rglob("*.jar")))]


# Each module by itself, as a type that moves to another jar is gone for those who use only the first.
@pytest.mark.parametrize("module", JARS)
@pytest.mark.parametrize("release", RELEASES)
def test_keeps_api(japicmp, release, module):
    # Not --only-incompatible, which drops the changes that break only compiling before they are judged.
    compared = subprocess.run([*japicmp, *side("--old", release, module), *side("--new", "new", module),
                               "-a", "protected", "--exclude", "*.internal;*.internal.*", "--only-modified",
                               "--error-on-binary-incompatibility", "--error-on-source-incompatibility"])
    if compared.returncode:
        pytest.fail(f"The API of release {release} is broken.", pytrace=False)
