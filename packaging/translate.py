"""Bring the Chinese catalogue up to date with the source, compile it, and list what is still to translate."""

import io
import sys
from pathlib import Path

from babel.messages import Catalog, mofile, pofile
from babel.messages.extract import extract_from_file

ROOT = Path(__file__).resolve().parent.parent
SOURCE = ROOT / "resources" / "translations" / "zh" / "LC_MESSAGES" / "shrimpgui.po"
COMPILED = SOURCE.with_suffix(".mo")


def messages() -> list[str]:
    found = (
        message
        for path in sorted((ROOT / "shrimpgui").rglob("*.py"))
        for _, message, _, _ in extract_from_file("python", path, dict.fromkeys(("T", "tr", "later")))
    )
    return list(dict.fromkeys(map(str, found)))


def catalogue() -> Catalog:
    with SOURCE.open("rb") as file:
        return pofile.read_po(file)


def compiled(translations: Catalog) -> bytes:
    out = io.BytesIO()
    mofile.write_mo(out, translations)
    return out.getvalue()


def main() -> int:
    translations = catalogue()
    known = {message.id: message.string for message in translations if message.id}
    for message in known:
        translations.delete(str(message))
    for message in messages():
        translations.add(message, known.get(message, "")).flags.clear()
    with SOURCE.open("wb") as file:
        pofile.write_po(file, translations, width=0)
    COMPILED.write_bytes(compiled(catalogue()))
    missing = [str(message.id) for message in translations if message.id and not message.string]
    print("\n".join(missing) or "Every text is translated.")
    return bool(missing)


if __name__ == "__main__":
    sys.exit(main())
