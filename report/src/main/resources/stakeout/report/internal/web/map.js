/* exported Explorer */
"use strict";

/** The map with its controls. A Leaflet "latitude" is y and a "longitude" x, both from the origin. */
class Explorer {
  /**
   * @param {HTMLElement} root
   * @param {MapData} data
   */
  constructor(root, data) {
    this.root = root;
    this.data = data;
    this.shadings = data.geometries.map((geometry) => new Shading(geometry, data));
    this.values = data.layers.map((layer) => unpack(layer.values));
    this.chosen = 0;
    this.home = L.latLngBounds([0, 0], [data.y[1] - data.y[0], data.x[1] - data.x[0]]);
    this.map = this.makeMap();
    this.canvas = element("canvas", "shading");
    // An overlay stretches any element while the map moves; it is painted afresh at the end.
    const picture = /** @type {SVGElement} */ (/** @type {Element} */ (this.canvas));
    this.overlay = L.svgOverlay(picture, this.home, { pane: "shading" }).addTo(this.map);
    this.own = L.layerGroup().addTo(this.map);
    this.substitutes = L.layerGroup().addTo(this.map);
    this.addOutlines();
    this.addRoutes();
    this.addStations();
    this.moves = data.moves.map((move, index) => this.marker(move, index).addTo(this.map));
    this.listen();
    this.choose(Number(this.find("input[name=layer]:checked", HTMLInputElement).value));
  }

  /**
   * @template {Element} Kind
   * @param {string} selector
   * @param {new () => Kind} kind
   */
  find(selector, kind) {
    const found = this.root.querySelector(selector);
    if (!(found instanceof kind)) {
      throw new Error(`the page has no ${selector}`);
    }
    return found;
  }

  /** @param {Pair} at */
  place([x, y]) {
    return L.latLng(y - this.data.y[0], x - this.data.x[0]);
  }

  /** @param {Path} path */
  points(path) {
    const numbers = unpack(path);
    return Array.from({ length: numbers.length / 2 }, (_, i) => L.latLng(numbers[2 * i + 1], numbers[2 * i]));
  }

  makeMap() {
    const { squeeze, metres } = this.data;
    const scale = 500 / Math.max(this.home.getNorth(), squeeze * this.home.getEast());
    const crs = L.Util.extend({}, L.CRS.Simple, {
      transformation: new L.Transformation(scale * squeeze, 0, -scale, 0),
      /** @type {(a: L.LatLng, b: L.LatLng) => number} */
      distance: (a, b) => metres * Math.hypot(squeeze * (a.lng - b.lng), a.lat - b.lat),
    });
    const map = L.map(this.find(".map", HTMLElement), {
      crs,
      zoomSnap: 0,
      minZoom: -4,
      maxZoom: 12,
      attributionControl: false,
      scrollWheelZoom: false,
      renderer: L.canvas({ tolerance: 5 }),
    });
    ["land", "streams", "shading", "atlas", "borders", "routes"].forEach((pane, i) => (map.createPane(pane).style.zIndex = String(300 + i)));
    if (metres) {
      L.control.scale({ imperial: false }).addTo(map);
    }
    map.fitBounds(this.home.pad(0.05));
    return map.setMinZoom(map.getZoom() - 1.5);
  }

  addOutlines() {
    const { land, region, streams, excluded, borders, zones } = this.data;
    /** @param {Path[]} paths */
    const lines = (paths) => paths.map((path) => this.points(path));
    const [under, atlas, water, over] = ["land", "atlas", "streams", "borders"].map((pane) => ({
      interactive: false,
      renderer: L.canvas({ pane }),
    }));
    for (const rings of land.map(lines)) {
      L.polygon(rings, { ...under, color: "#f7f6f2", fillOpacity: 1, weight: 2 }).addTo(this.map);
      L.polyline(rings, { ...atlas, color: "#7b8794", weight: 0.8, opacity: 0.8 }).addTo(this.map);
    }
    this.map.getContainer().classList.toggle("sea", land.length > 0);
    L.polyline(lines(streams), { ...water, color: "#8fb4cc", weight: 1.5 }).addTo(this.map);
    L.polyline(lines(region), { ...over, color: "#1f2933", weight: 1.2 }).addTo(this.map);
    const veil = { ...over, color: "#3a3f45", weight: 1.2, dashArray: "4 3", fillOpacity: 0.35 };
    this.addSwitched("excluded", excluded.map((rings) => L.polygon(lines(rings), veil)));
    const names = zones.map(({ text, x, y }) => {
      const icon = L.divIcon({ className: "zone-name", html: element("span", "", text), iconSize: [0, 0] });
      return L.marker(this.place([x, y]), { icon, interactive: false, keyboard: false, zIndexOffset: -1e4 });
    });
    const strokes = [{ color: "#fff", weight: 3 }, { color: "#0b5d4b", weight: 1.4 }];
    const drawn = borders.length ? strokes.map((stroke) => L.polyline(lines(borders), { ...over, ...stroke })) : [];
    this.addSwitched("zones", [...drawn, ...names]);
  }

