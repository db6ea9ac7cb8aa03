"""A command's JSON, with its tables as data frames."""
import html
import re
from pathlib import Path
from typing import Any

import pandas

from ._errors import StakeoutError

PLACES = {"sites", "secondarySites", "added", "closed"}


class Result:
    """What a command found.

    Each JSON field is an attribute, as `typical_error` or `typicalError`. Lists of places and of records are data
    frames, and places are a GeoDataFrame if the stations were one. `json` holds the fields as they were printed.
    """

    def __init__(self, fields: dict[str, Any], folder: Path | None, crs: Any) -> None:
        self.json = fields
        self.folder = folder
        self._crs = crs

    def __getitem__(self, key: str) -> Any:
        value = self.json[key]
        if key in PLACES:
            axes = self.json["axes"]
            frame = pandas.DataFrame(value, columns=axes[: len(value[0])] if value else axes, dtype=float)
            frame = frame.replace(self._categories())
            if key == "closed" and any(self.json["closedNames"]):
                frame.insert(0, "name", self.json["closedNames"], allow_duplicates=True)
            if key + "Zones" in self.json:
                frame.insert(frame.shape[1], "zone", self.json[key + "Zones"], allow_duplicates=True)
            if key == "added" and "inclusion" in self.json:
                frame = pandas.DataFrame(self.json["stations"])
            return self._located(frame)
        if isinstance(value, list) and value and all(isinstance(row, dict) for row in value):
            return self._located(pandas.DataFrame(value))
        return value

    def __contains__(self, key: str) -> bool:
        return key in self.json

    def __getattr__(self, name: str) -> Any:
        key = re.sub(r"(?<=.)_([a-z])", lambda letter: letter[1].upper(), name)
        fields = vars(self).get("json", {})
        if key not in fields:
            raise AttributeError(f"this result has no {name}; it has {', '.join(fields)}")
        return self[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(re.sub("([A-Z])", r"_\1", key).lower() for key in self.json)]

    def table(self, name: str) -> pandas.DataFrame:
        """One of the CSV files beside the report, such as "map"."""
        return self._located(pandas.read_csv(self._file(name + ".csv"), dtype={"name": str}))

    @property
    def report(self) -> Path:
        """The report. Without `out`, the file lasts as long as this result."""
        return self._file("report.html")

    def __repr__(self) -> str:
        return "\n".join([f"<stakeout {self.json['command']}>", *self.json["notes"]])

    def _repr_html_(self) -> str | None:
        if self.folder is None or not (self.folder / "report.html").is_file():
            return None
        page = html.escape(self.report.read_text(encoding="utf-8"))
        return (
            '<iframe title="Stakeout report" sandbox="allow-scripts" style="width: 100%; height: 50em; border: 0" '
            f'srcdoc="{page}"></iframe>'
        )

    def _file(self, name: str) -> Path:
        if self.folder is None:
            raise StakeoutError(f"there is no {name}, since the command ran with report=False")
        if not (self.folder / name).is_file():
            known = ", ".join(sorted(file.name for file in self.folder.glob("[!.]*.*")))
            raise StakeoutError(f"this result has no {name}; it has {known}")
        return self.folder / name

    def _categories(self) -> dict[str, dict[float, str]]:
        """A point gives a simulator's category as a code, and its row in `stations` has the word."""
        rows = list(zip(self.json["sites"], self.json["stations"]))
        return {
            axis: {site[k]: row[axis] for site, row in rows}
            for k, axis in enumerate(self.json["axes"])
            if rows and isinstance(rows[0][1].get(axis), str)
        }

    def _located(self, frame: pandas.DataFrame) -> pandas.DataFrame:
        if self._crs is None:
            return frame
        import geopandas

        axes = self.json.get("axes", [])[:2]
        if len(axes) == 2 and all(axis in frame for axis in axes):
            x, y = frame[axes[0]], frame[axes[1]]
        elif "at" in frame and all(isinstance(at, list) and len(at) == 2 for at in frame["at"]):
            x, y = zip(*frame["at"])
        else:
            return frame
        return geopandas.GeoDataFrame(frame, geometry=geopandas.points_from_xy(x, y), crs=self._crs)
