/* exported Shading, unpack */
"use strict";

/** @param {Packed} packed */
function unpack(packed) {
  return new Float32Array(Uint8Array.from(atob(packed), (byte) => byte.charCodeAt(0)).buffer);
}

/** Finds and paints the values of the layers that share a geometry. Its coordinates count from the map's origin. */
class Shading {
  /**
   * @param {Geometry} geometry
   * @param {MapData} data
   */
  constructor(geometry, data) {
    this.squeeze = data.squeeze;
    this.grid = "columns" in geometry ? geometry : undefined;
    this.rim = geometry.kind === "surface" ? data.region.map(unpack) : [];
    this.width = geometry.kind === "reaches" ? 5 : 0;
    /** A dot is a line of one point. @type {Float32Array[]} */
    this.pieces = geometry.kind === "reaches" ? geometry.pieces.map(unpack) : [];
    if (geometry.kind === "dots") {
      const places = unpack(geometry.places);
      this.pieces = Array.from({ length: places.length / 2 }, (_, i) => places.subarray(2 * i, 2 * i + 2));
      this.width = Math.max(6, Math.min(16, 420 / Math.sqrt(this.pieces.length)));
    }
  }

  /**
   * Returns the value at a place, or NaN. Dots and streams count as far as the reach.
   * @param {Float32Array} values
   * @param {number} x
   * @param {number} y
   * @param {number} reach
   */
  valueAt(values, x, y, reach) {
    if (this.grid) {
      return this.rim.length && !this.isInside(x, y) ? NaN : this.onGrid(this.grid, values, x, y);
    }
    let least = reach;
    let value = NaN;
    this.pieces.forEach((piece, index) => {
      for (let i = 0; i < Math.max(1, piece.length - 2); i += 2) {
        const next = Math.min(i + 2, piece.length - 2);
        const gap = L.LineUtil.pointToSegmentDistance(
          L.point(x * this.squeeze, y),
          L.point(piece[i] * this.squeeze, piece[i + 1]),
          L.point(piece[next] * this.squeeze, piece[next + 1]),
        );
        if (gap < least) {
          [least, value] = [gap, values[index]];
        }
      }
    });
    return value;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  isInside(x, y) {
    let inside = false;
    for (const ring of this.rim) {
      for (let i = 2; i < ring.length; i += 2) {
        const share = (y - ring[i - 1]) / (ring[i + 1] - ring[i - 1]);
        if (ring[i - 1] > y !== ring[i + 1] > y && x < ring[i - 2] + share * (ring[i] - ring[i - 2])) {
          inside = !inside;
        }
      }
    }
    return inside;
  }

  /**
   * Takes a cell's value, or interpolates among those of the four nearest nodes that have one.
   * @param {NonNullable<Shading["grid"]>} grid
   * @param {Float32Array} values
   * @param {number} x
   * @param {number} y
   */
  onGrid(grid, values, x, y) {
    const columns = grid.columns;
    const rows = values.length / columns;
    const across = (x - grid.x[0]) / (grid.x[1] - grid.x[0]);
    const up = (y - grid.y[0]) / (grid.y[1] - grid.y[0]);
    if (!(across >= 0 && across < 1 && up >= 0 && up < 1)) {
      return NaN;
    }
    if (grid.kind === "cells") {
      return values[Math.floor(up * rows) * columns + Math.floor(across * columns)];
    }
    const column = across * (columns - 1);
    const row = up * (rows - 1);
    let sum = 0;
    let weights = 0;
    for (let j = Math.floor(row); j <= Math.floor(row) + 1; j++) {
      for (let i = Math.floor(column); i <= Math.floor(column) + 1; i++) {
        const value = values[j * columns + i];
        if (!Number.isNaN(value)) {
          const weight = (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
          sum += weight * value;
          weights += weight;
        }
      }
    }
    return sum / weights;
  }

  /**
   * Paints a window of the map onto the whole of a canvas.
   * @param {CanvasRenderingContext2D} pen
   * @param {LayerData} layer
   * @param {Float32Array} values
   * @param {L.LatLngBounds} view
   * @param {number} thickness what the usual width of dots and streams is multiplied by
   */
  paint(pen, layer, values, view, thickness) {
    const { width, height } = pen.canvas;
    const [left, top] = [view.getWest(), view.getNorth()];
    const [stepX, stepY] = [(view.getEast() - left) / width, (view.getSouth() - top) / height];
    const [low, high] = layer.range;
    const bands = layer.colours.length;
    /** @param {number} value */
    const band = (value) => Math.max(0, Math.min(bands - 1, Math.floor(((value - low) / (high - low)) * bands + 1e-6)));
    /** @type {(path: Path2D, line: Float32Array) => void} */
    const trace = (path, line) => {
      path.moveTo((line[0] - left) / stepX + 0.01, (line[1] - top) / stepY);
      for (let i = 0; i < line.length; i += 2) {
        path.lineTo((line[i] - left) / stepX, (line[i + 1] - top) / stepY);
      }
    };
    if (!this.grid) {
      const paths = layer.colours.map(() => new Path2D());
      this.pieces.forEach((piece, i) => Number.isNaN(values[i]) || trace(paths[band(values[i])], piece));
      pen.lineCap = pen.lineJoin = "round";
      // A dark casing keeps the pale colours visible.
      for (const casing of [true, false]) {
        pen.lineWidth = this.width * thickness + (casing ? 1.5 : 0);
        paths.forEach((path, i) => {
          pen.strokeStyle = casing ? "#66727f" : layer.colours[i];
          pen.stroke(path);
        });
      }
      return;
    }
    const bytes = layer.colours.flatMap((hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16)).concat(255));
    const colours = new Uint32Array(Uint8Array.from(bytes).buffer);
    const image = pen.createImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const value = this.onGrid(this.grid, values, left + (column + 0.5) * stepX, top + (row + 0.5) * stepY);
        pixels[row * width + column] = Number.isNaN(value) ? 0 : colours[band(value)];
      }
    }
    pen.putImageData(image, 0, 0);
    if (this.rim.length) {
      const region = new Path2D();
      this.rim.forEach((ring) => trace(region, ring));
      pen.globalCompositeOperation = "destination-in";
      pen.fill(region, "evenodd");
    }
  }
}
