// The common words of organisations' names. Each entry is a term, then its other spellings after a colon: folded, in
// any language, with "*" for any ending. Index keys are made of these terms, so stored data depends on them.

/** The words that say what sort of organisation a phrase names. */
export type Head = "university" | "college" | "school" | "hospital" | "body" | "company" | "institute" | "unit";

/**
 * An `adjective` can stand in any organisation's name, while an `epithet` helps to tell which is meant. `proper` is
 * every word that is not listed.
 */
export type Kind = Head | "link" | "adjective" | "epithet" | "subject" | "street" | "number" | "proper";

const ENTRIES: Readonly<Partial<Record<Kind, string>>> = {
  link: `of: de di da do del della dell delle dei degli des du der dos das d van voor zu, for: fur fuer pour para per,
    and: und et e y i en och og, the: la le les l el il los las lo al, at: in im a, on: upon am sur an, from, to, studi`,
  university: `university: univ uni universi* univerz* uniwersyte* univeris* univerist* univers universt* unversity univesity
      yliopisto egyetem ulikool универси* універси* πανεπιστημιο جامعة, hochschule: fachhochschule hogeschool hogskol*,
    polytechnic: polytech politecnico politechnika politehnica`,
  college: "college: coll colegio kolleg",
  school: "school: sch schools ecole escuela escola scuola",
  hospital: `hospital: hosp hospitals hopital hopitaux ospedale spital krankenhaus klinikum ziekenhuis sjukhus* szpital
    policlinico hospitalier* , infirmary, clinic: clinics`,
  body: `academy: acad academia academie accademia akadem* академи*, ministry: minist*, council: consejo conseil consiglio
      conselho, foundation: fdn fundac* fondation fondazione stiftung, agency: agence agencia agenzia,
    organization: organis* organiz*, society: soc societe sociedad societa gesellschaft, association: assoc asociacion,
    commission, administration, authority, trust, fund: fonds, bank, survey, consortium`,
  company: `inc: incorporated, ltd: limited, llc, plc, gmbh, corp: corporation, company`,
  institute: `institute: inst institut instituto istituto instituut institutes institutet instytut институт*, institution,
    center: centre centro centrum zentrum ctr cent centers centres, observatory: observatoire observatorio osservatorio,
    museum: museo musee museu`,
  unit: `department: dept dep dpt dpto depto departm* departam* departem* deparment dipartimento dip abteilung fachbereich
      кафедра, faculty: fac faculte facultad faculdade facolta fakult* faculteit факультет, division: div,
    laboratory: lab labs laborato* лаборатори*, unit: unite unidad unita, group: groupe grupo gruppo, section: sezione,
    program: programme programs programa, chair: lehrstuhl, team: equipe, facility, service: servicio servizio, branch,
    office, umr`,
  adjective: `national: natl nat nacional nazionale nationale nationaal, state: estadual estatal staatlich*, federal: fed
      federale, technology: tech technol* techn technisch* technical technique tecnolog* tecnic* teknis*, normal,
    medicine: med medic* medizin* medecine, general: gen, central: centrale, free: freie freien libre vrije libera, open, city,
    catholic: catolica cattolica catholique katholieke katholisch*, pontifical: pontificia, autonomous: autonoma autonomo, royal,
    polytechnic: politecnica polytechnique polytechnical, regional, municipal, provincial, public, first: 1st,
    second: 2nd, third: 3rd, affiliated, key, graduate: grad, higher: superior superieure superiore, children: childrens,
    women: womens, people: peoples, teaching, community, agriculture: agric* agr, military, joint,
    university: universitario universitaria universitaire universitari`,
  epithet: `international: int intl internacional internationale, world, european: europeo europeen europea, new,
    north: northern, south: southern, east: eastern, west: western, northeast, northwest, southeast, southwest,
    american, australian, austrian, brazilian, british, bulgarian, canadian, chinese, czech, danish, dutch, finnish,
    french, german: deutsch*, hungarian, indian, italian: italiano, japanese, korean, norwegian, polish, romanian,
    russian, slovak, spanish, swedish, swiss`,
  subject: `science: sci scien* ciencia* wissenschaft*, research: res recherche* ricerc* investigac* pesquisa* forschung,
    engineering: eng engn engin* ingenier* ingegneria engenharia, physics: phys physik* physique physical fisica,
    chemistry: chem chemi* chimi* quimica, biology: biol biolog*, mathematics: math maths mathemat* matemat*,
    computer: comput*, information: inf inform, informatics: informati*, electrical: electr elec electric,
    electronics: electron electronic*, mechanics: mech mechani*, material: mater materials, applied: appl aplicada*,
    advanced: adv, study: studies stud estudios etudes, health: salud sante saude, economics: econ econom*,
    environment: environ*, education: educ*, telecommunications: telecom*, communication: commun communications,
    aeronautics: aeronaut*, astronautics: astronaut*, astronomy: astron astronom*, astrophysics: astrophys*,
    molecular: mol, biomedical: biomed*, biochemistry: biochem*, pharmacy: pharm pharmaceutic* farmacia, nuclear: nucl,
    theoretical: theor theoret* teorica, system: syst systems, management: manag, development: dev, industry: ind
      industri*, architecture: archit*, automation: autom, psychology: psychol psycholog*, statistics: stat statist*,
    neuroscience: neurosci*, genetics: genet genetic, forestry: forest, veterinary: vet, art: arts, cell: cellular,
    plant: plants, animal, food, life, earth, space, energy, water, soil, marine, ocean, fisheries, natural, social,
    human, humanities, law, business, finance, history, philosophy, language: languages, literature, music, design,
    nursing, dental: dentistry, surgery, clinical, internal, cancer, brain, heart, disease: diseases, nutrition, sport,
    imaging, evolution: evolutionary, behavior: behavio*, cognitive, experimental, basic, civil, control, data, software,
    network: networks, resources, policy, politics: political, innovation, core, defense: defence, production, care,
    shared, resource, initiative, platform, cluster, excellence, project, vaccine, infection: infectious, immunity`,
  street: `street: str strasse, road: rd, avenue: ave av avda avenida, boulevard: blvd bd, drive, lane, way, rue, via,
    viale, piazza, calle, rua, ul, box, building: bldg, room, floor, suite, highway, square, hall, postfach, bp`,
};