  addRoutes() {
    const { roads, routes, routeColours, base } = this.data;
    const style = { interactive: false, renderer: L.canvas({ pane: "routes" }) };
    const network = roads.map((road) => this.points(road));
    this.addSwitched("roads", network.length ? [L.polyline(network, { ...style, color: "#6b6259", weight: 1 })] : []);
    const outings = routes.flatMap((path, i) => [
      L.polyline(this.points(path), { ...style, color: "#fff", weight: 4.5 }),
      L.polyline(this.points(path), { ...style, color: routeColours[i % routeColours.length], weight: 2.5 }),
    ]);
    const icon = L.divIcon({ className: "base", iconSize: [24, 24] });
    this.addSwitched("routes", [...outings, ...this.points(base).map((at) => L.marker(at, { icon, title: "Base", keyboard: false }))]);
  }

  /**
   * Adds the layers that the box of this name shows and hides.
   * @param {string} name
   * @param {L.Layer[]} layers
   */
  addSwitched(name, layers) {
    if (layers.length) {
      const group = L.layerGroup(layers).addTo(this.map);
      const box = this.find(`input[name=${name}]`, HTMLInputElement);
      box.addEventListener("change", () => (box.checked ? group.addTo(this.map) : group.remove()));
    }
  }

  /**
   * @param {L.LatLng} at
   * @param {string} colour
   * @param {number} count how many such dots there are
   * @param {() => PlaceData} describe
   */
  dot(at, colour, count, describe) {
    const radius = Math.max(1.2, Math.min(4.5, 13 / count ** 0.25));
    const edge = colour === "#fff" ? "#1f2933" : "#fff";
    const style = { radius, color: edge, weight: radius / 4, fillColor: colour, fillOpacity: 1 };
    return L.circleMarker(at, style).on("click", () => this.open(describe()));
  }

  addStations() {
    const stations = this.data.stations;
    if (!stations.length) {
      return;
    }
    const dots = L.layerGroup(stations.map((one) => this.dot(this.place(one.at), "#1f2933", stations.length, () => one)));
    const box = this.find("input[name=stations]", HTMLInputElement);
    const show = () => (box.checked ? dots.addTo(this.map) : dots.remove());
    // More dots than this would hide the map under them.
    box.checked = stations.length <= 15000;
    box.addEventListener("change", show);
    show();
    this.find("datalist", HTMLElement).append(...stations.slice(0, 2000).map((one) => new Option(one.name)));
    const search = this.find("input[type=search]", HTMLInputElement);
    this.find("form", HTMLElement).addEventListener("submit", (event) => {
      event.preventDefault();
      const wanted = search.value.trim().toLowerCase();
      const found =
        stations.find((one) => one.name.toLowerCase() === wanted) ?? stations.find((one) => one.name.toLowerCase().includes(wanted));
      this.find(".readout", HTMLElement).textContent = found ? `Found ${found.name}` : "No station has that name.";
      if (found) {
        this.open(found);
      }
    });
  }

  /**
   * @param {MoveData} move
   * @param {number} index
   */
  marker(move, index) {
    const size = this.data.moves.length > 60 ? 12 : 24;
    const number = element("span", "", size > 12 ? String(index + 1) : "");
    const icon = L.divIcon({ className: move.closes ? "pin closed" : "pin added", html: number, iconSize: [size, size] });
    return L.marker(this.place(move.at), { icon, title: move.name, zIndexOffset: 30 * (this.data.moves.length - index), riseOnHover: true, riseOffset: 1e6 })
      .on("click", () => this.open(move))
      .on("keypress", (event) => "Enter" === /** @type {L.LeafletKeyboardEvent} */ (event).originalEvent.key && this.open(move));
  }

  /**
   * Opens a place's details, and shows its substitutes while they are open.
   * @param {PlaceData & {substitutes?: PlaceData[]}} place
   */
  open(place) {
    const at = this.place(place.at);
    const size = this.map.getSize();
    const options = { minWidth: 220, maxWidth: Math.min(300, size.x - 70), maxHeight: size.y - 90, offset: L.point(0, -2) };
    L.popup(options).setLatLng(at).setContent(popup(place, this.data.labels)).openOn(this.map);
    place.substitutes?.forEach((spare, i) => {
      const there = this.place(spare.at);
      const icon = L.divIcon({ className: "pin spare", html: element("span", "", String(i + 1)), iconSize: [18, 18] });
      L.polyline([at, there], { color: "#c8380b", weight: 1.5, dashArray: "3 4", interactive: false }).addTo(this.substitutes);
      L.marker(there, { icon, interactive: false, keyboard: false }).addTo(this.substitutes);
    });
  }

