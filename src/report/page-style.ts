import { FONT, INK, MUTED } from "./style.js";

export const PAGE_STYLE = `
:root { --ink: ${INK}; --muted: ${MUTED}; --rule: #d9dee3; --tint: #eef5fa; --accent: #005a8d; color-scheme: light; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; font: 16px/1.5 system-ui, "Segoe UI", Arial, sans-serif; }
main { max-width: 1160px; margin: 0 auto; padding: 32px 28px 64px; min-width: 0; overflow-wrap: break-word; }
h1 { font-size: 1.75rem; line-height: 1.2; margin: 0 0 16px; }
h2 { font-size: 1.3rem; margin: 44px 0 8px; padding-top: 16px; border-top: 1px solid var(--rule); }
h3 { font-size: 1.1rem; margin: 32px 0 4px; }
p, figcaption, .points { max-width: 90ch; }
sub, sup { line-height: 0; }
pre { margin: 8px 0; padding: 10px 14px; overflow-x: auto; background: #f6f8fa; font-size: 0.85rem; }
.points { margin: 8px 0; padding-left: 22px; }
.points li { margin: 4px 0; }
section { scroll-margin-top: 36px; }
#contents:not([hidden]) { position: sticky; top: 0; z-index: 1; display: flex; gap: 0 14px; margin-top: 16px; overflow-x: auto; background: #fff; border-bottom: 1px solid var(--rule); scrollbar-width: thin; }
#contents a { padding: 10px 0; white-space: nowrap; font-size: 0.85rem; color: var(--accent); text-decoration: none; outline-offset: -3px; }
#contents a:hover { text-decoration: underline; }
#contents:not([hidden]) + #findings > :is(:first-child, [hidden]:first-child + *) > h2 { margin-top: 8px; border: 0; }
#tip, #cursor { position: fixed; z-index: 3; pointer-events: none; }
#tip { width: max-content; max-width: min(340px, 94vw); padding: 6px 10px; font-size: 0.82rem; line-height: 1.35; background: #fff; border: 1px solid var(--muted); border-radius: 4px; box-shadow: 0 2px 8px #0003; }
#tip div { margin-top: 2px; padding-left: 6px; border-left: 5px solid; }
#cursor { outline: 1px solid #1f293366; }
.chooser { margin: 24px 0; }
.chooser label { font-weight: 600; }
.chooser select { max-width: 100%; padding: 4px 8px; font: inherit; }
.answer { max-width: none; margin: 0; padding: 16px 20px; font-size: 1.2rem; background: var(--tint); border-left: 5px solid var(--accent); }
.key-figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; margin: 16px 0; }
.key-figures div { display: flex; flex-direction: column-reverse; justify-content: flex-end; padding: 10px 14px; border: 1px solid var(--rule); border-radius: 6px; }
.key-figures dd { margin: 0; font-size: 1.3rem; line-height: 1.3; font-weight: 600; color: var(--accent); }
.key-figures dt { font-size: 0.85rem; color: var(--muted); }
.context { max-width: none; font-size: 0.92rem; color: var(--muted); }
.warnings { margin: 16px 0; padding: 10px 16px 10px 36px; background: #fff6e5; border-left: 5px solid #b86e00; }
figure { margin: 24px 0; }
figcaption { margin-bottom: 8px; font-size: 0.92rem; color: var(--muted); }
figcaption strong { color: var(--ink); font-size: 1rem; }
.panels { display: grid; gap: 8px 16px; grid-template-columns: repeat(auto-fill, minmax(min(100%, 270px), 1fr)); }
.panels.columns-3 { grid-template-columns: repeat(auto-fill, minmax(min(100%, max(270px, 30%)), 1fr)); }
.panels.columns-2 { max-width: 860px; grid-template-columns: repeat(auto-fill, minmax(min(100%, max(270px, 45%)), 1fr)); }
.panels.columns-2.of-map { max-width: none; grid-template-columns: repeat(auto-fill, minmax(min(100%, max(400px, 45%)), 1fr)); }
.panels.columns-2.of-bars { max-width: 960px; }
.panels.columns-1 { max-width: 540px; grid-template-columns: 1fr; }
.panels > div { display: flex; flex-direction: column; justify-content: space-between; min-width: 0; }
.panels p { margin: 4px 0 0; font-size: 0.9rem; font-weight: 600; }
.panels svg, .drawing svg { display: block; width: 100%; height: auto; }
.panels svg { font-family: ${FONT}; }
.drawing svg { width: auto; max-width: 100%; min-width: var(--least); mix-blend-mode: multiply; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 20px; margin: 8px 0 0; padding: 0; list-style: none; font-size: 0.85rem; }
.legend li { min-width: 0; }
.legend svg { margin-right: 6px; vertical-align: -2px; }
.scroll, .formulas, .drawing { overflow-x: auto; }
.scroll, .formulas, .drawing { background: linear-gradient(to left, #fff 30%, #fff0) right / 40px 100% no-repeat local, linear-gradient(to left, #0003, #0000) right / 14px 100% no-repeat scroll; }
.formulas div { margin: 10px 0; padding: 2px 0; }
table { border-collapse: collapse; font-size: 0.88rem; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 10px; text-align: left; border-bottom: 1px solid var(--rule); }
thead th { font-size: 0.8rem; vertical-align: bottom; line-height: 1.25; border-bottom: 2px solid var(--ink); }
tbody th { font-weight: 400; }
tbody tr:hover { background: #f6f8fa; }
.phrase { min-width: 10em; }
.long { min-width: 16em; }
.number, td:not([class]) { text-align: right; }
td:not([class]) { white-space: nowrap; }
.best, .best th { background: var(--tint); font-weight: 600; }
details { margin: 8px 0; }
summary { padding: 4px 0; cursor: pointer; color: var(--accent); font-weight: 600; }
:focus-visible { outline: 3px solid var(--accent); outline-offset: 2px; }
@media screen and (min-width: 800px) {
  #contents:not([hidden]) { flex-wrap: wrap; padding: 6px 0; }
  #contents a { padding: 4px 0; }
  section { scroll-margin-top: 60px; }
}
@media screen and (max-width: 600px) {
  main { padding: 20px 14px 80px; }
  h1 { font-size: 1.4rem; }
  .answer { padding: 12px 14px; font-size: 1.05rem; }
  .key-figures dd { font-size: 1.1rem; }
  table { font-size: 0.82rem; }
  th, td { padding: 5px 6px; }
  tbody th:not(.number) { min-width: 7em; }
}
@page { margin: 14mm; }
@media print {
  body { font-size: 11pt; }
  main { max-width: none; padding: 0; }
  .panels, .legend, figcaption, tr { break-inside: avoid; }
  #section-in-brief { break-after: page; }
  .legend { break-before: avoid; }
  h2, h3, figcaption { break-after: avoid; }
  .key-figures { grid-template-columns: repeat(auto-fit, minmax(110px, 1fr)); }
  .panels.columns-3 { grid-template-columns: repeat(3, 1fr); }
  .scroll { overflow: visible; }
  table, thead th { font-size: 7.5pt; }
  th, td { padding: 2px 4px; }
  .scroll, .formulas, .drawing { background: none; }
  .drawing svg { min-width: 0; }
  .wide { zoom: 0.6; }
  .phrase, .long { min-width: 0; }
  details:not([open]), #contents#contents, #tip, #cursor { display: none; }
}
`;
