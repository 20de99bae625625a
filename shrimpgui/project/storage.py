"""The .shrimp file. Its format is described in docs/file-format.md."""

import csv
import json
import lzma
import shutil
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from shrimpgui import __version__
from shrimpgui.analyses.core.links import is_link
from shrimpgui.analyses.registry import ANALYSES
from shrimpgui.errors import InputError, file_trouble
from shrimpgui.files import replacing
from shrimpgui.language.i18n import T
from shrimpgui.project.codec import decode, encode
from shrimpgui.project.evaluate import Evaluation, Outcome
from shrimpgui.project.model import Node, Project
from shrimpgui.project.upgrading import upgraded
from shrimpgui.results.result import Result
from shrimpgui.tables.common import unpacked_lines
from shrimpgui.tables.data import Data
from shrimpgui.tables.importing.origin import Origin, Sheets
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records

FORMAT = 4
SUFFIX = ".shrimp"
BACKUP, SET_ASIDE = ".bak", ".unreadable"
SLOW_SECONDS = 0.5
"""A result that took longer than this is kept in the file."""
LARGEST_UNPACKED_MB = 500
LARGEST_JSON_MB = 30
_QUICK_TO_READ = 1 << 20
_TREE = "project.json"
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    csv.Error,
    EOFError,
    KeyError,
    ValueError,
    TypeError,
    AttributeError,
    OverflowError,
    RuntimeError,
)


def backup_of(path: Path) -> Path:
    return path.with_name(path.name + BACKUP)


def opens(path: Path) -> bool:
    """Reading large data sets would slow every save, so their checksums must do."""
    with suppress(InputError, OSError, *_DAMAGE), zipfile.ZipFile(path) as archive:
        project = _project(_json(archive, _TREE, path), path)
        sizes = [archive.getinfo(node.data["file"]).file_size for node in project.nodes if node.data]
        return not archive.testzip() and (sum(sizes) > _QUICK_TO_READ or bool(_with_data(project, archive)))
    return False


def place_to_keep(path: Path) -> Path:
    """For the file that a save replaces: the backup, unless that opens and this file does not."""
    backup = backup_of(path)
    return backup if opens(path) or not opens(backup) else path.with_name(path.name + SET_ASIDE)


def keep(path: Path, place: Path) -> None:
    with file_trouble(place, writing=True), replacing(place) as scratch:
        shutil.copyfile(path, scratch)


def save(evaluation: Evaluation, path: Path, backup: bool = True) -> None:
    """Never writes what `load` would refuse as too large. Kept results take only the room that the work leaves."""
    members = _members(evaluation.project)
    room = (LARGEST_UNPACKED_MB << 20) - sum(map(len, members.values()))
    if room < 0 or len(members[_TREE]) > LARGEST_JSON_MB << 20:
        raise _too_large_to_save(evaluation.project, data_at_fault=room < 0)
    with file_trouble(path, writing=True), replacing(path) as scratch:
        with zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
            for member, content in chain(members.items(), _slow_results(evaluation, room)):
                archive.writestr(member, content, zipfile.ZIP_STORED if member.endswith(".gz") else None)
        # A backup that fails does not stop the save.
        with suppress(InputError):
            if backup and path.is_file():
                keep(path, place_to_keep(path))


def _members(project: Project) -> dict[str, bytes]:
    """All that cannot be computed again. Nodes with the same data, or read from the same sheets, share a member."""
    tables: dict[Data, str] = {}
    sheets: dict[Sheets, str] = {}
    lines: dict[bytes, str] = {}
    nodes = []
    for node in project.nodes:
        data = origin = None
        if node.data is not None:
            data = {"file": tables.setdefault(node.data, f"data/{len(tables) + 1}.csv"), **_described(node.data)}
            if node.data.packed_lines:
                data["lines"] = lines.setdefault(node.data.packed_lines, f"lines/{len(lines) + 1}")
        if node.origin is not None:
            member = sheets.setdefault(node.origin.sheets, f"sheets/{len(sheets) + 1}.gz")
            origin = {"file": member, **node.origin.described()}
        nodes.append(replace(node, data=data, origin=origin))
    tree = {"format": FORMAT, "written_by": __version__, **asdict(replace(project, nodes=tuple(nodes)))}
    return {
        _TREE: json.dumps(tree, ensure_ascii=False, indent=1).encode(errors="replace"),
        **{member: data.to_csv().encode(errors="replace") for data, member in tables.items()},
        **{member: packed for packed, member in lines.items()},
        **{member: each.packed for each, member in sheets.items()},
    }


def _slow_results(evaluation: Evaluation, room: int) -> Iterator[tuple[str, bytes]]:
    """As many as fit in `room` bytes, the slowest first."""
    slow = {
        evaluation.fingerprint(node.id): result
        for node in evaluation.project.nodes
        if (result := evaluation.computed(node.id)) and result.seconds > SLOW_SECONDS and not node.declared.holds
    }
    for fingerprint, result in sorted(slow.items(), key=lambda item: -item[1].seconds):
        content = json.dumps(encode(result)).encode()
        if len(content) <= min(room, LARGEST_JSON_MB << 20):
            room -= len(content)
            yield f"results/{fingerprint}.json", content