  listen() {
    const map = this.map;
    const container = map.getContainer();
    map.on("popupclose", () => this.substitutes.clearLayers());
    map.on("moveend resize", () => this.paint());
    map.on("mousemove click", (event) => this.read(/** @type {L.LeafletMouseEvent} */ (event).latlng));
    map.on("moveend focus", () => container.matches(":focus-visible") && this.read(map.getCenter()));
    // The wheel scrolls the page until the map is clicked.
    map.on("focus", () => map.scrollWheelZoom.enable());
    map.on("blur", () => map.scrollWheelZoom.disable());
    this.root.addEventListener("keydown", (event) => event.key === "Escape" && map.closePopup());
    this.find("button[name=home]", HTMLElement).addEventListener("click", () => map.fitBounds(this.home.pad(0.05)));
    this.root.querySelectorAll("input[name=layer]").forEach((radio, i) => radio.addEventListener("change", () => this.choose(i)));
  }

  /** @param {number} index */
  choose(index) {
    this.chosen = index;
    const layer = this.data.layers[index];
    const swatches = layer.colours.map((colour) => {
      const swatch = element("i", "");
      swatch.style.background = colour;
      return swatch;
    });
    const ticks = layer.ticks.map(([share, label]) => {
      const tick = element("span", "", label);
      tick.style.left = `${100 * share}%`;
      return tick;
    });
    const signs = layer.sites.map(({ legend, colour }) => {
      const sign = element("i", "sign");
      sign.style.background = colour;
      return element("span", "", sign, `${legend} `);
    });
    const scale = [element("div", "bands", ...swatches), element("div", "ticks", ...ticks)];
    this.find(".key", HTMLElement).replaceChildren(layer.title, ...scale, ...signs);
    this.own.clearLayers();
    L.polyline(layer.transects.map((path) => this.points(path)), { color: "#1f2933", weight: 2, interactive: false }).addTo(this.own);
    for (const { legend, colour, places, names } of layer.sites) {
      this.points(places).forEach((point, i, all) => {
        /** @type {Pair} */
        const at = [point.lng + this.data.x[0], point.lat + this.data.y[0]];
        this.dot(point, colour, all.length, () => ({ at, name: `${names[i] || legend}: ${this.where(point)}`, facts: [] })).addTo(this.own);
      });
    }
    this.paint();
  }

  paint() {
    const view = this.map.getBounds().pad(0.15);
    const size = this.map.getSize().multiplyBy(1.3 * Math.min(1.5, devicePixelRatio)).round();
    const pen = this.canvas.getContext("2d");
    if (!pen || !size.x || !size.y) {
      return;
    }
    [this.canvas.width, this.canvas.height] = [size.x, size.y];
    const thickness = Math.min(1.5, devicePixelRatio) * Math.min(2, 1.3 ** this.map.getZoom());
    const layer = this.data.layers[this.chosen];
    this.shadings[layer.geometry].paint(pen, layer, this.values[this.chosen], view, thickness);
    this.overlay.setBounds(view);
    // The outlines are good to a few kilometres, and would mislead from nearer.
    this.map.getContainer().classList.toggle("near", this.map.distance(view.getNorthWest(), view.getSouthEast()) < 60e3);
  }

  /** @param {L.LatLng} point */
  where(point) {
    const { x, y, axes, geographic } = this.data;
    const across = point.lng + x[0];
    const wrapped = geographic ? across - 360 * Math.round(across / 360) : across;
    return `${axes[0]} ${digits(wrapped, (x[1] - x[0]) / 10)}, ${axes[1]} ${digits(point.lat + y[0], (y[1] - y[0]) / 10)}`;
  }

  /**
   * Tells the value of the chosen layer at a place.
   * @param {L.LatLng} point
   */
  read(point) {
    const layer = this.data.layers[this.chosen];
    const bounds = this.map.getBounds();
    const reach = (12 * (bounds.getNorth() - bounds.getSouth())) / this.map.getSize().y;
    const value = this.shadings[layer.geometry].valueAt(this.values[this.chosen], point.lng, point.lat, reach);
    const span = Math.min(layer.range[1] - layer.range[0], Math.max(Math.abs(value), (layer.range[1] - layer.range[0]) / 10));
    const told = Number.isNaN(value) ? "no value" : digits(value, span) + (layer.unit === "%" ? "" : " ") + layer.unit;
    this.find(".readout", HTMLElement).replaceChildren(element("strong", "", told.trim()), ` at ${this.where(point)}`);
  }

  /**
   * Shows the first so many of the plan's changes.
   * @param {number} count
   */
  showMoves(count) {
    this.map.closePopup();
    this.moves.forEach((marker, index) => (index < count ? marker.addTo(this.map) : marker.remove()));
  }

  /** @param {number} index */
  visit(index) {
    this.map.getContainer().scrollIntoView({ block: "nearest" });
    this.moves[index].getElement()?.focus({ preventScroll: true });
    this.open(this.data.moves[index]);
  }
}
