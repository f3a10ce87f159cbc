// From published files to the files of a study: data/ reads them, and study/ writes it.
import { say, type Text, worded } from "../language/messages.js";
import { Country } from "./data/country.js";
import { countryFiles, type DataFile } from "./data/files.js";
import { calibrationText } from "./study/calibration.js";
import { formulaFiles } from "./study/formulas.js";
import { studyInputsOf } from "./study/inputs.js";
import { planFiles } from "./study/plans.js";
import { tablesOf } from "./study/tables.js";

export interface CountryStudy {
  /** The text of each file, by its path in the study. */
  files: Record<string, string>;
  /** What is missing, and the files that could not be read. */
  warnings: Text[];
}

/** Its names, sources and caveats are in the current language. */
export function countryStudy(code: string, data: DataFile[], regions?: DataFile): CountryStudy {
  const found = countryFiles(data, code);
  const country = new Country(found);
  const inputs = studyInputsOf(country, regions);
  return {
    files: {
      "README.md": readme(country),
      ...planFiles(inputs),
      ...tablesOf(inputs),
      "calibration/calibration.yaml": calibrationText(inputs),
      ...formulaFiles(inputs),
    },
    warnings: [...found.notes, ...country.gaps],
  };
}

const GUIDE = {
  "programmes.csv": "programmes",
  "status-quo.yaml": "statusQuo",
  "2-best-use.yaml": "plans",
  "tables/": "tables",
  "formulas/": "formulas",
} as const;

function readme({ name, gaps, used }: Country): string {
  const list = (items: string[]): string => items.map((item) => `- ${item}`).join("\n");
  const sections = [
    `# ${say("country.study", { country: name })}`,
    "```sh\ntbplan fit calibration/calibration.yaml --samples 200 --seed 1 --out calibration\ntbplan run .\n```",
    list(Object.entries(GUIDE).map(([file, topic]) => `\`${file}\`: ${say(`country.readme.${topic}`)}`)),
    ...(gaps.length > 0 ? [`## ${say("country.readme.missing")}`, list(gaps.map(worded))] : []),
    `## ${say("country.readme.files")}`,
    list([...used].map((file) => `\`${file.replace(/^.*[/\\]/, "")}\``).sort()),
  ];
  return `${sections.join("\n\n")}\n`;
}
