export const page = {
  "page.contents": "Contents",
  "page.caveat": "Bear in mind.",
  "page.moreWarnings": "{count, plural, one {One more warning} other {# more warnings}}",
  "page.firstRows": "The first {count, number} rows are shown; its CSV file has them all.",
  "page.search": "Search",
  "page.noMatch": "Nothing matches.",
  "page.download": "Download as {format}: {title}",
  "page.moreRows": "… and {count, number} more rows; --json gives them all.",
  "page.continued": "{title}, continued",

  "chart.logScale": "log scale",
  "chart.log": "Log axis",
  "chart.zoom": "Zoom",
  "chart.zoomHint": "Choose a period, or drag across a chart",
  "chart.wholePeriod": "Whole period",
  "chart.legendHint": "Click to hide or show. Double-click, or Shift-click, to show it alone.",
  "chart.noValue": "No value",
};
