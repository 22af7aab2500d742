/** An imaginary article with everything that Crossref can say about one. */
export const crossrefWork = {
  DOI: "10.5555/KELP",
  type: "journal-article",
  title: ["<i>Kelp</i> &amp; CO<sub>2</sub>"],
  subtitle: ["A survey"],
  "original-title": ["Kelp & CO2"],
  author: [
    {
      given: "Josiah",
      family: "Carberry",
      ORCID: "http://orcid.org/0000-0002-1825-0097",
      affiliation: [
        { name: "Brown University", id: [{ id: "https://ror.org/05gq02987", "id-type": "ROR" }] },
        { name: "Reef Laboratory" },
      ],
    },
    { name: "Ice Study Group", affiliation: [] },
    { family: "Quill", ORCID: "0000-0000-0000-0000", affiliation: [{ name: "Kelp Institute" }] },
  ],
  editor: [{ given: "Bo", family: "Reed", suffix: "Jr." }],
  issued: { "date-parts": [[2024, 3]] },
  language: "en",
  abstract: "<jats:title>Abstract</jats:title><jats:p>Kelp grows.</jats:p>",
  subject: ["Ecology"],
  publisher: "Tide Press",
  "container-title": ["Journal of Kelp"],
  ISSN: ["2049-3630", "0378-5955"],
  volume: "4",
  issue: "2",
  page: "10-19",
  funder: [
    { name: "European Commission", DOI: "10.13039/501100000780", award: ["101000001", "101000002"] },
    { name: "Kelp Fund", award: ["N/A"] },
  ],
};