/** Words that begin like a listed one, but are names. */
const NAMES = new Set(["medici", "medicis"]);
const SUBJECT_ENDING = /(olog(y|ie|ia|ical)|ics|graphy|iatry|metry|nomy|therapy)$/;
const STREET_ENDING = /.{3}(strasse|str|straat|laan|weg|gasse|platz|allee|vej|gatan|vagen|veien|katu)$/;
const SHORTEST_STEM = 4;

export interface Term {
  readonly term: string;
  readonly kind: Kind;
}

const SPELLINGS = new Map<string, Term>();
for (const [kind, entries] of Object.entries(ENTRIES) as [Kind, string][]) {
  for (const entry of entries.split(",")) {
    const spellings = entry.trim().split(/[:\s]+/);
    const term = { term: spellings[0] ?? "", kind };
    for (const spelling of spellings) if (!SPELLINGS.has(spelling)) SPELLINGS.set(spelling, term);
  }
}

/** Short forms and compounds that stand for several words. Those in capitals count only when written so. */
export const EXPANSIONS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    TU: "technical university",
    KU: "catholic university",
    UC: "university california",
    SUNY: "state university new york",
    CUNY: "city university new york",
    IIT: "indian institute technology",
    CHU: "university hospital",
    universitatsklinikum: "university hospital",
    universitaetsklinikum: "university hospital",
    universitatsspital: "university hospital",
    universitatsmedizin: "university hospital",
    forschungszentrum: "research center",
    rijksuniversiteit: "university",
  }).map(([short, words]) => [short, words.split(" ")]),
);

/** What a folded word means, if it is a common one. */
export function termOf(word: string): Term | undefined {
  const listed = SPELLINGS.get(word);
  if (listed || NAMES.has(word)) return listed;
  if (STREET_ENDING.test(word)) return { term: word, kind: "street" };
  for (let length = Math.min(word.length, 14); length >= SHORTEST_STEM; length--) {
    const stem = SPELLINGS.get(`${word.slice(0, length)}*`);
    if (stem) return stem;
  }
  return SUBJECT_ENDING.test(word) ? { term: word.replace(/olog\w+$/, "ology"), kind: "subject" } : undefined;
}

const HEADS: ReadonlySet<Kind> = new Set<Head>([
  "university",
  "college",
  "school",
  "hospital",
  "body",
  "company",
  "institute",
  "unit",
]);

export function isHead(word: Term): boolean {
  return HEADS.has(word.kind);
}
