"""The ZIP archive of an xlsx or an xlsb, whose parts may have any names: their relationships lead to them."""

import io
import posixpath
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr
from zipfile import ZipFile

from shrimpgui.tables.files.scan import SheetScan, check_unpacked

_BOOK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"
_USUAL_BOOKS = ("xl/workbook.xml", "xl/workbook.bin")


class SheetPart(NamedTuple):
    name: str
    part: str
    visible: bool


def _unread(sheets: list[SheetPart]) -> set[str]:
    return {sheet.part for sheet in sheets if not sheet.visible}


def _plain(name: str) -> str:
    return posixpath.normpath("/" + unquote(name).replace("\\", "/").lstrip("/")).lstrip("/").lower()


def _listing(links: dict[str, tuple[str, str]]) -> str:
    entries = "".join(
        f"<Relationship Id={quoteattr(id)} Type={quoteattr(kind)} Target={quoteattr(target)}/>"
        for id, (kind, target) in links.items()
    )
    space = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{entries}</Relationships>'


class Package:
    """Parts go by their plain names: in lower case, with forward slashes, and none in front."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.members = {_plain(member.filename): member for member in archive.infolist()}
        named = [part for kind, part in self._links_of("").values() if kind.endswith("/officeDocument")]
        self.book = next((part for part in (*named, *_USUAL_BOOKS) if part in self.members), "")
        """Empty if the archive is something else."""

    def read(self, part: str) -> bytes:
        return self.archive.read(self.members[part])

    def _links_of(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.get("Id", ""): (link.get("Type", ""), _plain(posixpath.join(folder, target)))
            for link in (ElementTree.fromstring(self.read(listing)) if listing in self.members else ())
            if (target := link.get("Target", "").replace("\\", "/"))
        }

    @cached_property
    def links(self) -> dict[str, tuple[str, str]]:
        """The type and the part of each of the workbook's relationships, by its id."""
        return self._links_of(self.book)

    def part(self, id: str) -> str:
        return self.links.get(id, ("", ""))[1]

    def check_size(self, sheets: list[SheetPart]) -> None:
        unread = _unread(sheets)
        check_unpacked(member for part, member in self.members.items() if part not in unread)

    def styles(self) -> bytes:
        parts = [part for kind, part in self.links.values() if kind.endswith("/styles") and part in self.members]
        return self.read(parts[0]) if parts else b""

    def scanned(
        self, content: bytes, sheets: list[SheetPart], scan: Callable[[bytes], SheetScan], from_1904: bool
    ) -> tuple[list[SheetScan], bytes]:
        """A scan for each sheet, in order, and the file to give to the reader. A hidden one is not even unpacked."""
        scans = []
        for sheet in sheets:
            scans.append(scan(self.read(sheet.part)) if sheet.visible else SheetScan())
            scans[-1].check_extent(sheet.name)
            scans[-1].from_1904 = from_1904
        return scans, self._for_reader(content, _unread(sheets))

    def _for_reader(self, content: bytes, unread: set[str]) -> bytes:
        """The reader looks for each part where Excel puts it, so an archive that is laid out otherwise is copied."""
        ending = ".bin" if self.book.endswith(".bin") else ".xml"
        targets = {}
        for number, (id, (kind, _)) in enumerate(self.links.items()):
            name = kind.rpartition("/")[2]
            if name.endswith("sheet"):
                targets[id] = f"{name}s/sheet{number}{ending}"
            elif name in ("sharedStrings", "styles"):
                targets[id] = name + ending
        usual = all(self.links[id][1].startswith("xl/" + at.lower().split("/")[0]) for id, at in targets.items())
        if usual and self.book in _USUAL_BOOKS and not any("\\" in m.orig_filename for m in self.members.values()):
            return content
        buffer = io.BytesIO()
        with ZipFile(buffer, "w") as copy:
            copy.writestr("_rels/.rels", _listing({"book": (_BOOK, f"xl/workbook{ending}")}))
            copy.writestr(f"xl/workbook{ending}", self.read(self.book))
            links = {id: (self.links[id][0], target) for id, target in targets.items()}
            copy.writestr(f"xl/_rels/workbook{ending}.rels", _listing(links))
            for id, target in targets.items():
                if (part := self.links[id][1]) in self.members and part not in unread:
                    copy.writestr(f"xl/{target}", self.read(part))
        return buffer.getvalue()