def _too_large_to_save(project: Project, data_at_fault: bool) -> InputError:
    def size(node: Node) -> int:
        return len(node.data or ()) if data_at_fault else len(node.notes) + len(str(node.values))

    text = T(
        "The project is not saved: it is over the limit of {limit} MB, and could not be opened again. Your work is "
        "still here. Its largest part is “{name}”. Delete some parts and save; then undo that, delete the others, "
        "and save under another name.",
        limit=LARGEST_UNPACKED_MB if data_at_fault else LARGEST_JSON_MB,
        name=max(project.nodes, key=size).name if project.nodes else project.title[:60],
    )
    return InputError(text)


def _described(data: Data) -> Mapping[str, Any]:
    return {"unit": data.unit, "measure": data.measure} if isinstance(data, Lengths) else data.described()


def _data(node: Node, archive: zipfile.ZipFile) -> Data | None:
    if node.data is None:
        return None
    text = archive.read(node.data["file"]).decode()
    # The limit on a cell's size helps to find a stray quotation mark in a user's file. Whatever was saved must open.
    usual = csv.field_size_limit(LARGEST_UNPACKED_MB << 20)
    try:
        data: Data = (
            Lengths.from_csv(text, node.data["unit"], node.data["measure"])
            if node.analysis == "lengths"
            else Records.from_csv(text, node.data.get("roles"))
        )
    finally:
        csv.field_size_limit(usual)
    with suppress(*_DAMAGE):
        return replace(data, lines=unpacked_lines(archive.read(node.data["lines"]), len(data)))
    return data


def _with_data(project: Project, archive: zipfile.ZipFile) -> Project:
    sheets = cache(lambda member: Sheets(archive.read(member)))

    def origin(node: Node) -> Origin | None:
        # The data set is whole without it, so damage here does not cost the project.
        with suppress(*_DAMAGE):
            return Origin.from_described(node.origin, sheets(node.origin["file"])) if node.origin else None
        return None

    nodes = (replace(node, data=_data(node, archive), origin=origin(node)) for node in project.nodes)
    return replace(project, nodes=tuple(nodes))


def load(path: Path) -> Evaluation:
    with file_trouble(path), path.open("rb") as file:
        try:
            with zipfile.ZipFile(file) as archive:
                if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_MB << 20:
                    raise _too_large(path, LARGEST_UNPACKED_MB)
                tree = _json(archive, _TREE, path)
                evaluation = Evaluation(upgraded(_with_data(_project(tree, path), archive), tree["format"]))
                _kept_results(archive, evaluation, path)
                return evaluation
        except (*_DAMAGE, OSError):
            text = T("“{name}” is damaged, or is not a ShrimpGUI project. It has not been changed.", name=path.name)
            raise InputError(text) from None


def _too_large(path: Path, limit: int) -> InputError:
    return InputError(T("“{name}” is too large: it unpacks to more than {limit} MB.", name=path.name, limit=limit))


def _json(archive: zipfile.ZipFile, member: str, path: Path) -> Any:
    if archive.getinfo(member).file_size > LARGEST_JSON_MB << 20:
        raise _too_large(path, LARGEST_JSON_MB)
    return json.loads(archive.read(member))


def _project(content: Any, path: Path) -> Project:
    if content["format"] > FORMAT:
        text = T(
            "“{name}” is in format {format}, saved by ShrimpGUI {version}. This version reads up to format {known}: "
            "update the program.",
            name=path.name,
            format=str(content["format"]),
            version=str(content.get("written_by", "?")),
            known=FORMAT,
        )
        raise InputError(text)
    project = TypeAdapter(Project).validate_python(content)
    if "nodes" not in content or len({node.id for node in project.nodes if node.id}) < len(project.nodes):
        raise ValueError("nodes are missing or share an id")
    for node in project.nodes:
        if node.analysis not in ANALYSES:
            text = T(
                "“{name}” uses the analysis “{analysis}”, which this version lacks: update the program.",
                name=path.name,
                analysis=node.analysis,
            )
            raise InputError(text)
        if not all(map(_is_value, node.values.values())):
            raise ValueError("a parameter holds something that no form can")
    return project.checked()


def _is_value(value: Any) -> bool:
    if is_link(value):
        return value.keys() == {"link", "key"} and all(isinstance(part, str) for part in value.values())
    return not any(isinstance(item, list | dict) for item in (value if isinstance(value, list) else [value]))


def _kept_results(archive: zipfile.ZipFile, evaluation: Evaluation, path: Path) -> None:
    for node in evaluation.project.nodes:
        fingerprint = evaluation.fingerprint(node.id)
        # A kept result that is missing or unreadable costs only the time to compute it again.
        with suppress(InputError, *_DAMAGE):
            result = decode(_json(archive, f"results/{fingerprint}.json", path))
            if isinstance(result, Result):
                evaluation.outcomes[fingerprint] = Outcome(result)
