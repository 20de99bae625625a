"""Collect ShrimpGUI and all that it needs as wheels, for a computer with no network."""

import argparse
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# pip widens a macOS tag to older systems by itself, but not a Linux one.
PLATFORMS = {
    "win_amd64": ["win_amd64"],
    "macos_arm64": ["macosx_14_0_arm64"],
    "macos_x86_64": ["macosx_14_0_x86_64"],
    "linux_x86_64": [*(f"manylinux_2_{minor}_x86_64" for minor in range(34, 16, -1)), "manylinux2014_x86_64"],
}


def pip(*arguments: str) -> None:
    if subprocess.run([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments]).returncode:
        sys.exit("pip failed, so the collection is not complete.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="launch.py --wheels", description=__doc__)
    parser.add_argument("platform", choices=PLATFORMS)
    parser.add_argument("python", help="the version on that computer, such as 3.12")
    options = parser.parse_args()
    folder = ROOT / "dist" / f"wheels-{options.platform}-{options.python}"
    for old in folder.glob("*.whl"):
        old.unlink()
    pip("wheel", "--no-deps", "--wheel-dir", str(folder), str(ROOT))
    target = [f"--python-version={options.python}", *(f"--platform={tag}" for tag in PLATFORMS[options.platform])]
    pip("download", "--only-binary=:all:", *target, "--dest", str(folder), *map(str, folder.glob("*.whl")))
    print(f"{len(list(folder.glob('*.whl')))} wheels are in {folder}. There, run:")
    print("  python -m pip install --no-index --find-links . shrimpgui")


if __name__ == "__main__":
    main()
