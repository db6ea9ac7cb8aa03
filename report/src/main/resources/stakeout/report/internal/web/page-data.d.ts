// What MapData.java, PlaceData.java and Slider.java write into the page.

/** Little-endian 32-bit floats in Base64. Coordinates among them count from the map's origin. */
type Packed = string;

/** A line or a ring, as x, y, x, y, … */
type Path = Packed;

type Pair = [number, number];

/** Where a layer's values lie. In a grid x varies fastest, from the bottom row up. */
type Geometry =
  | { kind: "surface" | "cells"; x: Pair; y: Pair; columns: number }
  | { kind: "dots"; places: Path }
  | { kind: "reaches"; pieces: Path[] };

interface LayerData {
  title: string;
  unit: string;
  /** The index of its geometry. */
  geometry: number;
  values: Packed;
  range: Pair;
  colours: string[];
  ticks: [number, string][];
  /** The sites and the observed lines of this layer alone. */
  sites: { legend: string; colour: string; places: Path; names: string[] }[];
  transects: Path[];
}

interface HistoryData {
  /** Days since 1970. */
  days: Packed;
  values: Packed;
  /** How many readings each point is the mean of. */
  merged: number;
}

interface PlaceData {
  at: Pair;
  name: string;
  /** The index of a label, and its text. */
  facts: [number, string][];
  history?: HistoryData;
}

interface MoveData extends PlaceData {
  closes: boolean;
  substitutes: PlaceData[];
}

interface MapData {
  x: Pair;
  y: Pair;
  geographic: boolean;
  /** The length of a unit of x, in units of y. */
  squeeze: number;
  /** Metres in a unit of y, or 0 if that is not known. */
  metres: number;
  axes: [string, string];
  land: Path[][];
  region: Path[];
  streams: Path[];
  excluded: Path[][];
  borders: Path[];
  roads: Path[];
  routes: Path[];
  routeColours: string[];
  /** One point, or none. */
  base: Path;
  zones: { text: string; x: number; y: number }[];
  geometries: Geometry[];
  layers: LayerData[];
  stations: PlaceData[];
  moves: MoveData[];
  labels: string[];
}

/** The wording with 0, 1, 2, … of the plan's changes made. */
type SliderData = { said: string; figure: string; sites: string; change: string }[];
