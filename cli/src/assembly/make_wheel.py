"""Makes the wheel that carries the Python package and the program: python3 make_wheel.py VERSION

It needs only Python's own library, so that the release build has nothing to install.
"""
import base64
import hashlib
import re
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
TARGET = ROOT / "cli/target"
PROJECT = (ROOT / "clients/python/pyproject.toml").read_text(encoding="utf-8")


def setting(key: str) -> list[str]:
    """The strings on one line of pyproject.toml. Python reads TOML itself only from 3.11."""
    return re.findall(r'"([^"]*)"', re.findall(rf"(?m)^{key} = (.*)", PROJECT)[0])


def metadata(version: str) -> str:
    lines = [
        "Metadata-Version: 2.1",
        "Name: stakeout",
        f"Version: {version}",
        f"Summary: {setting('description')[0]}",
        f"Requires-Python: {setting('requires-python')[0]}",
        *(f"Requires-Dist: {need}" for need in setting("dependencies")),
        "Provides-Extra: geo",
        *(f'Requires-Dist: {need}; extra == "geo"' for need in setting("geo")),
    ]
    return "\n".join(lines) + "\n"


def entries(version: str, info: str) -> Iterator[tuple[str, bytes]]:
    package = ROOT / "clients/python/src/stakeout"
    folders = {
        "stakeout": [*package.glob("*.py"), package / "py.typed"],
        "stakeout/bundle": [ROOT / "stakeout", ROOT / "stakeout.cmd", ROOT / "jvm.options"],
        "stakeout/bundle/lib": [TARGET / "stakeout-cli.jar", *TARGET.glob("lib/*.jar")],
        f"{info}/licenses": [*Path(__file__).with_name("notices").iterdir()],
    }
    for folder, files in folders.items():
        for file in sorted(files):
            yield f"{folder}/{file.name}", file.read_bytes()
    yield f"{info}/METADATA", metadata(version).encode()
    yield f"{info}/WHEEL", b"Wheel-Version: 1.0\nGenerator: stakeout\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    yield f"{info}/entry_points.txt", b"[console_scripts]\nstakeout = stakeout.__main__:main\n"


def main(version: str) -> None:
    if setting("version") != [version]:
        sys.exit(f"clients/python/pyproject.toml must have the project's version, {version}")
    info = f"stakeout-{version}.dist-info"
    record = []
    with zipfile.ZipFile(TARGET / f"stakeout-{version}-py3-none-any.whl", "w") as wheel:
        for name, content in entries(version, info):
            wheel.writestr(name, content, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            record.append(f"{name},sha256={digest},{len(content)}\n")
        wheel.writestr(f"{info}/RECORD", "".join(record) + f"{info}/RECORD,,\n")


if __name__ == "__main__":
    main(sys.argv[1])
