"""Turns Python's values into the files and flags of the command line."""
import json
import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas

# These flags take one list with commas. The others are repeated.
COMMA_LISTS = {"base", "inputs", "missing", "protect"}


class Inputs:
    """Writes frames and studies into a folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._names: set[str] = set()

    def file(self, name: str, source: Any) -> str:
        """The path of a file, or of a frame once it is written."""
        if isinstance(source, (str, os.PathLike)):
            return os.path.abspath(os.path.expanduser(source))
        if not _is_frame(source):
            raise TypeError(f"{name} must be a data frame or a path, not {type(source).__name__}")
        frame = _with_labels(source.to_frame("geometry") if isinstance(source, pandas.Series) else source)
        if not _has_geometry(source):
            path = self._fresh(name, ".csv")
            frame.to_csv(path, index=False, encoding="utf-8")
        elif source.crs is None:
            # A GeoPackage without a system would claim to be in degrees.
            path = self._fresh(name, ".geojson")
            path.write_text(frame.to_json(drop_id=True, default=str), encoding="utf-8")
        else:
            path = self._fresh(name, ".gpkg")
            plain = {column: object for column in frame.select_dtypes("category")}
            frame.astype(plain).to_file(path, driver="GPKG", index=False, FID="stakeout_row")
        return str(path)

    def study(self, study: Any) -> str:
        """The path of a study, which may be a dict."""
        if isinstance(study, (str, os.PathLike)):
            return self.file("study", study)
        if not isinstance(study, Mapping):
            raise TypeError(f"a study must be a dict or a path, not {type(study).__name__}")
        path = self._fresh("study", ".json")
        text = json.dumps(self._plain("study", study), indent=1, allow_nan=False, ensure_ascii=False)
        path.write_text(text, encoding="utf-8")
        return str(path)

    def flags(self, options: Mapping[str, Any]) -> list[str]:
        words = []
        for name, value in options.items():
            flag = "--" + name.removesuffix("_").replace("_", "-")
            value = _unwrapped(value)
            if value is True:
                words.append(flag)
            elif value is not None and value is not False:
                words += [f"{flag}={text}" for text in self._texts(name, value)]
        return words

    def _texts(self, name: str, value: Any) -> list[str]:
        if isinstance(value, Mapping):
            return [f"{key}={':'.join(self._texts(name, _unwrapped(item)))}" for key, item in value.items()]
        if name == "limits" and isinstance(value, (list, tuple)):
            return [":".join("" if side is None or math.isinf(side) else str(side) for side in value)]
        if name == "try_closing" and isinstance(value, (list, tuple)) and all(map(_is_a_name, value)):
            return [",".join(text for item in value for text in self._texts(name, item))] if value else []
        if isinstance(value, (list, tuple)):
            texts = [text for item in value for text in self._texts(name, _unwrapped(item))]
            return [",".join(texts)] if texts and name in COMMA_LISTS else texts
        if _is_frame(value) or isinstance(value, os.PathLike):
            return [self.file(name, value)]
        if hasattr(value, "to_wkt"):
            return [self._system(value)]
        return [str(int(value) if isinstance(value, float) and value.is_integer() else value)]

    def _system(self, crs: Any) -> str:
        if crs.to_epsg() is not None:
            return f"EPSG:{crs.to_epsg()}"
        path = self._fresh("system", ".prj")
        path.write_text(crs.to_wkt("WKT1_GDAL"), encoding="utf-8")
        return str(path)

    def _plain(self, name: str, value: Any, key: str = "") -> Any:
        value = _unwrapped(value)
        if isinstance(value, Mapping):
            return {str(k): self._plain(name if k == "file" else str(k), v, str(k)) for k, v in value.items()}
        if isinstance(value, (list, tuple)):
            return [self._plain(name, item, key) for item in value]
        # The study is written elsewhere, so a path that is relative to the working folder is made whole.
        if key == "file" or _is_frame(value) or isinstance(value, os.PathLike) or _names_a_file(value):
            return self.file(name, value)
        return value

    def _fresh(self, name: str, suffix: str) -> Path:
        stem = "".join(letter for letter in name.lower() if letter.isalnum())
        while stem in self._names:
            stem += "_"
        self._names.add(stem)
        self._folder.mkdir(parents=True, exist_ok=True)
        return self._folder / (stem + suffix)


def system_of(source: Any) -> Any:
    """The coordinate system that results come back in: the stations', or without stations the domain's."""
    if isinstance(source, Mapping):
        parts = [source["data"]] if "data" in source else source.values()
        return next((crs for crs in map(system_of, parts) if crs is not None), None)
    return source.crs if _has_geometry(source) else None


def _has_geometry(value: Any) -> bool:
    return hasattr(type(value), "total_bounds") and isinstance(value, (pandas.DataFrame, pandas.Series))


def _is_frame(value: Any) -> bool:
    return isinstance(value, pandas.DataFrame) or _has_geometry(value)


def _is_a_name(value: Any) -> bool:
    """A list of names is one proposal, and a list of lists or of files is several."""
    return isinstance(value, (str, int)) and not _names_a_file(value)


def _names_a_file(value: Any) -> bool:
    return isinstance(value, str) and "." in value and os.path.isfile(os.path.expanduser(value))


def _unwrapped(value: Any) -> Any:
    """NumPy's arrays and numbers, and pandas' series, as lists and numbers."""
    return value.tolist() if hasattr(value, "tolist") and not _is_frame(value) else value


def _with_labels(frame: pandas.DataFrame) -> pandas.DataFrame:
    """An index of names or dates becomes a column. Row numbers do not."""
    index = frame.index
    if index.nlevels == 1 and index.name is None:
        if pandas.api.types.is_numeric_dtype(index):
            return frame
        frame = frame.rename_axis("date" if isinstance(index, pandas.DatetimeIndex) else "name")
    return frame.reset_index(drop=any(name in frame.columns for name in frame.index.names))
