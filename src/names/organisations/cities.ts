// Cities that addresses often name. A city that is missing here only leaves the phrase before it in doubt.
import { usualSpelling } from "./gazetteer.js";
import { type Word, wordsOf } from "./words.js";

/** Those that the time zones lack. */
const CITIES = `Aachen, Basel, Bern, Bielefeld, Bochum, Bonn, Bremen, Cologne, Darmstadt, Dortmund, Dresden, Düsseldorf,
  Erlangen, Essen, Frankfurt, Freiburg, Geneva, Göttingen, Graz, Hamburg, Hanover, Heidelberg, Innsbruck, Jena, Karlsruhe,
  Kiel, Lausanne, Leipzig, Linz, Mainz, Mannheim, Munich, Münster, Nuremberg, Potsdam, Salzburg, Stuttgart, Tübingen, Ulm,
  Würzburg, Antwerp, Delft, Eindhoven, Ghent, Groningen, The Hague, Leiden, Leuven, Liège, Maastricht, Nijmegen, Rotterdam,
  Utrecht, Aarhus, Bergen, Espoo, Gothenburg, Lund, Malmö, Odense, Tampere, Trondheim, Turku, Uppsala, Aberdeen, Belfast,
  Birmingham, Bristol, Cambridge, Cardiff, Cork, Edinburgh, Glasgow, Leeds, Leicester, Liverpool, Manchester, Newcastle,
  Nottingham, Oxford, Sheffield, Southampton, Bordeaux, Grenoble, Lille, Lyon, Marseille, Montpellier, Nantes, Nice, Rennes,
  Strasbourg, Toulouse, Bilbao, Coimbra, Porto, Brno, Gdansk, Krakow, Poznan, Wroclaw, Thessaloniki, Saint Petersburg,
  Ankara, Izmir, Haifa, Tel Aviv, Abu Dhabi, Doha, Jeddah, Cape Town, Durban, Pretoria, Ahmedabad, Bengaluru, Chennai, Delhi,
  New Delhi, Hyderabad, Kolkata, Mumbai, Pune, Islamabad, Lahore, Beijing, Chengdu, Guangzhou, Hangzhou, Nanjing, Shenzhen,
  Suzhou, Tianjin, Wuhan, Hsinchu, Busan, Daejeon, Kobe, Nagoya, Sapporo, Sendai, Tsukuba, Yokohama, Hanoi, Canberra,
  Wellington, Calgary, Montreal, Ottawa, Atlanta, Baltimore, Boston, Bronx, Brooklyn, Cleveland, Dallas, Houston, Manhattan,
  Miami, Minneapolis, Philadelphia, Pittsburgh, San Diego, San Francisco, Seattle`;

/** Each gives its name to a province too, which addresses put after a smaller town. */
const PROVINCES = `Barcelona, Granada, Seville, Valencia, Bologna, Florence, Genoa, Milan, Naples, Padua, Pisa, Turin, Chiba,
  Fukuoka, Hiroshima, Kyoto, Osaka, Tokyo, Madrid, Rome, Lisbon, Rio de Janeiro, São Paulo, Buenos Aires`;

function spelling(words: readonly Word[]): string {
  return words.map(({ folded }) => usualSpelling(folded)).join("");
}

const spellings = (names: readonly string[]): ReadonlySet<string> =>
  new Set(names.map((name) => spelling(wordsOf(name))));

let cities: ReadonlySet<string> | undefined;
let provinces: ReadonlySet<string> | undefined;

export function isCity(words: readonly Word[]): boolean {
  cities ??= spellings([
    ...`${CITIES},${PROVINCES}`.split(","),
    ...Intl.supportedValuesOf("timeZone").map((zone) => zone.slice(zone.lastIndexOf("/") + 1)),
  ]);
  return cities.has(spelling(words));
}

export function isAlsoProvince(words: readonly Word[]): boolean {
  provinces ??= spellings(PROVINCES.split(","));
  return provinces.has(spelling(words));
}
