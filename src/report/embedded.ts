// Data in the page, for its script to draw from.

/** More digits than a plan is sure of, in half the room of them all. */
const DIGITS = 9;

/** JSON has no NaN, so it stands as text that no user's text can be. */
const NOT_A_NUMBER = "\0";

const shortened = (_: string, value: unknown): unknown =>
  typeof value !== "number" ? value : Number.isFinite(value) ? Number(value.toPrecision(DIGITS)) : NOT_A_NUMBER;

export const embed = (data: unknown): string =>
  `<script type="application/json">${JSON.stringify(data, shortened).replaceAll("<", "\\u003c")}</script>`;

/** What `embed` put directly into an element. */
export const embeddedIn = <T>(element: Element): T =>
  JSON.parse(element.querySelector(":scope > script")?.textContent ?? "null", (_, value) =>
    value === NOT_A_NUMBER ? Number.NaN : value,
  );
