// Countries, regions and the spellings of cities. Index keys depend on the last.

const COUNTRY_LANGUAGES = ["en", "de", "fr", "es", "pt", "it"];

/** Countries in one of those languages, which in an address mean something else. */
const FALSE_FRIENDS = new Set(["Island", "Granada"]);

const OTHER_COUNTRY_NAMES: Readonly<Record<string, string>> = {
  US: "USA, US, United States of America",
  GB: "UK, England, Scotland, Wales, Northern Ireland, Great Britain",
  CN: "PR China, P R China, PRC, People's Republic of China, Peoples R China",
  TW: "ROC, Republic of China",
  KR: "Korea, Republic of Korea",
  RU: "Russian Federation, USSR",
  DE: "West Germany, FRG, Federal Republic of Germany",
  NL: "Nederland, Holland",
  CZ: "Czech Republic",
  TR: "Turkey",
  AE: "UAE",
  IR: "Islamic Republic of Iran",
  CI: "Ivory Coast",
  MM: "Myanmar",
};

const REGIONS: Readonly<Record<string, string>> = {
  US: `Alabama, Alaska, Arizona, Arkansas, California, Colorado, Connecticut, Delaware, Florida, Hawaii, Idaho, Illinois,
    Indiana, Iowa, Kansas, Kentucky, Louisiana, Maine, Maryland, Massachusetts, Michigan, Minnesota, Mississippi,
    Missouri, Montana, Nebraska, Nevada, New Hampshire, New Jersey, New Mexico, New York, North Carolina, North Dakota,
    Ohio, Oklahoma, Oregon, Pennsylvania, Rhode Island, South Carolina, South Dakota, Tennessee, Texas, Utah, Vermont,
    Virginia, Washington, West Virginia, Wisconsin, Wyoming, Calif, Mass, Conn, Mich, Ill, Penn, Tex, Fla, Minn, Wis,
    AL, AK, AZ, AR, CA, CO, CT, DC, DE, FL, GA, HI, ID, IL, IN, IA, KS, KY, LA, ME, MD, MA, MI, MN, MS, MO, MT, NE, NV, NH,
    NJ, NM, NY, NC, ND, OH, OK, OR, PA, RI, SC, SD, TN, TX, UT, VT, VA, WA, WV, WI, WY`,
  CA: "Ontario, Quebec, British Columbia, Alberta, Manitoba, Saskatchewan, Nova Scotia, Ont, Que, ON, QC, BC",
  AU: "New South Wales, Queensland, Tasmania, Western Australia, South Australia, NSW, QLD, VIC, ACT",
  CN: `Anhui, Fujian, Gansu, Guangdong, Guangxi, Guizhou, Hainan, Hebei, Heilongjiang, Henan, Hubei, Hunan, Jiangsu,
    Jiangxi, Liaoning, Shaanxi, Shandong, Shanxi, Sichuan, Xinjiang, Yunnan, Zhejiang`,
  IN: `Andhra Pradesh, Assam, Bihar, Gujarat, Haryana, Karnataka, Kerala, Madhya Pradesh, Maharashtra, Odisha, Rajasthan,
    Tamil Nadu, Telangana, Uttar Pradesh, Uttarakhand, West Bengal`,
  // Each of these lies in two countries, or is a country as well.
  "": "Georgia, Punjab, Victoria",
};

/** Addresses give these with or without a country after them, so they count as cities. */
const CITY_TERRITORIES = new Set(["HK", "MO"]);

const CITY_SPELLINGS = `munich munchen, cologne koln, vienna wien, rome roma, milan milano, turin torino, naples napoli,
  florence firenze, padua padova, genoa genova, venice venezia, lisbon lisboa, seville sevilla, geneva geneve genf,
  prague praha, warsaw warszawa, krakow cracow, moscow moskva, copenhagen kobenhavn kobenhavns, gothenburg goteborg
  goteborgs, brussels bruxelles brussel, antwerp antwerpen, ghent gent, hanover hannover, nuremberg nurnberg, bern berne,
  basel basle, athens athina, bucharest bucuresti, belgrade beograd, kyiv kiev, mumbai bombay, chennai madras,
  kolkata calcutta, bengaluru bangalore, helsinki helsingin, stockholm stockholms, lund lunds, saint st, mount mt,
  catalonia catalunya cataluna`;

const USUAL_SPELLING: ReadonlyMap<string, string> = new Map(
  CITY_SPELLINGS.split(",").flatMap((entry) => {
    const [usual = "", ...others] = entry.trim().split(/\s+/);
    return others.map((other) => [other, usual]);
  }),
);

/** One spelling for a folded name, so that "Muenchen", "München" and "Munich" are equal. */
export function usualSpelling(word: string): string {
  const plain = word.replace(/([aou])e(?=.)/g, "$1");
  return USUAL_SPELLING.get(word) ?? USUAL_SPELLING.get(plain) ?? plain;
}

export interface Area {
  /** The ISO code. Empty when the name does not tell. */
  readonly country: string;
  readonly isRegion: boolean;
}

const english = new Intl.DisplayNames("en", { type: "region" });

export function countryName(code: string): string {
  return english.of(code) ?? code;
}

/** Every name of a country or region. A later entry overrides an earlier one. */
export function* areaNames(): Iterable<[string, Area]> {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const codes = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => countryName(code) !== code && !CITY_TERRITORIES.has(code))
    // Withdrawn codes, such as DD, have the name of their successor.
    .filter((code) => new Intl.Locale("und", { region: code }).toString() === `und-${code}`);
  for (const language of COUNTRY_LANGUAGES.toReversed()) {
    const names = new Intl.DisplayNames(language, { type: "region" });
    for (const country of codes) {
      const name = names.of(country) ?? country;
      if (!FALSE_FRIENDS.has(name)) yield [name, { country, isRegion: false }];
    }
  }

  for (const [table, isRegion] of [
    [OTHER_COUNTRY_NAMES, false],
    [REGIONS, true],
  ] as const) {
    for (const [country, names] of Object.entries(table)) {
      for (const name of names.split(",")) yield [name.trim(), { country, isRegion }];
    }
  }
}
