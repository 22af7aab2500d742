# What the OAI-PMH formats that describe a work share. Paths have no namespace prefixes: dc:title is title.
format: xml

tables:
  # By the words of info:eu-repo, COAR, DataCite, DSpace and EPrints, without spaces and punctuation.
  types:
    article: Article
    journalarticle: Article
    researcharticle: Article
    reviewarticle: Article
    datapaper: Article
    contributiontoperiodical: Article
    book: Book
    conferenceproceeding: Book
    conferenceproceedings: Book
    bookchapter: Book chapter
    bookpart: Book chapter
    booksection: Book chapter
    conferencepaper: Conference paper
    conferenceobject: Conference paper
    conferenceoutput: Conference paper
    conferenceorworkshopitem: Conference paper
    thesis: Thesis
    report: Report
    reportorpaper: Report
    technicalreport: Report
    researchreport: Report
    preprint: Preprint
    workingpaper: Working paper
    dataset: Dataset
    software: Software
    computationalnotebook: Software
    patent: Patent
  # OpenAIRE's short names. Any other stays as it is.
  funders:
    EC: European Commission
    ANR: Agence Nationale de la Recherche
    ARC: Australian Research Council
    DFG: Deutsche Forschungsgemeinschaft
    FCT: Fundação para a Ciência e a Tecnologia
    FWF: Austrian Science Fund
    NHMRC: National Health and Medical Research Council
    NIH: National Institutes of Health
    NSF: National Science Foundation
    NWO: Dutch Research Council
    SNSF: Swiss National Science Foundation
    UKRI: UK Research and Innovation
    WT: Wellcome Trust

fields:
  dc.type:
    first:
      - path: [type, resourceType, resourceType/@resourceTypeGeneral]
        transform:
          - replace: ["(?i)^.*((?<!syn|hypo)thesis|dissertation).*$", thesis]
          - replace: ['^.*/|[^\p{L}]', ""]
          - table: types
          - first
      - { if: type | resourceType, constant: Other }
  dc.language.iso: { path: language, transform: [language, unique] }
  dc.publisher: { path: publisher, transform: [first, markup] }
  # OpenAIRE's guidelines give the end of an embargo as a date. It is kept here, beside the access that it qualifies.
  dcterms.accessRights:
    path: rights | rights/@rightsURI | rights/@uri | rightsList/rights/@rightsURI | date
    transform:
      - match: '^(?:info:eu-repo/(?:semantics/\w+Access|date/embargoEnd/\S+)|https?://purl\.org/coar/access_right/\w+)$'
      - unique

  # info:eu-repo/grantAgreement/Funder/Programme/Number/Jurisdiction/Title/Acronym, of which the end may be missing.
  agreements:
    each: (relation | contributors/contributor/nameIdentifier)[starts-with(normalize-space(), 'info:eu-repo/grantAgreement/')]
    unique: true
    fields:
      oairecerif.funder:
        first:
          - self::nameIdentifier/../contributorName
          - { path: &funder { path: ., transform: { match: "Agreement/([^/]+)" } }, transform: { table: funders } }
          - *funder
      dc.relation.project:
        first:
          - { path: ., transform: [{ match: "Agreement/(?:[^/]*/){4}([^/]+)" }, &slash { replace: ["(?i)%2F", /] }] }
          - &number { path: ., transform: [{ match: 'Agreement/[^/]*/(?:[^/]*/([^/]+)|([^/]*\d{4}[^/]*)$)' }, *slash] }
        authority: { grant: { funder: *funder, number: *number } }
      dc.relation.grantno: *number
