export { textAt } from "../figure.js";
