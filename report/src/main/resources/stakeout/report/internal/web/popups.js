/* exported element, digits, popup */
"use strict";

/**
 * Makes an element. Its strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(string | Node)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * Writes a value with digits enough to tell apart a thousand steps of a span.
 * @param {number} value
 * @param {number} span
 */
function digits(value, span) {
  const size = Math.max(Math.abs(value), span);
  if (size < 1e-4 || size > 1e12) {
    return value ? value.toPrecision(3) : "0";
  }
  return String(Number(value.toFixed(Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(span || size)))))));
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 */
function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.textContent = text;
  return made;
}

/**
 * Draws a station's readings against time, with a break wherever some are missing.
 * @param {HistoryData} history
 */
function historyChart(history) {
  const [days, values] = [unpack(history.days), unpack(history.values)];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const [first, last] = [days[0], days[days.length - 1]];
  const gaps = days.map((day, i) => (i ? day - days[i - 1] : 0)).sort();
  let path = "";
  days.forEach((day, i) => {
    const point = `${44 + (192 * (day - first)) / (last - first || 1)} ${70 - (62 * (values[i] - low)) / (high - low || 1)}`;
    path += i && day - days[i - 1] <= 4 * gaps[gaps.length >> 1] ? `L${point}` : `M${point}h0.1`;
  });
  /** @param {number} day */
  const date = (day) => new Date(day * 864e5).toISOString().slice(0, 10);
  const chart = shape("svg", { viewBox: "0 0 240 90", role: "img", "aria-label": `Readings from ${date(first)} to ${date(last)}` });
  chart.append(
    shape("path", { d: "M42 4V74H238", class: "axes" }),
    shape("path", { d: path, class: "readings" }),
    shape("text", { x: 38, y: 12, "text-anchor": "end" }, digits(high, high - low)),
    shape("text", { x: 38, y: 73, "text-anchor": "end" }, digits(low, high - low)),
    shape("text", { x: 42, y: 87 }, date(first)),
    shape("text", { x: 238, y: 87, "text-anchor": "end" }, date(last)),
  );
  return element("div", "history", chart, history.merged > 1 ? `Each point is the mean of ${history.merged} readings.` : "");
}

/**
 * Returns what a click on a place tells.
 * @param {PlaceData & {substitutes?: PlaceData[]}} place
 * @param {string[]} labels
 */
function popup(place, labels) {
  const facts = place.facts.flatMap(([label, text]) => [element("dt", "", labels[label]), element("dd", "", text)]);
  const content = element("div", "details", element("strong", "", place.name), element("dl", "", ...facts));
  if (place.history) {
    content.append(historyChart(place.history));
  }
  if (place.substitutes?.length) {
    const items = place.substitutes.map((spare) => {
      const [x, y, ...rest] = spare.facts.map(([, text]) => text);
      return element("li", "", `${x}, ${y}: ${rest.join(", ")}`);
    });
    content.append(element("strong", "", "If it cannot be reached"), element("ol", "substitutes", ...items));
  }
  return content;
}
