"""The command's output folder, which holds one run's results and loses nothing else.

A run writes into a hidden folder first. Its files then replace those of the run before, which a
hidden record lists with their checksums. Any other file, and any that has changed, is the user's.
"""
import contextlib
import hashlib
import json
import os
import shutil
from pathlib import Path
from typing import Dict, Iterable, List

RECORD = ".isotopology.json"
PICTURE = "picture.png"


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha1").hexdigest()


def staging_folder(folder: Path, process: int) -> Path:
    return folder / f".isotopology-{process}"


class OutputFolder:
    def __init__(self, path: Path, inputs: Iterable[Path]) -> None:
        self.path = path
        self.inputs = {file.resolve() for file in inputs}
        self.staging = staging_folder(path, os.getpid())
        try:
            self.staging.mkdir(parents=True)
        except OSError as fault:
            raise OSError(
                f"Cannot write to the folder {path}: {fault.strerror}. Choose another --output."
            ) from None

    def replace_results(self, reserved: Iterable[str]) -> None:
        """Moves the staged files in, and the earlier run's out. `reserved` names will follow."""
        own = self._own_files()
        # A later run may still remove a result that is this run's input.
        kept = {name: own[name] for name in own if (self.path / name).resolve() in self.inputs}
        for name in [*self._staged(), *reserved]:
            if name in kept or name not in own:
                self._refuse_to_replace(name)
        for name in own.keys() - kept.keys():
            (self.path / name).unlink()
            self._remove_empty_folders(Path(name))
        self._move_in(kept)

    def add_results(self) -> None:
        """Moves in what was staged since."""
        for name in self._staged():
            self._refuse_to_replace(name)
        self._move_in(self._record())

    def _staged(self) -> List[str]:
        files = (path for path in self.staging.rglob("*") if path.is_file())
        return [path.relative_to(self.staging).as_posix() for path in files]

    def _record(self) -> Dict[str, str]:
        try:
            return dict(json.loads((self.path / RECORD).read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def _own_files(self) -> Dict[str, str]:
        def is_own(path: Path, checksum: str) -> bool:
            is_inside = self.path.resolve() in path.resolve().parents and not path.is_symlink()
            return is_inside and path.is_file() and _checksum(path) == checksum

        record = self._record()
        return {name: record[name] for name in record if is_own(self.path / name, record[name])}

    def _refuse_to_replace(self, name: str) -> None:
        path = self.path / name
        for place in (path, *(self.path / folder for folder in Path(name).parents[:-1])):
            if os.path.lexists(place) and (place == path or not place.is_dir()):
                is_input = place.resolve() in self.inputs
                why = "is an input" if is_input else "this command did not write as it is"
                raise OSError(
                    f"The results would replace {place}, which {why}. Choose another --output."
                )

    def _remove_empty_folders(self, name: Path) -> None:
        with contextlib.suppress(OSError):
            for folder in name.parents[:-1]:
                (self.path / folder).rmdir()

    def _move_in(self, record: Dict[str, str]) -> None:
        staged = self._staged()
        record = {**record, **{name: _checksum(self.staging / name) for name in staged}}
        (self.staging / RECORD).write_text(json.dumps(record, indent=0))
        for name in (RECORD, *staged):
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.move(self.staging / name, self.path / name)
